// A credit default swap.
import { z } from 'zod';
import { factorNameSchema, nameSchema } from '../../schema.ts';
import { defineInstrument, scaleKeys } from './instrument.ts';
import { commonTerms, decimal, maturitySchema } from './terms.ts';

const schema = z
  .strictObject({
    ...commonTerms,
    type: z.literal('cds'),
    notional: z.number(),
    protection: z.enum(['bought', 'sold']),
    coupon: decimal(0, 0.5),
    maturity: maturitySchema,
    /** Today's par spread. By default, the level of its spread factor. */
    spread: decimal(0, 1).optional(),
    spreadFactor: factorNameSchema.optional(),
    /** 0.4 by default. */
    recovery: decimal(0, 0.95).optional(),
    curve: nameSchema.optional(),
  })
  .refine(({ spread, spreadFactor }) => (spread ?? spreadFactor) !== undefined, {
    path: ['spread'],
    message: 'Give today’s par spread, a spread factor or both.',
  });

export const cds = defineInstrument({
  schema,
  title: 'CDS',
  kind: 'Credit default swaps',
  uses: ({ spreadFactor }) => [[spreadFactor, 'spread']],
  size: ({ notional }) => notional,
  scale: (position, multiple) => scaleKeys(position, ['notional'], multiple),
});
