// A position known only by its delta, gamma and vega.
import { z } from 'zod';
import { factorNameSchema } from '../../schema.ts';
import { readTerm } from '../market-view.ts';
import { noAccruals } from './accrual.ts';
import { FACTOR, field, VOLATILITY_FACTOR } from './fields.ts';
import { defineInstrument, noCurves, scaleKeys, unaged } from './instrument.ts';
import { noPayments } from './pricing.ts';
import { commonTerms } from './terms.ts';

const schema = z
  .strictObject({
    ...commonTerms,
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
  });

export const greeks = defineInstrument({
  schema,
  title: 'Greeks',
  kind: null,
  fields: {
    factor: FACTOR,
    delta: field('Cash delta', 'amount', 'The profit is delta × the factor’s relative change.'),
    gamma: field('Gamma', 'amount', 'Cash gamma: adds half of gamma × the relative change squared.'),
    vega: field('Vega', 'number', 'The profit when volatility rises by one point.'),
    volatilityFactor: VOLATILITY_FACTOR,
  },
  sizeField: 'delta',
  uses: ({ factor, volatilityFactor }) => [
    [factor, 'price'],
    [volatilityFactor, 'volatility'],
  ],
  size: ({ delta }) => delta,
  scale: (position, multiple) => scaleKeys(position, ['delta', 'gamma', 'vega'], multiple),
  curves: noCurves,
  price({ factor, delta, gamma, vega, volatilityFactor }, { market }) {
    const terms = [market.change(factor, delta)];
    if (vega && volatilityFactor) terms.push(market.bp(volatilityFactor, vega / 100));
    const change = readTerm(market.change(factor));
    return {
      exposure: delta,
      terms,
      nonlinear: gamma ? (moves, at) => (gamma / 2) * change(moves, at) ** 2 : undefined,
      payments: noPayments,
    };
  },
  age: unaged,
  accruals: noAccruals,
});
