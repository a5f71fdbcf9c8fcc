// Sensitivities to several interest rates.
import { z } from 'zod';
import { KINDS } from '../../market/kinds.ts';
import { defineInstrument } from './instrument.ts';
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
  uses: ({ dv01s }) => Object.keys(dv01s).map((name) => [name, 'rate']),
  size: () => null,
  scale: (position, multiple) => ({
    ...position,
    dv01s: Object.fromEntries(Object.entries(position.dv01s).map(([name, dv01]) => [name, dv01 * multiple])),
  }),
});
