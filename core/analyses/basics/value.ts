import { z } from 'zod';
import { located } from '../../errors.ts';
import { horizonSchema } from '../../scenarios/library.ts';
import { recipeShape } from '../../scenarios/recipe.ts';
import { describeWhere } from '../../scenarios/rule-words.ts';
import { requireKnownTags } from '../../scenarios/rules.ts';
import { shocksSchema } from '../../scenarios/shocks.ts';
import { valueResolved } from '../../methods/scenarios/valuation.ts';
import { nameSchema } from '../../schema.ts';
import { defineAnalysis } from '../analysis.ts';

const scenarioSchema = z
  .strictObject({
    name: nameSchema.meta({ title: 'Name', initial: 'Scenario' }),
    ...recipeShape,
    shocks: shocksSchema.optional().meta({ title: 'Shocks', initial: {}, widget: 'shocks' }),
    horizon: horizonSchema.optional().meta({ title: 'Inferred over', hidden: true }),
  })
  .refine(({ shocks, rules, replay }) => shocks ?? rules ?? replay, {
    path: ['shocks'],
    message: 'Give "shocks", "rules" or "replay".',
  });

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
  factors: ({ scenarios }) => scenarios.flatMap(({ shocks = {} }) => Object.keys(shocks)),
  replays: ({ scenarios }) => scenarios.some(({ replay }) => replay),
  run({ model, resolver, warn }, { scenarios }) {
    return {
      scenarios: scenarios.map(({ name, shocks = {}, ...recipe }) => {
        try {
          const { rules = [] } = recipe;
          requireKnownTags(rules, resolver.factors);
          const resolved = resolver.resolve({ ...recipe, shocks });
          resolved.warnings.forEach((text) => warn(text));
          rules.forEach(({ where, source }, r) => {
            if (!source && !resolved.reach[r].matched)
              warn(
                `In "${name}", the rule on ${describeWhere(where)} matches nothing in the book, so it adds nothing to the loss. Check it against the factors’ kinds, currencies and tags.`,
              );
          });
          return { name, ...valueResolved(model, resolved), ...(rules.length > 0 && { reach: resolved.reach }) };
        } catch (error) {
          throw located(error, `scenario "${name}"`);
        }
      }),
    };
  },
});
