import { z } from 'zod';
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

/** A named recipe, as a setting of an analysis. */
export const scenarioSchema = z
  .strictObject({
    name: nameSchema.meta({ title: 'Name', initial: 'Scenario' }),
    ...recipeShape,
    shocks: shocksSchema.optional().meta({ title: 'Shocks', initial: {}, widget: 'shocks' }),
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
  }),
  factors: ({ scenarios }) => scenarios.flatMap(namedFactors),
  replays: ({ scenarios }) => scenarios.some(hasReplay),
  run(context, { scenarios }) {
    return {
      scenarios: scenarios.map((scenario) => {
        const resolved = resolveNamed(context, scenario);
        const { name, rules = [] } = scenario;
        return { name, ...valueResolved(resolved), ...(rules.length > 0 && { reach: resolved.reach }) };
      }),
    };
  },
});
