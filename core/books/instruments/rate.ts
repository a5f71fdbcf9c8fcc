// A sensitivity to one interest rate or spread.
import { z } from 'zod';
import { factorNameSchema } from '../../schema.ts';
import { noAccruals } from './accrual.ts';
import { FACTOR, field } from './fields.ts';
import { defineInstrument, noCurves, scaleKeys, unaged } from './instrument.ts';
import { noPayments } from './pricing.ts';
import { commonTerms } from './terms.ts';

const schema = z.strictObject({ ...commonTerms, type: z.literal('rate'), factor: factorNameSchema, dv01: z.number() });

export const rate = defineInstrument({
  schema,
  title: 'Rate',
  kind: null,
  fields: {
    factor: FACTOR,
    dv01: field('DV01', 'amount', 'The loss when the rate rises by one basis point.'),
  },
  sizeField: 'dv01',
  uses: ({ factor }) => [[factor, 'rate']],
  size: ({ dv01 }) => dv01,
  scale: (position, multiple) => scaleKeys(position, ['dv01'], multiple),
  curves: noCurves,
  price: ({ factor, dv01 }, { market }) => ({
    exposure: null,
    terms: [market.bp(factor, -dv01)],
    payments: noPayments,
  }),
  age: unaged,
  accruals: noAccruals,
});
