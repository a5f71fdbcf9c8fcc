// A European or American option on one price.
import { z } from 'zod';
import { dateSchema, factorNameSchema } from '../../schema.ts';
import { ageOption, priceOption } from './option-pricing.ts';
import { noAccruals } from './accrual.ts';
import { FACTOR, field, VOLATILITY_FACTOR } from './fields.ts';
import { defineInstrument, noCurves, scaleKeys } from './instrument.ts';
import { commonTerms, decimal } from './terms.ts';

const schema = z
  .strictObject({
    ...commonTerms,
    type: z.literal('option'),
    right: z.enum(['call', 'put']),
    exercise: z.enum(['european', 'american']).optional(),
    factor: factorNameSchema,
    quantity: z.number(),
    /** Units of the underlying in each of `quantity`; 1 by default. */
    multiplier: z.number().positive().optional(),
    strike: z.number().positive(),
    expiry: z.union(
      [z.number().min(0).max(100), dateSchema],
      'Give a date as YYYY-MM-DD, or a number of years up to 100.',
    ),
    /** Per unit of the underlying. It gives the volatility, and wins over `volatility`. */
    price: z.number().min(0).optional(),
    spot: z.number().positive().optional(),
    volatility: decimal(0, 4).optional(),
    volatilityFactor: factorNameSchema.optional(),
    rate: decimal(-0.2, 0.9).optional(),
    rateFactor: factorNameSchema.optional(),
    dividendYield: decimal(-0.9, 0.9).optional(),
  })
  .refine(({ price, volatility, volatilityFactor }) => (price ?? volatility ?? volatilityFactor) !== undefined, {
    path: ['volatility'],
    message: 'Give a volatility, a volatility factor or both, or else the option’s price.',
  })
  .refine(({ price, rate, rateFactor }) => (price ?? rate ?? rateFactor) !== undefined, {
    path: ['rate'],
    message: 'Give a rate, a rate factor or both.',
  });

export type Option = z.output<typeof schema>;

export const option = defineInstrument({
  schema,
  title: 'Option',
  kind: 'Options',
  fields: {
    factor: FACTOR,
    quantity: field('Quantity', 'amount', 'Contracts, or units of the underlying; negative for a written option.'),
    right: field('Call or put', { Call: 'call', Put: 'put' }, 'The right to buy, or the right to sell.'),
    strike: field('Strike', 'number', 'In the same units as the spot price.'),
    expiry: field('Expiry', 'when', 'A date such as 2026-06-19, or years from today.'),
    spot: field('Spot', 'number', 'Today’s price, if not the factor’s last level.'),
    volatility: field(
      'Volatility',
      'percent',
      'Today’s implied volatility, if it has no price and this is not the volatility factor’s last level.',
    ),
    volatilityFactor: VOLATILITY_FACTOR,
    rate: field('Rate', 'percent', 'Today’s continuous rate, if not the rate factor’s last level.'),
    rateFactor: field('Rate factor', 'factor', 'The series that moves its rate.'),
    dividendYield: field('Dividends', 'percent', 'A continuous yield.'),
    price: field('Price', 'number', 'Its market price per unit of the underlying, which gives its volatility.'),
    multiplier: field('Multiplier', 'number', 'Units of the underlying in one contract; 1 if empty.'),
    exercise: field('Exercise', { European: 'european', American: 'american' }, 'European if empty.'),
  },
  sizeField: 'quantity',
  uses: ({ factor, volatilityFactor, rateFactor }) => [
    [factor, 'price'],
    [volatilityFactor, 'volatility'],
    [rateFactor, 'rate'],
  ],
  size: ({ quantity }) => quantity,
  scale: (position, multiple) => scaleKeys(position, ['quantity'], multiple),
  curves: noCurves,
  price: priceOption,
  age: ageOption,
  accruals: noAccruals,
});
