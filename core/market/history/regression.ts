// One factor's moves explained by a few broad ones: Sharpe's (1963) index model, with the factors chosen one at a time
// by Schwarz's (1978) criterion. Moves of prices are logs. There is no intercept, since a short history's drift is noise.
import { dot, sum } from '../../numerics/statistics.ts';

const MAX_FACTORS = 3;

export interface Regression {
  /** Places among the candidates, with their betas. */
  betas: [candidate: number, beta: number][];
  residuals: Float64Array;
  /** The share of the sum of squares that is explained. */
  explained: number;
}

const WEEK = 5;
const MIN_WEEKS = 26;
/** A correlation with the day before or after counts from this many standard errors. */
const LAG_SCORE = 4;

/**
 * As `regressOnBroad`, for daily moves. Where the target follows or leads a candidate by a day, as an Asian market
 * follows New York, same-day betas are far too small (Dimson 1979), so they are fitted on overlapping weeks instead.
 */
export function regressAcrossCloses(target: Float64Array, candidates: readonly Float64Array[]): Regression {
  const n = target.length;
  const sameDay = regressOnBroad(target, candidates);
  const { residuals } = sameDay;
  const isLinked = (earlier: Float64Array, later: Float64Array): boolean => {
    let total = 0;
    let squares = 0;
    for (let t = 1; t < n; t++) {
      const product = earlier[t - 1] * later[t];
      total += product;
      squares += product * product;
    }
    return Math.abs(total) > LAG_SCORE * Math.sqrt(squares);
  };
  if (n < WEEK * MIN_WEEKS || !candidates.some((moves) => isLinked(moves, residuals) || isLinked(residuals, moves)))
    return sameDay;
  const weekly = (moves: Float64Array): Float64Array =>
    new Float64Array(n - WEEK + 1).map((_, t) => sum(moves.subarray(t, t + WEEK)));
  const { betas, explained, residuals: ofWeeks } = regressOnBroad(weekly(target), candidates.map(weekly), WEEK);
  return { betas, explained, residuals: ofWeeks.map((residual) => residual / Math.sqrt(WEEK)) };
}

/**
 * Each candidate has a move for each of `target`'s. At least one is chosen, if any varies. `overlap` is how many of the
 * moves cover any one period.
 */
export function regressOnBroad(target: Float64Array, candidates: readonly Float64Array[], overlap = 1): Regression {
  const n = target.length;
  const residuals = target.slice();
  // Gram–Schmidt: each candidate less what the chosen ones explain of it, with that remainder's make-up.
  const rests = candidates.map((moves, k) => ({
    moves: moves.slice(),
    size: dot(moves, moves),
    parts: new Map([[k, 1]]),
  }));
  const betas = new Map<number, number>();
  const addParts = (to: Map<number, number>, parts: ReadonlyMap<number, number>, times: number): void =>
    parts.forEach((weight, k) => to.set(k, (to.get(k) ?? 0) + times * weight));
  const subtract = (from: Float64Array, moves: Float64Array, times: number): void => {
    for (let t = 0; t < n; t++) from[t] -= times * moves[t];
  };
  for (let chosen = 0; chosen < MAX_FACTORS; chosen++) {
    const gains = rests.map(({ moves, size }) => {
      const left = dot(moves, moves);
      return left > 1e-6 * size ? dot(moves, residuals) ** 2 / left : 0;
    });
    const gain = Math.max(0, ...gains);
    if (!gain || (chosen && (-n / overlap) * Math.log1p(-gain / dot(residuals, residuals)) < Math.log(n / overlap)))
      break;
    const [{ moves, parts }] = rests.splice(gains.indexOf(gain), 1);
    const size = dot(moves, moves);
    const beta = dot(moves, residuals) / size;
    subtract(residuals, moves, beta);
    addParts(betas, parts, beta);
    for (const other of rests) {
      const overlap = dot(moves, other.moves) / size;
      subtract(other.moves, moves, overlap);
      addParts(other.parts, parts, -overlap);
    }
  }
  return { betas: [...betas], residuals, explained: 1 - dot(residuals, residuals) / (dot(target, target) || 1) };
}
