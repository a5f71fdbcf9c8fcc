// What each kind of factor means. Code that needs to know what a factor is reads this table, never the factor's name.
import { z } from 'zod';
import { currencySchema, nameSchema } from '../schema.ts';

export const kindSchema = z.enum([
  'equity',
  'fx',
  'rate',
  'spread',
  'volatility',
  'commodity',
  'property',
  'macro',
  'other',
]);
export type FactorKind = z.output<typeof kindSchema>;

export interface KindMeaning {
  title: string;
  /** For several, in a sentence. */
  plural: string;
  /** The move taken from its levels, unless another is stated. */
  move: 'relative' | 'absolute';
  /** How a move is shown: as a share of the level, or in basis points. */
  shownIn: '%' | 'bp';
  /** No generated scenario takes its level below this. */
  minLevel: 0 | null;
  /** Its given moves are returns, which compound. */
  isPrice: boolean;
}

const price = { move: 'relative', shownIn: '%', minLevel: 0, isPrice: true } as const;
const points = { move: 'absolute', shownIn: 'bp', isPrice: false } as const;

export const KINDS: Record<FactorKind, KindMeaning> = {
  equity: { title: 'Equity', plural: 'equities', ...price },
  fx: { title: 'Exchange rate', plural: 'exchange rates', ...price },
  rate: { title: 'Interest rate', plural: 'rates', ...points, minLevel: null },
  spread: { title: 'Credit spread', plural: 'credit spreads', ...points, minLevel: 0 },
  volatility: { title: 'Volatility', plural: 'volatilities', ...price, isPrice: false },
  commodity: { title: 'Commodity', plural: 'commodities', ...price },
  property: { title: 'Property', plural: 'property', ...price },
  macro: { title: 'Macro', plural: 'macro variables', ...points, shownIn: '%', minLevel: null },
  other: { title: 'Other', plural: 'other factors', ...price, minLevel: null, isPrice: false },
};

export const pairSchema = z
  .string()
  .regex(/^(?!(...)\1)[A-Z]{6}$/, 'Give two different currency codes, such as EURUSD for dollars per euro.');

export const tagsSchema = z.record(nameSchema, z.string().max(200));

/** What a factor is, as a study or the window states it. */
export const identitySchema = z.strictObject({
  kind: kindSchema.optional(),
  /** What it is quoted in, or the currency of a rate. */
  currency: currencySchema.optional(),
  /** In years. */
  tenor: z.number().min(0).max(150).optional(),
  /** `EURUSD` is dollars per euro. */
  pair: pairSchema.optional(),
  tags: tagsSchema.optional(),
});
export type Identity = z.output<typeof identitySchema>;

export const IDENTITY_KEYS = identitySchema.keyof().options;

export const meaningOf = ({ kind = 'other' }: Identity): KindMeaning => KINDS[kind];

/** The one factor that is not in the data: see `history/specific-risk.ts`. */
export const SPECIFIC_RISK_NAME = 'Specific risk (synthetic)';
