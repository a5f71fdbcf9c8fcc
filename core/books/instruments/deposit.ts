// Deposits without a maturity. A bank's are liabilities, so their balance is negative.
import { z } from 'zod';
import { nameSchema } from '../../schema.ts';
import { defineInstrument, scaleKeys } from './instrument.ts';
import { commonTerms, decimal } from './terms.ts';

const schema = z
  .strictObject({
    ...commonTerms,
    type: z.literal('deposit'),
    balance: z.number(),
    rate: decimal(-0.2, 0.9),
    /** The share that stays and keeps its rate. */
    core: decimal(0, 1).optional(),
    /** The core's mean life, in years. */
    life: z.number().positive().max(30).optional(),
    /** It gives `core` and `life`, where they are not stated. */
    category: z.enum(['retail-transactional', 'retail-other', 'wholesale', 'financial']).optional(),
    curve: nameSchema.optional(),
  })
  .refine(({ category, core }) => (category ?? core) !== undefined, {
    path: ['core'],
    message: 'Give the core share and its life, or a category.',
  })
  .refine(
    ({ category, core, life }) => !core || life !== undefined || (category !== undefined && category !== 'financial'),
    { path: ['life'], message: 'Give the core’s mean life, in years.' },
  );

export const deposit = defineInstrument({
  schema,
  title: 'Deposit',
  kind: 'Deposits',
  uses: () => [],
  size: ({ balance }) => balance,
  scale: (position, multiple) => scaleKeys(position, ['balance'], multiple),
});
