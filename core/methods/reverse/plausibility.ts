// How unusual a scenario is at its own horizon: under a fitted multivariate t, and against history's losses.
// `fitPlausibility` is slow and `assessPlausibility` takes milliseconds. The fit also serves `complete`.
import type { LossModel } from '../../books/loss-model.ts';
import { listNames } from '../../errors.ts';
import type { History } from '../../market/history/history.ts';
import { squaredLength, whiten, whitenEach } from '../../numerics/basis.ts';
import { choleskySolve } from '../../numerics/matrix.ts';
import { dot } from '../../numerics/statistics.ts';
import { correlationOf, standardScore } from '../../numerics/moments.ts';
import { basisOf, beyondAlong, beyondDistance } from './elliptical.ts';
import { fitAtHorizon, type HorizonFit } from './horizon-fit.ts';

export interface PlausibilityFit extends HorizonFit {
  /** The book's loss on each row of `history`. */
  losses: Float64Array;
  /** The diagonal of the inverse correlation matrix, for the factors in the basis. */
  precisions: Float64Array;
  /** Each factor outside the basis, with its loadings on the whitened basis. */
  redundant: { column: number; loadings: Float64Array }[];
}

export interface Misfit {
  factor: string;
  move: number;
  /** What the other shocks imply for this factor. */
  expected: number;
  /** move − expected, in standard deviations of that difference given how extreme the other shocks are. */
  score: number;
}

export interface Plausibility {
  /** Mahalanobis, in standard deviations. */
  distance: number;
  /** The chance of a move at least this far out, in any direction. */
  tailProbability: number;
  /** The chance of a move at least this far out in the scenario's own direction. */
  directionalProbability: number;
  /** Of `observations` overlapping moves, `exceedances` lost as much, in `episodes` that share no period. */
  observations: number;
  exceedances: number;
  episodes: number;
  lastExceeded: string | null;
  /** Worst first. */
  misfits: Misfit[];
  /** Factors whose shock breaks a relation that held exactly in history. The distance leaves them out. */
  broken: string[];
  warnings: string[];
}

/** What distances need, on the factors in `columns`, whose basis is `basis`. */
function onColumns(
  fit: HorizonFit,
  basis: HorizonFit['basis'],
  columns: readonly number[],
): Pick<PlausibilityFit, 'basis' | 'precisions' | 'redundant'> {
  const kept = new Set(basis.kept);
  return {
    basis,
    precisions: Float64Array.from(whitenEach(basis, kept.size, (k, j) => Number(basis.kept[k] === j), squaredLength)),
    redundant: columns
      .filter((j) => !kept.has(j))
      .map((column) => ({ column, loadings: whiten(basis, (i) => correlationOf(fit, basis.shrinkage, i, column)) })),
  };
}

export function fitPlausibility(history: History, model: LossModel, periods = 1): PlausibilityFit {
  const fit = fitAtHorizon(history, periods);
  return { ...fit, losses: model.losses(fit.history.moves), ...onColumns(fit, fit.basis, [...fit.means.keys()]) };
}

/** The marginal last asked for, since the designer asks again for the same factors as each shock is typed. */
const marginals = new WeakMap<PlausibilityFit, [key: string, marginal: PlausibilityFit]>();

/** A marginal of a multivariate t is a t with the same ν. */
function marginalOf(fit: PlausibilityFit, columns: readonly number[]): PlausibilityFit {
  if (columns.length === fit.width) return fit;
  const key = columns.join();
  const last = marginals.get(fit);
  const marginal = last?.[0] === key ? last[1] : { ...fit, ...onColumns(fit, basisOf(fit, columns), columns) };
  marginals.set(fit, [key, marginal]);
  return marginal;
}

/**
 * `moves` is one row in the history's factor order, and `loss` the book's loss on it. The chance is that of the
 * `named` columns' moves, whatever the others do: a scenario that leaves a factor out has not said that it stands still.
 */
export function assessPlausibility(
  whole: PlausibilityFit,
  moves: Float64Array,
  loss: number,
  named?: readonly number[],
): Plausibility {
  const fit = named?.length ? marginalOf(whole, named) : whole;
  const { basis, nu, means, deviations, history, losses } = fit;
  const rank = basis.kept.length;
  const scores = moves.map((move, j) => standardScore(fit, j, move));
  const white = whiten(basis, (j) => scores[j]);
  const square = squaredLength(white);
  const pulls = choleskySolve(
    basis.lower,
    Float64Array.from(basis.kept, (j) => scores[j]),
  );
  const misfits = basis.kept.map((j, i): Misfit => {
    const surprise = pulls[i] / Math.sqrt(fit.precisions[i]);
    const turbulence = (nu - 2 + Math.max(0, square - surprise ** 2)) / (nu + rank - 3);
    return {
      factor: history.factors[j].name,
      move: moves[j],
      expected: moves[j] - (deviations[j] * pulls[i]) / fit.precisions[i],
      score: surprise / Math.sqrt(turbulence),
    };
  });
  const broken = fit.redundant.flatMap(({ column: j, loadings }) => {
    const gap = Math.abs(moves[j] - means[j] - deviations[j] * dot(loadings, white));
    return gap > 1e-3 * (deviations[j] || Math.abs(moves[j])) ? [history.factors[j].name] : [];
  });
  let exceedances = 0;
  let episodes = 0;
  let last = -Infinity;
  // A replayed move must count itself, whatever the rounding.
  const least = loss - 1e-12 * Math.abs(loss);
  for (let t = 0; t < losses.length; t++) {
    if (losses[t] < least) continue;
    exceedances++;
    if (t - last >= fit.periods) episodes++;
    last = t;
  }
  const distance = Math.sqrt(square);
  return {
    distance,
    tailProbability: beyondDistance(distance, rank, nu),
    directionalProbability: beyondAlong(distance, nu),
    observations: losses.length,
    exceedances,
    episodes,
    lastExceeded: history.dates?.[last] ?? null,
    misfits: misfits.sort((a, b) => Math.abs(b.score) - Math.abs(a.score)),
    broken,
    warnings: broken.length
      ? [
          `The scenario moves ${listNames(broken, 4)} apart from the other factors, which never happened in the history. It is less plausible than its distance says.`,
        ]
      : [],
  };
}
