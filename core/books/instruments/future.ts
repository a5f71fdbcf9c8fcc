// A future on a price, a short-term interest rate or a bond. It is settled daily, so it has exposure but no value.
import { z } from 'zod';
import { factorNameSchema, nameSchema } from '../../schema.ts';
import { couponFrequencySchema } from '../fixed-income/curve.ts';
import { ageFuture, futureCurves, priceFuture } from './future-pricing.ts';
import { noAccruals } from './accrual.ts';
import { CURVE, FACTOR, field, rareField } from './fields.ts';
import { defineInstrument, scaleKeys } from './instrument.ts';
import { commonTerms, decimal, maturitySchema } from './terms.ts';

const schema = z
  .strictObject({
    ...commonTerms,
    type: z.literal('future'),
    /** `price` by default. A rate future is quoted as 100 less a three-month rate, and a bond future per 100. */
    underlying: z.enum(['price', 'rate', 'bond']).optional(),
    /** The price or the rate that it follows. Without one, a rate or bond future is valued on a curve. */
    factor: factorNameSchema.optional(),
    contracts: z.number(),
    /** The profit on one contract when its price rises by 1. */
    multiplier: z.number().positive(),
    /** By default, the factor's level. */
    price: z.number().positive().optional(),
    expiry: maturitySchema.optional(),
    /** Of a bond future: the bond that is cheapest to deliver. */
    deliverable: z
      .strictObject({ coupon: decimal(0, 0.5), maturity: maturitySchema, frequency: couponFrequencySchema.optional() })
      .optional(),
    /** Of a bond future whose deliverable is not known: its effective duration. */
    duration: z.number().positive().max(40).optional(),
    curve: nameSchema.optional(),
  })
  .superRefine((future, context) => {
    const refuse = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
    const describesBond = future.deliverable !== undefined || future.duration !== undefined;
    if (future.underlying === 'bond') {
      if (!describesBond) refuse('deliverable', 'Give a bond future its deliverable bond, or its duration.');
      if (future.price === undefined) refuse('price', 'Give a bond future its price, per 100.');
      if (future.factor !== undefined) refuse('factor', 'A bond future is valued on a curve. Remove its factor.');
    } else if (describesBond)
      refuse('underlying', 'Only a bond future has a deliverable or a duration. Set "underlying" to "bond".');
    else if (future.factor === undefined && future.underlying !== 'rate') refuse('factor', 'This is required.');
    else if (future.factor === undefined && future.expiry === undefined)
      refuse('expiry', 'Give a rate future its expiry, or the rate factor that it follows.');
  });

export type Future = z.output<typeof schema>;

export const future = defineInstrument({
  schema,
  title: 'Future',
  kind: 'Futures',
  fields: {
    factor: FACTOR,
    contracts: field('Contracts', 'amount', 'Negative for a short position.'),
    multiplier: field(
      'Multiplier',
      'number',
      'The profit on one contract when its price rises by 1: 50 for an E-mini, 1,000 for a Treasury future.',
    ),
    price: field('Price', 'number', 'Its last price; the factor’s last level if empty.'),
    expiry: field('Expiry', 'when', 'A date such as 2026-06-19, or years from today.'),
    underlying: field(
      'Underlying',
      { Price: 'price', 'Interest rate': 'rate', Bond: 'bond' },
      'A price if empty. Rate and bond futures need no factor, and are valued on a curve.',
    ),
    deliverable: rareField(
      'Deliverable',
      'record',
      'Of a bond future, the cheapest bond to deliver: coupon = 4%; maturity = 2032-08-15.',
    ),
    duration: rareField('Stated duration', 'number', 'Of a bond future whose deliverable is not known.'),
    curve: { ...CURVE, rare: true },
  },
  sizeField: 'contracts',
  uses: ({ factor, underlying }) => [[factor, underlying === 'rate' ? 'rate' : 'price']],
  size: ({ contracts }) => contracts,
  scale: (position, multiple) => scaleKeys(position, ['contracts'], multiple),
  curves: futureCurves,
  price: priceFuture,
  age: ageFuture,
  accruals: noAccruals,
});
