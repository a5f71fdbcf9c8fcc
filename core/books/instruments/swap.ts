// An interest rate swap: a fixed leg against a floating one.
import { z } from 'zod';
import { nameSchema } from '../../schema.ts';
import { defineInstrument, scaleKeys } from './instrument.ts';
import { commonTerms, couponTerms, decimal } from './terms.ts';

const schema = z.strictObject({
  ...commonTerms,
  ...couponTerms,
  type: z.literal('swap'),
  receive: z.enum(['fixed', 'floating']),
  rate: decimal(-0.2, 0.9),
  /** The floating rate of the period under way; by default, the curve's. */
  fixing: decimal(-0.2, 0.9).optional(),
  curve: nameSchema.optional(),
});

export const swap = defineInstrument({
  schema,
  title: 'Swap',
  kind: 'Swaps',
  uses: () => [],
  size: ({ notional }) => notional,
  scale: (position, multiple) => scaleKeys(position, ['notional'], multiple),
});
