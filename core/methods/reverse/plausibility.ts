// How unusual a scenario is at its own horizon: the chance of losing as much, and how its shocks fit together under a
// multivariate t that is fitted to the factors that it names, and to no others. The distance is Mahalanobis's, as in
// Breuer, Jandačka, Rheinberger and Summer (2009), "How to Find Plausible, Severe, and Useful Stress Scenarios".
import type { LossModel } from '../../books/loss-model.ts';
import { listNames } from '../../errors.ts';
import type { History } from '../../market/history/history.ts';
import { SPECIFIC_RISK, withoutSpecificRisk } from '../../market/history/specific-risk.ts';
import { squaredLength, whiten, whitenEach } from '../../numerics/basis.ts';
import { choleskySolve } from '../../numerics/matrix.ts';
import { dot } from '../../numerics/statistics.ts';
import { correlationOf, standardScore } from '../../numerics/moments.ts';
import { beyondDistance, type Elliptical, fitElliptical, squaredDistances } from './elliptical.ts';
import { movesAtHorizon, warnOfFit } from './horizon-fit.ts';
import { fitLossChance, type LossChance } from './loss-chance.ts';

/** The t of some of the history's factors. Its arrays are in the order of `columns`. */
interface Marginal extends Elliptical {
  columns: readonly number[];
  /** The diagonal of the inverse correlation matrix, for the factors in the basis. */
  precisions: Float64Array;
  /** Each factor outside the basis, with its loadings on the whitened basis. */
  redundant: { column: number; loadings: Float64Array }[];
  /** The chance of a move further out than a distance, in any direction. */
  beyond(distance: number): number;
}

export interface PlausibilityFit {
  periods: number;
  /** Overlapping moves over `periods`, as they happened. */
  history: History;
  /** The book's loss on each row of `history`. */
  losses: Float64Array;
  chanceOf(loss: number): LossChance;
  /** The one last asked for, since the designer asks again for the same factors as each shock is typed. */
  marginal?: Marginal;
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
  /** The chance of losing as much on this book over the horizon. It is `chance.probability`. */
  directionalProbability: number;
  chance: LossChance;
  /** Of the t on the factors that are named. */
  nu: number;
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

export function fitPlausibility(history: History, model: LossModel, periods = 1): PlausibilityFit {
  const happened = withoutSpecificRisk(history);
  const windows = movesAtHorizon(happened, periods);
  const losses = model.losses(windows.moves);
  const withDraws = happened === history ? losses : model.losses(movesAtHorizon(history, periods).moves);
  return { periods, history: windows, losses, chanceOf: fitLossChance(withDraws, periods) };
}

function fitMarginal({ history, periods }: PlausibilityFit, columns: readonly number[]): Marginal {
  const width = columns.length;
  const moves = new Float64Array(history.rows * width);
  for (let t = 0, at = 0; t < history.rows; t++)
    for (const j of columns) moves[at++] = history.moves[t * history.factors.length + j];
  const fit = fitElliptical(moves, width, periods);
  const { basis } = fit;
  const kept = new Set(basis.kept);
  // Shrinkage shortens every distance, so a t of full rank would call a crisis ordinary. History's own are the scale.
  const shrunk = basis.shrinkage ? fitLossChance(squaredDistances(fit, moves).map(Math.sqrt), periods) : null;
  return {
    ...fit,
    columns,
    precisions: Float64Array.from(whitenEach(basis, kept.size, (k, j) => Number(basis.kept[k] === j), squaredLength)),
    redundant: [...columns.keys()]
      .filter((j) => !kept.has(j))
      .map((column) => ({ column, loadings: whiten(basis, (i) => correlationOf(fit, basis.shrinkage, i, column)) })),
    beyond: (distance) => shrunk?.(distance).probability ?? beyondDistance(distance, kept.size, fit.nu),
  };
}

/**
 * `moves` is one row in the history's factor order, and `loss` the book's loss on it. The distance is that of the
 * `named` columns' moves, whatever the others do: a scenario that leaves a factor out has not said that it stands still.
 */
export function assessPlausibility(
  whole: PlausibilityFit,
  allMoves: Float64Array,
  loss: number,
  named?: readonly number[],
): Plausibility {
  const { history, losses } = whole;
  const columns = (named?.length ? named : [...history.factors.keys()]).filter(
    (j) => history.factors[j].name !== SPECIFIC_RISK.name,
  );
  if (whole.marginal?.columns.join() !== columns.join()) whole.marginal = fitMarginal(whole, columns);
  const fit = whole.marginal;
  const { basis, nu, means, deviations } = fit;
  const factors = columns.map((j) => history.factors[j]);
  const moves = Float64Array.from(columns, (j) => allMoves[j]);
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
      factor: factors[j].name,
      move: moves[j],
      expected: moves[j] - (deviations[j] * pulls[i]) / fit.precisions[i],
      score: surprise / Math.sqrt(turbulence),
    };
  });
  const broken = fit.redundant.flatMap(({ column: j, loadings }) => {
    const gap = Math.abs(moves[j] - means[j] - deviations[j] * dot(loadings, white));
    return gap > 1e-3 * (deviations[j] || Math.abs(moves[j])) ? [factors[j].name] : [];
  });
  let exceedances = 0;
  let episodes = 0;
  let last = -Infinity;
  // A replayed move must count itself, whatever the rounding.
  const least = loss - 1e-12 * Math.abs(loss);
  for (let t = 0; t < losses.length; t++) {
    if (losses[t] < least) continue;
    exceedances++;
    if (t - last >= whole.periods) episodes++;
    last = t;
  }
  const distance = Math.sqrt(square);
  const chance = whole.chanceOf(loss);
  const warnings: string[] = [];
  warnOfFit(fit, factors, (text) => warnings.push(text));
  if (broken.length)
    warnings.push(
      `The scenario moves ${listNames(broken, 4)} apart from the other factors, which never happened in the history. It is less plausible than its distance says.`,
    );
  return {
    nu,
    distance,
    tailProbability: fit.beyond(distance),
    directionalProbability: chance.probability,
    chance,
    observations: losses.length,
    exceedances,
    episodes,
    lastExceeded: history.dates?.[last] ?? null,
    misfits: misfits.sort((a, b) => Math.abs(b.score) - Math.abs(a.score)),
    broken,
    warnings,
  };
}
