// A recipe made larger or smaller.
import { mapPeriods } from './path.ts';
import type { Recipe } from './recipe.ts';
import { scaleRule, scaleShock } from './rules.ts';

/** Every period's shocks, rules and shocks to positions, multiplied. Replays, levels to reach and defaults stay as they are. */
export const scaledThroughout = <Whole extends Recipe>(recipe: Whole, scale: number): Whole =>
  mapPeriods(recipe, ({ shocks, rules, positions }) => ({
    shocks: Object.fromEntries(Object.entries(shocks).map(([name, shock]) => [name, scaleShock(shock, scale)])),
    ...(rules && { rules: rules.map((rule) => scaleRule(rule, scale)) }),
    ...(positions && {
      positions: positions.map(({ spread, price, ...shock }) => ({
        ...shock,
        ...(spread && { spread: String(scaleShock(spread, scale)) }),
        ...(price && { price: String(scaleShock(price, scale)) }),
      })),
    }),
  }));
