// A holding whose value follows one price: shares, funds, commodities or property.
import { z } from 'zod';
import { factorNameSchema } from '../../schema.ts';
import { InputError } from '../../errors.ts';
import { type MarketView, readTerm } from '../market-view.ts';
import { FACTOR, field } from './fields.ts';
import { defineInstrument, noCurves, scaleKeys } from './instrument.ts';
import { noPayments } from './pricing.ts';
import { commonTerms } from './terms.ts';

const schema = z
  .strictObject({
    ...commonTerms,
    type: z.literal('linear'),
    factor: factorNameSchema,
    value: z.number().optional(),
    /** Units held. Without a `value`, they are valued at the factor's level. */
    quantity: z.number().optional(),
    /** What one point of the factor's level is worth for each unit: 0.01 for a price in pence. */
    multiplier: z.number().positive().optional(),
  })
  .refine(({ value, quantity }) => value !== undefined || quantity !== undefined, {
    path: ['value'],
    message: 'This is required. Give a value, a quantity or both.',
  });

type Linear = z.output<typeof schema>;

function valueOf({ value, quantity = 0, multiplier = 1, factor, proxy }: Linear, market: MarketView): number {
  if (value !== undefined) return value;
  if (proxy)
    throw new InputError('no-level', 'Its factor is a proxy, so its quantity has no price. Give its value.', 'value');
  return quantity * multiplier * market.today(factor);
}

/** The profit of a holding that follows its factor with a beta. The beta is on log moves, so it never loses more than its value. */
const profitWithBeta = (value: number, beta: number, change: number): number =>
  value * Math.expm1(beta * Math.log(Math.max(1 + change, 1e-6)));

export const linear = defineInstrument({
  schema,
  title: 'Linear',
  kind: null,
  fields: {
    factor: FACTOR,
    value: field('Value', 'amount', 'Market value; negative for a short. 2.5m and 300k work too.'),
    quantity: field('Quantity', 'amount', 'Units held. Without a value, they are valued at the factor’s last level.'),
    multiplier: field('Multiplier', 'number', 'Without a value: 0.01 if the factor’s prices are in pence or cents.'),
  },
  sizeField: 'value',
  uses: ({ factor }) => [[factor, 'price']],
  size: ({ quantity, value }) => quantity ?? value ?? null,
  scale: (position, multiple) => scaleKeys(position, ['value', 'quantity'], multiple),
  curves: noCurves,
  price(position, { market }) {
    const value = valueOf(position, market);
    const { factor, proxy: { beta = 1 } = {} } = position;
    const pricing = { value, exposure: value, payments: noPayments };
    if (beta === 1) return { ...pricing, terms: [market.change(factor, value)] };
    const change = readTerm(market.change(factor));
    return {
      ...pricing,
      nonlinear: (moves, at) => profitWithBeta(value, beta, change(moves, at)),
      maxLoss: value >= 0 ? value : undefined,
    };
  },
  age(position, { before, change }) {
    const { value, factor, proxy: { beta = 1 } = {} } = position;
    if (value === undefined) return { position };
    const rise = change(before.market.change(factor));
    return {
      position: { ...position, value: value + (beta === 1 ? value * rise : profitWithBeta(value, beta, rise)) },
    };
  },
  accruals: (position, market) => [{ balance: valueOf(position, market), rate: 0 }],
});
