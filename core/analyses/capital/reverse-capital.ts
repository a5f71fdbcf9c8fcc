// Reverse stress tests on capital: the multiple of a path that takes CET1 to a target, and the likeliest path that does.
import type { Warn } from '../../caveat.ts';
import { listNames } from '../../errors.ts';
import { type Factor, isRate } from '../../market/factor.ts';
import { ECONOMY_KEYS } from '../../market/vocabulary/economy.ts';
import { designPoint, firstCrossing, fitMacroModel } from '../../methods/capital/likeliest-path.ts';
import { interpolate } from '../../numerics/interpolate.ts';
import type { PathPeriod, Recipe, Rule } from '../../scenarios/recipe.ts';
import { scaleShock } from '../../scenarios/rules.ts';
import { type Shock, withUnit } from '../../scenarios/shocks.ts';
import type { BankBook } from './bank-book.ts';
import type { BankMarket, Quarter } from './bank-market.ts';
import { isPandemic, quarterLabel, type QuarterlySeries, quarterlySeries } from './economy.ts';
import type { Segment } from './loan-segments.ts';
import type { Projector } from './projector.ts';

const MAX_MULTIPLE = 10;
/** Ten years: a model of fewer quarters has seen at most one recession. */
const MIN_HISTORY = 40;

export interface ReverseSetting {
  bankBook: BankBook;
  market: BankMarket;
  segments: readonly Segment[];
  project: Projector;
  path: readonly Quarter[];
  quartersPerPeriod: number;
  target: number;
  warn: Warn;
}

/** A path that can be saved to the library. The economy is written as rules, which hold whether or not its series are loaded. */
function recipeOf({ market, quartersPerPeriod }: ReverseSetting, path: readonly Quarter[]): Recipe {
  const periods = path
    .filter((_, q) => (q + 1) % quartersPerPeriod === 0)
    .map(({ moves }): PathPeriod => {
      const shockTo = (j: number): Shock => withUnit(moves[j], market.factors[j]);
      const named = market.factors.flatMap(({ name }, j) =>
        moves[j] && j < market.loaded ? [[name, shockTo(j)] as const] : [],
      );
      // The rule on all property comes before the narrower one on houses.
      const rules = ECONOMY_KEYS.toReversed().flatMap((key): Rule[] => {
        const j = market.economy[key];
        const { kind, tags } = market.factors[j];
        return j < market.loaded
          ? []
          : [{ where: { kind, ...(tags && { tags }) }, shock: shockTo(j), source: 'Reverse stress test on capital' }];
      });
      return { shocks: Object.fromEntries(named), ...(rules.length > 0 && { rules }) };
    });
  return { shocks: {}, path: periods, frequency: quartersPerPeriod === 4 ? 'yearly' : 'quarterly' };
}

export interface ReversePath {
  recipe: Recipe;
  ratios: number[];
  /** By quarter: the rise in unemployment, in points. */
  unemployment: number[];
}

function describe(setting: ReverseSetting, path: readonly Quarter[]): ReversePath {
  return {
    recipe: recipeOf(setting, path),
    ratios: setting.project(path).periods.map(({ ratio }) => ratio),
    unemployment: setting.market.economyOf(path).unemployment,
  };
}

/** Null where no multiple up to `MAX_MULTIPLE` reaches the target. `original` supplies the shocks to positions. */
export function scaledToTarget(setting: ReverseSetting, original: Recipe): (ReversePath & { multiple: number }) | null {
  const { market, project, path, target, warn } = setting;
  const multiple = firstCrossing((trial) => project(market.scaled(path, trial)).minRatio - target, 0.25, MAX_MULTIPLE);
  if (multiple === null)
    warn(
      `No multiple of the path up to ${MAX_MULTIPLE} takes CET1 to the target. Choose a path that hurts this bank, or a higher target. Given loss rates are not multiplied.`,
      { code: 'target-not-reached' },
    );
  if (multiple === 0)
    warn('CET1 reaches the target even with no shock at all. Choose a lower target.', {
      code: 'target-already-reached',
    });
  if (multiple === null) return null;
  const scaled = describe(setting, market.scaled(path, multiple));
  const times = (shock?: string): string | undefined => shock && (scaleShock(shock, multiple) as string);
  scaled.recipe.path?.forEach((period, p) => {
    const positions = original.path?.[p]?.positions;
    if (period && positions)
      period.positions = positions.map((one) => ({ ...one, spread: times(one.spread), price: times(one.price) }));
  });
  return { ...scaled, multiple };
}

/** Prices are modelled in logs, and all else in levels. */
const isLogged = ({ move }: Factor): boolean => move === 'relative' || move === 'log';

type Variable = QuarterlySeries & { column: number };

/** The quarters in which every variable has a change, and those changes, quarters × variables. */
function commonChanges(variables: readonly Variable[]): { quarters: number[]; changes: Float64Array } {
  const changeIn = (quarter: number): number[] =>
    variables.map(({ values, factor }) => {
      const [before, after] = [quarter - 1, quarter].map((one) => values.get(one) ?? NaN);
      return isLogged(factor) ? Math.log(after / before) : after - before;
    });
  const quarters = [...variables[0].values.keys()].filter(
    (quarter) => !isPandemic(quarter) && changeIn(quarter).every(Number.isFinite),
  );
  return { quarters, changes: Float64Array.from(quarters.flatMap(changeIn)) };
}

export interface LikeliestPath extends ReversePath {
  /** The length of its standardised shocks, over all quarters and variables. */
  distance: number;
  variables: string[];
  /** The quarters of history that the model is fitted to. */
  from: string;
  to: string;
}

/** The model has the series that the loss models follow, and the two ends of the home curve if their history is long enough. */
export function likeliestToTarget(setting: ReverseSetting): LikeliestPath | null {
  const { bankBook, market, segments, project, path, target, warn } = setting;
  const { factors } = market;
  const refuse = (reason: string): null => (
    warn(`There is no likeliest path, because ${reason}`, {
      code: 'no-macro-model',
      severity: 'low',
      action: { label: 'Load market data', screen: 'data' },
    }),
    null
  );
  const followed = [...new Set(segments.flatMap(({ follows }) => follows))];
  if (!followed.length) return refuse('no segment’s losses follow the economy.');
  const lacking = followed.filter((j) => j >= market.loaded || factors[j].move === 'given');
  if (lacking.length)
    return refuse(
      `there is no history of the levels of ${listNames(lacking.map((j) => factors[j].name))}. Load it, from the Federal Reserve’s historic table for example.`,
    );
  const variableOf = (column: number): Variable => ({
    ...quarterlySeries(market.data, factors[column].name, bankBook.market.asOf),
    factor: factors[column],
    column,
  });

  const { book, entries } = bankBook;
  const home = entries.find(
    ({ curve, position }) => curve && (position.currency ?? book.currency) === book.currency,
  )?.curve;
  const points = Object.entries(home?.points ?? {})
    .map(([name, years]) => ({ column: factors.findIndex((one) => one.name === name), years }))
    .sort((a, b) => a.years - b.years);
  const isUsable =
    points.length > 0 &&
    points.every(
      ({ column }) =>
        isRate(factors[column]) &&
        factors[column].move === 'absolute' &&
        factors[column].unit === factors[points[0].column].unit &&
        !followed.includes(column),
    );
  const ends = isUsable ? [...new Set([points[0], points.findLast(({ years }) => years <= 10) ?? points[0]])] : [];
  const withRates = [...followed, ...ends.map(({ column }) => column)].map(variableOf);
  const hasRates = ends.length > 0 && commonChanges(withRates).quarters.length >= 1.5 * MIN_HISTORY;
  const variables = hasRates ? withRates : withRates.slice(0, followed.length);
  const width = variables.length;
  const { quarters, changes } = commonChanges(variables);
  const model = quarters.length >= MIN_HISTORY ? fitMacroModel(changes, width) : null;
  if (!model)
    return refuse(
      `${listNames(variables.map(({ factor }) => factor.name))} share fewer than ${MIN_HISTORY} quarters of history, or do not vary apart. Load a longer one.`,
    );

  const { quartersPerPeriod } = setting;
  function quartersOf(shocks: Float64Array): Quarter[] {
    const modelled = model?.pathOf(shocks) as Float64Array;
    const rowIn = (q: number): Float64Array =>
      q < 0 ? new Float64Array(width) : modelled.subarray(q * width, (q + 1) * width);
    function movesIn(q: number): Float64Array {
      const row = rowIn(q);
      const moves = new Float64Array(factors.length);
      variables.forEach(
        ({ factor, column }, k) => (moves[column] = factor.move === 'relative' ? Math.expm1(row[k]) : row[k]),
      );
      if (hasRates)
        for (const { column, years } of points)
          moves[column] = interpolate(
            ends.map((end) => end.years),
            row.subarray(followed.length),
            years,
          );
      return market.floored(moves);
    }
    // A yearly path is saved by its years' ends, so it is searched as it will be read.
    return path.map((_, q) => {
      const passed = q % quartersPerPeriod;
      const weight = (passed + 1) / quartersPerPeriod;
      if (weight === 1) return { moves: movesIn(q) };
      const before = movesIn(q - passed - 1);
      return {
        moves: movesIn(q - passed - 1 + quartersPerPeriod).map((move, j) => weight * move + (1 - weight) * before[j]),
      };
    });
  }
  const chosen = Float64Array.from(
    path.flatMap(({ moves }) =>
      variables.map(({ factor, column }) =>
        factor.move === 'relative' ? Math.log1p(Math.max(moves[column], -0.9999)) : moves[column],
      ),
    ),
  );
  // The second start is a plain recession, in case the chosen path does the bank no harm.
  const recession = chosen.map((_, at) =>
    at >= 6 * width || at % width >= followed.length
      ? 0
      : variables[at % width].column === market.economy.unemployment
        ? 1
        : -1,
  );
  const found = designPoint(
    (shocks) => project(quartersOf(shocks)).minRatio - target,
    [model.shocksOf(chosen), recession],
  );
  if (!found) return refuse('no path of the macro model takes CET1 to the target.');
  return {
    ...describe(setting, quartersOf(found.shocks)),
    distance: found.distance,
    variables: variables.map(({ factor }) => factor.name),
    from: quarterLabel(quarters[0]),
    to: quarterLabel(quarters[quarters.length - 1]),
  };
}
