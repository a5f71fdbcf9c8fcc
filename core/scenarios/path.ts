// A path is a scenario with periods. Each stated period is a recipe measured from today, and a period that is null
// lies on the line between its neighbours.
import { InputError } from '../errors.ts';
import type { Horizon } from '../market/history/horizon.ts';
import type { PathFrequency, PathPeriod, Recipe } from './recipe.ts';
import { boundOf } from './shocks.ts';

export const DEFAULT_PATH_FREQUENCY: PathFrequency = 'quarterly';

export const PATH_PERIOD_WORDS: Record<PathFrequency, string> = {
  daily: 'day',
  weekly: 'week',
  monthly: 'month',
  quarterly: 'quarter',
  yearly: 'year',
};

/** The time from today to the end of a period, counted from 1. */
export function horizonOfPeriod(
  { frequency = DEFAULT_PATH_FREQUENCY }: Pick<Recipe, 'frequency'>,
  period: number,
): Horizon {
  return frequency === 'yearly' ? { periods: 4 * period, frequency: 'quarterly' } : { periods: period, frequency };
}

/** A period's own label, such as "2025 Q2", or else "Quarter 3". `period` counts from 1. */
export function periodLabel(
  { path, frequency = DEFAULT_PATH_FREQUENCY }: Pick<Recipe, 'path' | 'frequency'>,
  period: number,
): string {
  const word = PATH_PERIOD_WORDS[frequency];
  return path?.[period - 1]?.label ?? `${word[0].toUpperCase()}${word.slice(1)} ${period}`;
}

/** The stated periods of a path, or the recipe itself where it has no path. */
export const statedPeriods = (recipe: Partial<Recipe>): Partial<PathPeriod>[] =>
  recipe.path ? recipe.path.filter((period) => period !== null) : [recipe];

/** Every factor that a recipe shocks by name, in any period, but for those marked as only driving inference. */
export const namedFactors = (recipe: Partial<Recipe> & { drivers?: string[] }): string[] =>
  [...new Set(statedPeriods(recipe).flatMap(({ shocks = {} }) => Object.keys(shocks)))].filter(
    (name) => !recipe.drivers?.includes(name),
  );

export const hasReplay = (recipe: Partial<Recipe>): boolean => statedPeriods(recipe).some(({ replay }) => replay);

/** Applies `change` to each stated period of a path, or to the recipe itself where it has no path. */
export function mapPeriods<Whole extends Recipe>(
  recipe: Whole,
  change: (period: PathPeriod) => Partial<PathPeriod>,
): Whole {
  if (!recipe.path) return { ...recipe, ...change(recipe) };
  return { ...recipe, path: recipe.path.map((period) => period && { ...period, ...change(period) }) };
}

/** Shocks beside a path would belong to no period. */
export function requireShocksInPeriods({ path, frequency, shocks, rules, replay, positions }: Recipe): void {
  if (frequency && !path)
    throw new InputError('bad-path', 'Only a path has a frequency. Add "path", or use "horizon".', 'frequency');
  if (path && (Object.keys(shocks).length || rules?.length || replay || positions?.length))
    throw new InputError('bad-path', 'A path takes its shocks in its periods. Move them into a period.', 'path');
}

/** The factors whose shocks by name drive some inference. They count even on a book that does not follow them. */
export const drivingFactors = (recipe: Partial<Recipe>): string[] => [
  ...new Set(
    statedPeriods(recipe).flatMap(({ shocks = {}, rest = recipe.rest }) =>
      rest === 'infer' ? Object.keys(shocks).filter((name) => !boundOf(shocks[name])) : [],
    ),
  ),
];
