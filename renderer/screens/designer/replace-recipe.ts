import type { ScenarioContent } from '../../../core/scenarios/library.ts';
import type { Recipe } from '../../../core/scenarios/recipe.ts';

/** The scenario with another recipe in place of the whole of its own. */
export function replacedRecipe(content: ScenarioContent, recipe: Recipe, inferred = content.inferred): ScenarioContent {
  const { shocks, rules, replay, rest, like, positions, path, frequency } = recipe;
  const stillThere = inferred.filter((name) => Object.hasOwn(shocks, name));
  return { ...content, shocks, rules, replay, rest, like, positions, path, frequency, inferred: stillThere };
}
