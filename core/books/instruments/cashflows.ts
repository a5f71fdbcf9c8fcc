// A stream of known payments, such as a pension fund's liabilities.
import { z } from 'zod';
import { dateSchema, nameSchema } from '../../schema.ts';
import { MAX_YEARS } from '../fixed-income/schedule.ts';
import { defineInstrument, scaleKeys } from './instrument.ts';
import { commonTerms } from './terms.ts';

const MAX_FLOWS = 100_000;
const flowSchema = z
  .strictObject({ date: dateSchema.optional(), years: z.number().min(0).max(MAX_YEARS).optional(), amount: z.number() })
  .refine(
    ({ date, years }) => (date === undefined) !== (years === undefined),
    'Give a flow either a date or a number of years.',
  );

const schema = z.strictObject({
  ...commonTerms,
  type: z.literal('cashflows'),
  flows: z.array(flowSchema).min(1).max(MAX_FLOWS),
  curve: nameSchema.optional(),
});

export const cashflows = defineInstrument({
  schema,
  title: 'Cash flows',
  kind: 'Cash flows',
  uses: () => [],
  size: () => null,
  scale: (position, multiple) => ({
    ...position,
    flows: position.flows.map((flow) => scaleKeys(flow, ['amount'], multiple)),
  }),
});
