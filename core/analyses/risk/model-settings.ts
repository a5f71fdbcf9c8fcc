import { z } from 'zod';
import type { Frequency } from '../../market/calendar.ts';
import { probabilitySchema } from '../../schema.ts';

/** Fewer moves than this say nothing about a tail. */
export const LEAST_WINDOW = 10;

export const modelSettings = {
  model: z
    .enum(['historical', 'normal', 'student-t', 'ewma'])
    .default('historical')
    .meta({
      title: 'Model',
      labels: { historical: 'Historical simulation', normal: 'Normal', 'student-t': 'Student-t', ewma: 'EWMA' },
    }),
  confidence: probabilitySchema.default(0.99).meta({ title: 'Confidence' }),
  window: z
    .int()
    .min(LEAST_WINDOW)
    .optional()
    .meta({ title: 'Window', description: 'The last so many moves.', placeholder: 'All' }),
  decay: z
    .number()
    .gt(0)
    .lt(1)
    .optional()
    .meta({ title: 'Decay', placeholder: '0.94; 0.97 if monthly', when: { model: ['ewma'] } }),
};

export const defaultDecay = (frequency: Frequency): number =>
  frequency === 'daily' || frequency === 'weekly' ? 0.94 : 0.97;
