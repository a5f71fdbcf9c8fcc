// An entry of a study's `data`: where the numbers are, and how to read them.
import { z } from 'zod';
import { nameSchema } from '../schema.ts';
import { moveSchema, unitSchema } from './factor.ts';

const quote = { move: moveSchema.optional(), unit: unitSchema.optional(), invert: z.boolean().optional() };

export const readOptionsSchema = z.strictObject({
  ...quote,
  factors: z.record(nameSchema, z.strictObject({ column: z.string().optional(), ...quote })).optional(),
});
export type ReadOptions = z.output<typeof readOptionsSchema>;

export const dataSourceSchema = readOptionsSchema.extend({ file: z.string().min(1), name: nameSchema.optional() });
export type DataSource = z.output<typeof dataSourceSchema>;
