// Cash, which only an exchange rate moves.
import { z } from 'zod';
import { OVERNIGHT } from './accrual.ts';
import { field, rareField } from './fields.ts';
import { defineInstrument, noCurves, scaleKeys } from './instrument.ts';
import { noPayments } from './pricing.ts';
import { commonTerms, decimal } from './terms.ts';

const schema = z.strictObject({
  ...commonTerms,
  type: z.literal('cash'),
  value: z.number(),
  /** The interest that it earns overnight, for a bank's income. Without one it earns nothing. */
  rate: decimal(-0.2, 0.9).optional(),
});

export const cash = defineInstrument({
  schema,
  title: 'Cash',
  kind: 'Cash',
  fields: {
    value: field('Value', 'amount', 'The balance; negative for an overdraft.'),
    rate: rareField('Rate', 'percent', 'The overnight interest that it earns; none if empty.'),
  },
  sizeField: 'value',
  uses: () => [],
  size: ({ value }) => value,
  scale: (position, multiple) => scaleKeys(position, ['value'], multiple),
  curves: noCurves,
  price: ({ value }) => ({ value, exposure: value, payments: noPayments, measures: () => ({ duration: 0 }) }),
  age: (position, { years }) => ({
    position,
    receipts: [{ interest: position.value * (position.rate ?? 0) * years, principal: 0 }],
  }),
  accruals: ({ value, rate }) => [
    rate === undefined ? { balance: value, rate: 0 } : { balance: value, rate, repricing: OVERNIGHT },
  ],
});
