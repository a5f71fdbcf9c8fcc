// A holding whose value follows one price: shares, funds, commodities or property.
import { z } from 'zod';
import { factorNameSchema } from '../../schema.ts';
import { defineInstrument, scaleKeys } from './instrument.ts';
import { commonTerms } from './terms.ts';

const schema = z
  .strictObject({
    ...commonTerms,
    type: z.literal('linear'),
    factor: factorNameSchema,
    value: z.number().optional(),
    /** Units held. Without a `value`, they are valued at the factor's level. */
    quantity: z.number().optional(),
  })
  .refine(({ value, quantity }) => value !== undefined || quantity !== undefined, {
    path: ['value'],
    message: 'This is required. Give a value, a quantity or both.',
  });

export const linear = defineInstrument({
  schema,
  title: 'Linear',
  kind: null,
  uses: ({ factor }) => [[factor, 'price']],
  size: ({ quantity, value }) => quantity ?? value ?? null,
  scale: (position, multiple) => scaleKeys(position, ['value', 'quantity'], multiple),
});
