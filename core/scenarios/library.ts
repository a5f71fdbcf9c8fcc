// A scenario as a book's library keeps it.
import { z } from 'zod';
import { nameSchema } from '../schema.ts';
import { frequencySchema } from '../market/calendar.ts';
import { type Recipe, recipeOf, recipeShape } from './recipe.ts';
import { drivingFactors, mapPeriods, statedPeriods } from './path.ts';

export const originSchema = z.strictObject({
  kind: z.enum(['typed', 'run', 'replay', 'file', 'template', 'copy']),
  description: z.string().max(2000),
  runId: z.int().optional(),
});

export const horizonSchema = z.strictObject({ periods: z.int().min(1).max(10_000), frequency: frequencySchema });

export const scenarioContentSchema = z.strictObject({
  name: nameSchema,
  narrative: z.string().max(20_000).default(''),
  tags: z.array(nameSchema).max(50).default([]),
  sets: z.array(nameSchema).max(50).default([]),
  horizon: horizonSchema.default({ periods: 1, frequency: 'daily' }),
  ...recipeShape,
  /** Factors whose shocks were inferred from the typed ones. */
  inferred: z.array(nameSchema).default([]),
  origin: originSchema.default({ kind: 'typed', description: 'Typed' }),
});
export type ScenarioContent = z.output<typeof scenarioContentSchema>;

export const statusSchema = z.enum(['draft', 'approved', 'retired']);

/** What a recipe came to on its book at one time. `moves` holds the factors that it set. */
const resolutionSchema = z.strictObject({
  asOf: z.string().nullable(),
  loss: z.number(),
  coverage: z.number(),
  moves: z.record(z.string(), z.number()),
});
export type Resolution = z.output<typeof resolutionSchema>;

const reviewEntrySchema = z.strictObject({
  action: z.enum(['submitted', 'commented', 'rejected', 'approved']),
  by: nameSchema,
  at: z.iso.datetime(),
  /** The revision that was on screen. */
  revision: z.int(),
  text: z.string().max(5000).optional(),
});
export type ReviewEntry = z.output<typeof reviewEntrySchema>;

export const libraryScenarioSchema = scenarioContentSchema.extend({
  status: statusSchema.default('draft'),
  approval: z
    .strictObject({ by: nameSchema, at: z.iso.datetime(), byAuthor: z.boolean().optional() })
    .nullable()
    .default(null),
  /** Absent where it was approved before these were kept, or in another workspace. */
  atApproval: resolutionSchema.optional(),
  /** Where a draft stands in review. An edit takes it out of review. */
  stage: z.enum(['submitted', 'rejected']).optional(),
  /** Oldest first. */
  review: z.array(reviewEntrySchema).optional(),
});
export type LibraryScenario = z.output<typeof libraryScenarioSchema>;

export function contentOf(scenario: LibraryScenario): ScenarioContent {
  const {
    status: _status,
    approval: _approval,
    atApproval: _atApproval,
    stage: _stage,
    review: _review,
    ...content
  } = scenario;
  return content;
}

export const asDraft = (scenario: ScenarioContent): LibraryScenario => ({
  ...contentOf(scenario as LibraryScenario),
  status: 'draft',
  approval: null,
});

/** The recipe, with the horizon over which its other factors are inferred, if they are. */
export const resolvableOf = (content: Recipe & Partial<Pick<ScenarioContent, 'horizon'>>): typeof content => ({
  ...recipeOf(content),
  ...(content.rest === 'infer' && content.horizon && { horizon: content.horizon }),
});

/**
 * For the `value` analysis, which refuses names and tags that the book lacks. A library outlives its holdings. Factors
 * that are only `available` keep their shocks where those drive inference.
 */
export function recipeOn(
  content: ScenarioContent,
  inUse: ReadonlySet<string>,
  available: { has(name: string): boolean },
): ReturnType<typeof resolvableOf> & { drivers?: string[] } {
  const drivers = drivingFactors(content).filter((name) => !inUse.has(name) && available.has(name));
  const kept = mapPeriods(content, ({ shocks, rules }) => ({
    shocks: Object.fromEntries(
      Object.entries(shocks).filter(([factor]) => inUse.has(factor) || drivers.includes(factor)),
    ),
    ...(rules && {
      rules: rules.map((rule) => (rule.where.tags ? { ...rule, source: rule.source ?? 'The library' } : rule)),
    }),
  }));
  return { ...resolvableOf(kept), ...(drivers.length > 0 && { drivers }) };
}

/** A bare number is in its factor's own move, so an approval of one lapses when any of `requoted` changes its move. */
export function approvalLapses(scenario: LibraryScenario, requoted: readonly string[]): boolean {
  const isBare = (shock: unknown): boolean => typeof shock === 'number' && shock !== 0;
  const lapses = ({ shocks = {}, rules = [] }: Partial<Recipe>): boolean => {
    const bareRule = rules.some(({ shock }) =>
      (typeof shock === 'object' ? Object.values(shock) : [shock]).some(isBare),
    );
    return requoted.some((name) => bareRule || isBare(shocks[name]));
  };
  return scenario.status === 'approved' && statedPeriods(scenario).some(lapses);
}
