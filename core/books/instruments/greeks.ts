// A position known only by its delta, gamma and vega.
import { z } from 'zod';
import { factorNameSchema } from '../../schema.ts';
import { defineInstrument, scaleKeys } from './instrument.ts';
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
  uses: ({ factor, volatilityFactor }) => [
    [factor, 'price'],
    [volatilityFactor, 'volatility'],
  ],
  size: ({ delta }) => delta,
  scale: (position, multiple) => scaleKeys(position, ['delta', 'gamma', 'vega'], multiple),
});
