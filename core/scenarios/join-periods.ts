// Files state a path a period at a time, and so did libraries before format 3. This joins the periods into one scenario.
import type { LibraryScenario } from './library.ts';
import { horizonOfPeriod } from './path.ts';
import { type PathFrequency, type PathPeriod, recipeOf } from './recipe.ts';

/** Where a scenario belongs in a path. */
export interface PeriodPlace {
  /** The path's name. */
  path: string;
  label: string;
  /** Counted from 1. */
  period: number;
  frequency: PathFrequency;
  /** Tells apart two paths of one name. */
  copy?: string;
}

const PERIOD_NAME = /^(.+), ((\d{4})(?: Q([1-4])|-(\d\d))?)$/;

function placeByName({ name, sets, horizon, path: isPath }: LibraryScenario): PeriodPlace | undefined {
  const [, path, label, year, quarter, month] = PERIOD_NAME.exec(name) ?? [];
  if (isPath || !sets.includes(path) || !['quarterly', 'monthly'].includes(horizon.frequency)) return undefined;
  const months = horizon.periods * (horizon.frequency === 'quarterly' ? 3 : 1);
  const start = 12 * Number(year) + (quarter ? 3 * Number(quarter) : Number(month ?? 12)) - months;
  const [frequency, length] = quarter
    ? (['quarterly', 3] as const)
    : month
      ? (['monthly', 1] as const)
      : (['yearly', 12] as const);
  return { path, label, period: months / length, frequency, copy: String(start) };
}

/**
 * The places of scenarios that were stored as "NAME, 2025 Q2" in a set called NAME. Periods are joined only where all
 * of them are there, since a gap would have to be made up.
 */
export function placesByName(scenarios: readonly LibraryScenario[]): (PeriodPlace | undefined)[] {
  const seen = new Map<string, number>();
  const places = scenarios.map(placeByName).map((place) => {
    if (!place) return undefined;
    // A file that was imported twice made two paths.
    const key = JSON.stringify(place);
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return { ...place, copy: `${place.copy} ${seen.get(key)}` };
  });
  const paths = Map.groupBy(places, (place) => place && keyOf(place));
  return places.map((place) => {
    const own = (place && paths.get(keyOf(place))) ?? [];
    const isWhole =
      own.length > 1 && own.every((one) => one && Number.isInteger(one.period) && one.period <= own.length);
    return isWhole ? place : undefined;
  });
}

const keyOf = ({ path, copy, frequency }: PeriodPlace): string => JSON.stringify([path, copy, frequency]);

function joined(steps: readonly { scenario: LibraryScenario; place: PeriodPlace }[]): LibraryScenario {
  const { scenario: last, place: end } = steps.reduce((a, b) => (b.place.period > a.place.period ? b : a));
  const path = new Array<PathPeriod | null>(end.period).fill(null);
  for (const { scenario, place } of steps) path[place.period - 1] = { label: place.label, ...recipeOf(scenario) };
  const isUniform = steps.every(({ scenario }) => scenario.status === last.status);
  const all = (key: 'tags' | 'sets'): string[] =>
    [...new Set(steps.flatMap(({ scenario }) => scenario[key]))].slice(0, 50);
  return {
    name: end.path,
    narrative: last.narrative,
    tags: all('tags'),
    sets: all('sets'),
    horizon: horizonOfPeriod(end, end.period),
    shocks: {},
    path,
    frequency: end.frequency,
    inferred: [],
    origin: last.origin,
    // A path is approved only if all of its periods were.
    status: isUniform ? last.status : 'draft',
    approval: isUniform ? last.approval : null,
  };
}

/** Each scenario or path, in the order of first appearance, with the places in `scenarios` that it was made from. */
export function joinPeriods(
  scenarios: readonly LibraryScenario[],
  places: readonly (PeriodPlace | undefined)[],
): { scenario: LibraryScenario; from: number[] }[] {
  const groups = Map.groupBy(scenarios.keys(), (i) => (places[i] ? keyOf(places[i]) : i));
  return [...groups.values()].map((from) => ({
    from,
    scenario: places[from[0]]
      ? joined(from.map((i) => ({ scenario: scenarios[i], place: places[i] as PeriodPlace })))
      : scenarios[from[0]],
  }));
}
