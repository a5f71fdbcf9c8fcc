// Fills in a partial scenario with the conditional distribution of the fitted multivariate t.
// Fit once with `fitAtHorizon`; `complete` then takes milliseconds.
// Ding (2016), On the conditional distribution of the multivariate t distribution. Moves are in each factor's own unit.
import { listNames } from '../../errors.ts';
import { floorMoves } from '../../market/bounds.ts';
import { squaredLength, whiten } from '../../numerics/basis.ts';
import { tQuantile } from '../../numerics/distributions.ts';
import { dot } from '../../numerics/statistics.ts';
import { correlationOf, standardScore } from '../../numerics/moments.ts';
import { basisOf } from './elliptical.ts';
import { type HorizonFit } from './horizon-fit.ts';

/** Below this share of variance, an inferred shock is little more than the factor's average move. */
export const WEAK_EXPLANATION = 0.2;

/** Arrays are in the order of the history's factors. */
export interface Completion {
  /** The fixed moves as given, and the conditional mean of the rest. */
  moves: Float64Array;
  low: Float64Array;
  high: Float64Array;
  /** The share of each factor's variance that the fixed ones explain; 1 for those. */
  explained: Float64Array;
  /** Its mean over the inferred factors; null when there are none. */
  meanExplained: number | null;
  /** The Mahalanobis distance of the fixed moves alone. */
  distance: number;
  warnings: string[];
}

/** `fixed` maps a factor's column to its move. `level` is the probability within each interval. */
export function complete(fit: HorizonFit, fixed: ReadonlyMap<number, number>, level = 0.9): Completion {
  const { nu, means, deviations, history } = fit;
  const basis = basisOf(fit, [...fixed.keys()]);
  const given = whiten(basis, (j) => standardScore(fit, j, fixed.get(j) as number));
  const square = squaredLength(given);
  const degrees = nu + basis.kept.length;
  // Under a t, extreme fixed shocks imply a turbulent market, and so wider intervals for the rest.
  const reach = tQuantile((1 + level) / 2, degrees) * Math.sqrt((nu - 2 + square) / degrees);
  const [moves, low, high, explained] = [0, 1, 2, 3].map(() => new Float64Array(fit.width));
  const inferred: number[] = [];
  const conflicting: number[] = [];
  const kept = new Set(basis.kept);
  for (let j = 0; j < fit.width; j++) {
    const typed = fixed.get(j);
    if (!kept.has(j)) {
      const loadings = whiten(basis, (i) => correlationOf(fit, basis.shrinkage, i, j));
      explained[j] = deviations[j] ? Math.min(1, squaredLength(loadings)) : 1;
      moves[j] = means[j] + deviations[j] * dot(loadings, given);
      const half = reach * deviations[j] * Math.sqrt(1 - explained[j]);
      [low[j], high[j]] = [moves[j] - half, moves[j] + half];
      if (typed === undefined) inferred.push(j);
      else if (Math.abs(typed - moves[j]) > 1e-3 * (deviations[j] || Math.abs(typed))) conflicting.push(j);
    }
    if (typed === undefined) continue;
    explained[j] = 1;
  }
  const floored = [moves, low, high]
    .map((values) => floorMoves(history.factors, values))[0]
    .filter((j) => !fixed.has(j));
  for (const [j, typed] of fixed) moves[j] = low[j] = high[j] = typed;
  const weak = fixed.size ? inferred.filter((j) => explained[j] < WEAK_EXPLANATION) : [];
  const notes: [number[], (names: string) => string][] = [
    [
      weak,
      (names) =>
        `The fixed shocks explain under ${100 * WEAK_EXPLANATION}% of the variance of ${names}, so what is inferred there is little better than a guess. Fix more shocks.`,
    ],
    [
      conflicting,
      (names) =>
        `In the history, ${names} never moved apart from the other fixed factors. The shocks are kept as typed, but nothing is inferred from them.`,
    ],
    [floored, (names) => `The inferred fall in ${names} would take it below zero, and is held just short of 100%.`],
    [
      basis.shrinkage ? basis.kept : [],
      () =>
        `There are too few moves for so many fixed factors, so correlations are shrunk ${Math.round(100 * basis.shrinkage)}% towards zero.`,
    ],
  ];
  const named = (columns: number[]): string =>
    listNames(
      columns.map((j) => history.factors[j].name),
      4,
    );
  return {
    moves,
    low,
    high,
    explained,
    meanExplained: inferred.length ? inferred.reduce((total, j) => total + explained[j], 0) / inferred.length : null,
    distance: Math.sqrt(square),
    warnings: notes.flatMap(([columns, text]) => (columns.length ? [text(named(columns))] : [])),
  };
}
