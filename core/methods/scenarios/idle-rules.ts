import { statedPeriods } from '../../scenarios/path.ts';
import type { Recipe } from '../../scenarios/recipe.ts';
import { describeWhere } from '../../scenarios/rule-words.ts';
import type { Resolver } from './resolver.ts';

/** In words, the typed rules that match nothing in the book. A rule with a source is meant for any book. */
export function idleRules(resolver: Resolver, recipe: Partial<Recipe>): string[] {
  const idle = statedPeriods(recipe)
    .flatMap(({ rules = [] }) => rules)
    .filter(({ where, source }) => !source && !resolver.matching(where).length);
  return [...new Set(idle.map(({ where }) => describeWhere(where)))];
}
