// Sensitivities to several interest rates.
import { z } from 'zod';
import { KINDS } from '../../market/kinds.ts';
import { noAccruals } from './accrual.ts';
import { field } from './fields.ts';
import { defineInstrument, noCurves, unaged } from './instrument.ts';
import { noPayments } from './pricing.ts';
import { byFactorSchema, commonTerms } from './terms.ts';

const schema = z.strictObject({
  ...commonTerms,
  type: z.literal('ladder'),
  dv01s: byFactorSchema.refine((dv01s) => Object.keys(dv01s).length > 0, 'Give the DV01 of at least one rate factor.'),
});

export const ladder = defineInstrument({
  schema,
  title: 'DV01 ladder',
  kind: KINDS.rate.title,
  fields: {
    dv01s: field('DV01s', 'by-factor', 'Each rate with its DV01: USD 2Y = 200; USD 10Y = 900.'),
  },
  sizeField: null,
  uses: ({ dv01s }) => Object.keys(dv01s).map((name) => [name, 'rate']),
  size: () => null,
  scale: (position, multiple) => ({
    ...position,
    dv01s: Object.fromEntries(Object.entries(position.dv01s).map(([name, dv01]) => [name, dv01 * multiple])),
  }),
  curves: noCurves,
  price: ({ dv01s }, { market }) => ({
    exposure: null,
    terms: Object.entries(dv01s).map(([factor, dv01]) => market.bp(factor, -dv01)),
    payments: noPayments,
  }),
  age: unaged,
  accruals: noAccruals,
});
