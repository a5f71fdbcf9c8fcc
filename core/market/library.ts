// A scenario as a book's library keeps it.
import { z } from 'zod';
import { nameSchema } from '../schema.ts';
import { frequencySchema } from './calendar.ts';
import { shocksSchema } from './scenario.ts';

export const originSchema = z.strictObject({
  kind: z.enum(['typed', 'run', 'replay', 'file', 'template', 'copy']),
  description: z.string().max(2000),
  runId: z.int().optional(),
});

export const scenarioContentSchema = z.strictObject({
  name: nameSchema,
  narrative: z.string().max(20_000).default(''),
  tags: z.array(nameSchema).max(50).default([]),
  sets: z.array(nameSchema).max(50).default([]),
  horizon: z
    .strictObject({ periods: z.int().min(1).max(10_000), frequency: frequencySchema })
    .default({ periods: 1, frequency: 'daily' }),
  shocks: shocksSchema,
  /** Factors whose shocks were inferred from the typed ones. */
  inferred: z.array(nameSchema).default([]),
  origin: originSchema.default({ kind: 'typed', description: 'Typed' }),
});
export type ScenarioContent = z.output<typeof scenarioContentSchema>;

export const statusSchema = z.enum(['draft', 'approved', 'retired']);

export const libraryScenarioSchema = scenarioContentSchema.extend({
  status: statusSchema.default('draft'),
  approval: z.strictObject({ by: nameSchema, at: z.iso.datetime() }).nullable().default(null),
});
export type LibraryScenario = z.output<typeof libraryScenarioSchema>;
