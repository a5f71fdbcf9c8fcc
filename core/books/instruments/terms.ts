// The terms that several types of position share. Amounts are in the position's currency, and rates are decimals.
import { z } from 'zod';
import { tagsSchema } from '../../market/kinds.ts';
import { currencySchema, dateSchema, factorNameSchema, nameSchema } from '../../schema.ts';
import { couponFrequencySchema } from '../fixed-income/curve.ts';
import { dayCountSchema, MAX_YEARS } from '../fixed-income/schedule.ts';

export const groupSchema = z.string().max(400).optional();
export const byFactorSchema = z.record(nameSchema, z.number());

export const decimal = (least: number, most: number): z.ZodNumber =>
  z
    .number()
    .min(least)
    .max(most, `Must be at most ${most * 100}%. In a study, write a decimal: 0.04 for 4%.`);

const accountingSchema = z.enum(['amortised-cost', 'fair-value-oci', 'fair-value']);

export const commonTerms = {
  name: nameSchema,
  /** An identifier that outlasts a change of name, such as an ISIN. */
  id: nameSchema.optional(),
  group: groupSchema,
  currency: currencySchema.optional(),
  /** The price of one unit of `currency` in the base currency, or its reciprocal with `fxInverted`. By default, the market's pairs give it. */
  fx: factorNameSchema.optional(),
  fxInverted: z.boolean().optional(),
  /** Base currency per unit of `currency` today, in place of the last level of `fx`. */
  fxRate: z.number().positive().optional(),
  hedged: z.boolean().optional(),
  /** In a group: the currency of the fund that holds it, to which `fx`, `fxRate` and `hedged` then refer. */
  fundCurrency: currencySchema.optional(),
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
  /** Units traded in the market in a day. */
  volume: z.number().min(0).optional(),
  /** It is not in the custodian's file, so a month-end update leaves it in the book. */
  kept: z.boolean().optional(),
  /** In a bank: the segment whose loss model applies to it. */
  segment: nameSchema.optional(),
  /** In a bank: 1 for 100%. */
  riskWeight: decimal(0, 12.5).optional(),
  /** In a bank: `amortised-cost` by default. */
  accounting: accountingSchema.optional(),
  /** In a bank: the probability of default within a year. */
  pd: decimal(0, 1).optional(),
  /** In a bank: the share of the balance that is lost in a default. */
  lgd: decimal(0, 1).optional(),
};
export type CommonTerms = z.output<z.ZodObject<typeof commonTerms>>;

/** A date, or a number of years from the valuation date. */
export const maturitySchema = z.union(
  [z.number().positive().max(MAX_YEARS), dateSchema],
  `Give a date as YYYY-MM-DD, or a number of years up to ${MAX_YEARS}.`,
);

export const couponTerms = {
  notional: z.number(),
  maturity: maturitySchema,
  /** Coupons a year; 2 by default. */
  frequency: couponFrequencySchema.optional(),
  dayCount: dayCountSchema.optional(),
};
