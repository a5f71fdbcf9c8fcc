import { z } from 'zod';
import { totalOf } from '../../books/tags.ts';
import { repeatCaveats } from '../../caveat.ts';
import { located } from '../../errors.ts';
import { horizonSchema } from '../../scenarios/library.ts';
import { recipeShape } from '../../scenarios/recipe.ts';
import { hasReplay, namedFactors, statedPeriods } from '../../scenarios/path.ts';
import { requireKnownTags } from '../../scenarios/rules.ts';
import { shocksSchema } from '../../scenarios/shocks.ts';
import { idleRules } from '../../methods/scenarios/idle-rules.ts';
import type { Resolved } from '../../methods/scenarios/resolver.ts';
import { valueResolved } from '../../methods/scenarios/valuation.ts';
import { nameSchema } from '../../schema.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { benchmarkIfAny, benchmarkLoss } from '../benchmark.ts';
import { byTagsSchema, requireTag } from '../risk/sub-books.ts';

/** A named recipe, as a setting of an analysis. */
export const scenarioSchema = z
  .strictObject({
    name: nameSchema.meta({ title: 'Name', initial: 'Scenario' }),
    ...recipeShape,
    shocks: shocksSchema.optional().meta({ title: 'Shocks', initial: {}, widget: 'shocks' }),
    /** Factors that are shocked only to drive inference. As in a library, they are not brought into use. */
    drivers: z
      .array(nameSchema)
      .max(10_000)
      .optional()
      .meta({ title: 'Factors that only drive inference', hidden: true }),
    horizon: horizonSchema.optional().meta({ title: 'Inferred over', hidden: true }),
  })
  .refine(({ shocks, rules, replay, positions, path }) => shocks ?? rules ?? replay ?? positions ?? path, {
    path: ['shocks'],
    message: 'Give "shocks", "rules", "replay", "positions" or "path".',
  });

/** Resolves a scenario of a study, refusing mistyped tags and passing its warnings on. */
export function resolveNamed(
  { resolver, warn }: Pick<Context, 'resolver' | 'warn'>,
  { name, shocks = {}, ...recipe }: z.output<typeof scenarioSchema>,
): Resolved {
  try {
    for (const { rules = [] } of statedPeriods(recipe)) requireKnownTags(rules, resolver.factors);
    const resolved = resolver.resolve({ ...recipe, shocks });
    repeatCaveats(resolved.caveats, warn);
    for (const where of idleRules(resolver, recipe))
      warn(
        `In "${name}", the rule on ${where} matches nothing in the book, so it adds nothing to the loss. Check it against the factors’ kinds, currencies and tags.`,
        { code: 'idle-rule' },
      );
    return resolved;
  } catch (error) {
    throw located(error, `scenario "${name}"`);
  }
}

export const value = defineAnalysis({
  kind: 'value',
  title: 'Value scenarios',
  summary: 'What the book loses under shocks that you choose.',
  needs: { book: true, history: false },
  settings: z.strictObject({
    scenarios: z
      .array(scenarioSchema)
      .min(1)
      .max(10_000)
      .meta({ title: 'Scenarios', initial: [{ name: 'Scenario', shocks: {} }] }),
    by: byTagsSchema,
  }),
  factors: ({ scenarios }) => scenarios.flatMap(namedFactors),
  replays: ({ scenarios }) => scenarios.some(hasReplay),
  async run(context, { scenarios, by }) {
    const groups = by?.map((tag) => [tag, requireTag(context, tag)] as const);
    const benchmark = await benchmarkIfAny(context);
    return {
      scenarios: scenarios.map((scenario) => {
        const resolved = resolveNamed(context, scenario);
        const valued = valueResolved(resolved);
        const { name, rules = [] } = scenario;
        const losses = groups ? context.model.parts.map((part) => valued.parts[part.name]) : [];
        const split = groups?.map(([tag, parts]) => [
          tag,
          Object.fromEntries([...parts].map(([value, own]) => [value, totalOf(own, losses)])),
        ]);
        return {
          name,
          ...valued,
          ...(rules.length > 0 && { reach: resolved.reach }),
          ...(split && { by: Object.fromEntries(split) as Record<string, Record<string, number>> }),
          ...(benchmark && { activeLoss: valued.loss - benchmarkLoss(benchmark, scenario, resolved) }),
        };
      }),
    };
  },
});
