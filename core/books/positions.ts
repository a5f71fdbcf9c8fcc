// What a portfolio can hold. Amounts are in the position's currency; rates, coupons and volatilities are decimals.
import { z } from 'zod';
import { InputError } from '../errors.ts';
import type { Role } from '../market/identify/guess.ts';
import { type Identity, KINDS, meaningOf, tagsSchema } from '../market/kinds.ts';
import { currencySchema, dateSchema, factorNameSchema, nameSchema } from '../schema.ts';
import { couponFrequencySchema, curvePointsSchema } from './fixed-income/curve.ts';
import { dayCountSchema, MAX_YEARS } from './fixed-income/schedule.ts';
import { formulaFactors, scanFormula } from './formula-syntax.ts';

export const groupSchema = z.string().max(400).optional();
export const byFactorSchema = z.record(nameSchema, z.number());

const common = {
  name: nameSchema,
  group: groupSchema,
  currency: currencySchema.optional(),
  /** The price of one unit of `currency` in the base currency, or its reciprocal with `fxInverted`. By default, the market's pairs give it. */
  fx: factorNameSchema.optional(),
  fxInverted: z.boolean().optional(),
  /** Base currency per unit of `currency` today, in place of the last level of `fx`. */
  fxRate: z.number().positive().optional(),
  hedged: z.boolean().optional(),
  /** Such as its sector, rating and country. */
  tags: tagsSchema.optional(),
  /** It has no history of its own, and its factor, curve or spread stands in. */
  proxy: z
    .strictObject({
      /** The ticker that has no history. */
      for: nameSchema.optional(),
      /** Of a linear position, to its factor; 1 by default. */
      beta: z.number().min(-20).max(20).optional(),
      /** Its yearly volatility apart from that factor; 25% by default. */
      residual: z.number().min(0).max(5).optional(),
    })
    .optional(),
};

const decimal = (least: number, most: number): z.ZodNumber =>
  z
    .number()
    .min(least)
    .max(most, `Must be at most ${most * 100}%. In a study, write a decimal: 0.04 for 4%.`);
const filled = (entries: object): boolean => Object.keys(entries).length > 0;

const coupons = {
  notional: z.number(),
  maturity: z.union(
    [z.number().positive().max(MAX_YEARS), dateSchema],
    `Give a date as YYYY-MM-DD, or a number of years up to ${MAX_YEARS}.`,
  ),
  /** Coupons a year; 2 by default. */
  frequency: couponFrequencySchema.optional(),
  dayCount: dayCountSchema.optional(),
};

const MAX_FLOWS = 100_000;
const flowSchema = z
  .strictObject({ date: dateSchema.optional(), years: z.number().min(0).max(MAX_YEARS).optional(), amount: z.number() })
  .refine(
    ({ date, years }) => (date === undefined) !== (years === undefined),
    'Give a flow either a date or a number of years.',
  );

const formulaSchema = z.string().superRefine((text, context) => {
  try {
    scanFormula(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.addIssue({ code: 'custom', message: error.message });
  }
});

export const positionSchema = z.discriminatedUnion('type', [
  z.strictObject({ ...common, type: z.literal('linear'), factor: factorNameSchema, value: z.number() }),
  z.strictObject({ ...common, type: z.literal('rate'), factor: factorNameSchema, dv01: z.number() }),
  z.strictObject({
    ...common,
    type: z.literal('ladder'),
    dv01s: byFactorSchema.refine(filled, 'Give the DV01 of at least one rate factor.'),
  }),
  z.strictObject({
    ...common,
    ...coupons,
    type: z.literal('bond'),
    coupon: decimal(0, 0.5),
    /** Clean, per 100. */
    price: z.number().optional(),
    /** With accrued interest. It wins over `price`. */
    value: z.number().optional(),
    /** One of the book's curves, or zero rates of its own with their tenors in years. */
    curve: z
      .union(
        [nameSchema, curvePointsSchema],
        'Name one of the book’s curves, or give rate factors with their tenors, each different.',
      )
      .optional(),
    /** Of its own zero rates. */
    compounding: z.enum(['periodic', 'continuous']).optional(),
    spreadFactor: factorNameSchema.optional(),
  }),
  z.strictObject({
    ...common,
    ...coupons,
    type: z.literal('swap'),
    receive: z.enum(['fixed', 'floating']),
    rate: decimal(-0.2, 0.9),
    /** The floating rate of the period under way; by default, the curve's. */
    fixing: decimal(-0.2, 0.9).optional(),
    curve: nameSchema.optional(),
  }),
  z.strictObject({
    ...common,
    type: z.literal('cashflows'),
    flows: z.array(flowSchema).min(1).max(MAX_FLOWS),
    curve: nameSchema.optional(),
  }),
  z.strictObject({ ...common, type: z.literal('cash'), value: z.number() }),
  z
    .strictObject({
      ...common,
      type: z.literal('option'),
      right: z.enum(['call', 'put']),
      factor: factorNameSchema,
      quantity: z.number(),
      strike: z.number().positive(),
      expiry: z.number().min(0).max(100),
      spot: z.number().positive().optional(),
      volatility: decimal(0, 4).optional(),
      volatilityFactor: factorNameSchema.optional(),
      rate: decimal(-0.2, 0.9).optional(),
      rateFactor: factorNameSchema.optional(),
      dividendYield: decimal(-0.9, 0.9).optional(),
    })
    .refine(({ volatility, volatilityFactor }) => volatility !== undefined || volatilityFactor !== undefined, {
      path: ['volatility'],
      message: 'Give a volatility, a volatility factor or both.',
    })
    .refine(({ rate, rateFactor }) => rate !== undefined || rateFactor !== undefined, {
      path: ['rate'],
      message: 'Give a rate, a rate factor or both.',
    }),
  z
    .strictObject({
      ...common,
      type: z.literal('greeks'),
      factor: factorNameSchema,
      delta: z.number(),
      gamma: z.number().optional(),
      vega: z.number().optional(),
      volatilityFactor: factorNameSchema.optional(),
    })
    .refine(({ vega, volatilityFactor }) => !vega || volatilityFactor !== undefined, {
      path: ['volatilityFactor'],
      message: 'A vega needs a volatility factor. Name one.',
    }),
  z.strictObject({ ...common, type: z.literal('formula'), formula: formulaSchema }),
]);
export type Position = z.output<typeof positionSchema>;
export type PositionOf<Type extends Position['type']> = Extract<Position, { type: Type }>;

export const MAX_POSITIONS = 100_000;

/** What is wrong with a position's currency in a book whose base currency is `base`: the key, and the advice. */
export function currencyFault(position: Position, base: string | undefined): [string, string] | null {
  const { currency, fx, fxRate } = position;
  const converted = fx !== undefined || fxRate !== undefined;
  if (currency === undefined || currency === base) {
    return converted ? ['currency', 'An exchange rate needs a currency other than the book’s. Give one.'] : null;
  }
  return base === undefined ? ['currency', `This position is in ${currency}, so give the book a base currency.`] : null;
}

const HOLDING_KINDS: Partial<Record<Position['type'], string>> = {
  bond: 'Bonds',
  swap: 'Swaps',
  cashflows: 'Cash flows',
  cash: 'Cash',
  option: 'Options',
  ladder: KINDS.rate.title,
};

/** By its type, or else by the kind of its factor. */
export const holdingKind = ({ type }: Position, factor: Identity = {}): string =>
  HOLDING_KINDS[type] ?? meaningOf(factor).title;

type Use = [factor: string | undefined, role?: Role];

function ownFactors(position: Position): Use[] {
  const rates = (byFactor: object): Use[] => Object.keys(byFactor).map((name) => [name, 'rate']);
  switch (position.type) {
    case 'linear':
      return [[position.factor, 'price']];
    case 'rate':
      return [[position.factor, 'rate']];
    case 'ladder':
      return rates(position.dv01s);
    case 'bond':
      return [...(typeof position.curve === 'object' ? rates(position.curve) : []), [position.spreadFactor, 'spread']];
    case 'swap':
    case 'cashflows':
    case 'cash':
      return [];
    case 'option':
      return [
        [position.factor, 'price'],
        [position.volatilityFactor, 'volatility'],
        [position.rateFactor, 'rate'],
      ];
    case 'greeks':
      return [
        [position.factor, 'price'],
        [position.volatilityFactor, 'volatility'],
      ];
    case 'formula':
      return formulaFactors(position.formula).map((name) => [name]);
  }
}

/** The factors that a position names, each with what it uses it as. */
export const positionUses = (position: Position): [factor: string, role?: Role][] =>
  [...ownFactors(position), [position.fx, 'fx'] as Use].filter((use): use is [string, Role?] => use[0] !== undefined);

export const positionFactors = (position: Position): string[] => positionUses(position).map(([name]) => name);
