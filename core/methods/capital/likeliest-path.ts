// The likeliest path of a first-order vector autoregression on which a bank's capital falls to a target. With normal
// shocks that is the shortest vector of standardised shocks that does it: the design point of Hasofer and Lind (1974).
// Each step turns towards the gradient, and then finds the target along that direction, so every step is a solution.
import { cholesky, covariance, forwardSolve } from '../../numerics/matrix.ts';
import { withLength } from '../../numerics/basis.ts';
import { findRoot } from '../../numerics/solve.ts';
import { dot } from '../../numerics/statistics.ts';
import { fitAutoregression } from '../reverse/autoregression.ts';

/** Arrays are quarters × variables. */
export interface MacroModel {
  /** The change in each variable from today, under standardised shocks. */
  pathOf(shocks: Float64Array): Float64Array;
  shocksOf(path: Float64Array): Float64Array;
}

/** `changes` is quarters × variables of history. Null where the variables' shocks are collinear. */
export function fitMacroModel(changes: Float64Array, width: number): MacroModel | null {
  const { intercepts, coefficients, residuals } = fitAutoregression(changes, width, () => true);
  const lower = cholesky(covariance(residuals, width), width);
  if (!lower) return null;
  const forecast = (last: Float64Array): Float64Array =>
    intercepts.map((intercept, i) => intercept + dot(coefficients[i], last));
  return {
    pathOf(shocks) {
      const path = new Float64Array(shocks.length);
      for (let at = 0, last = changes.subarray(-width); at < path.length; at += width) {
        const own = shocks.subarray(at, at + width);
        last = forecast(last).map((mean, i) => mean + dot(lower.subarray(i * width, i * width + i + 1), own));
        last.forEach((change, i) => (path[at + i] = (path[at - width + i] ?? 0) + change));
      }
      return path;
    },
    shocksOf(path) {
      const shocks = new Float64Array(path.length);
      for (let at = 0, last = changes.subarray(-width); at < path.length; at += width) {
        const expected = forecast(last);
        last = expected.map((_, i) => path[at + i] - (path[at - width + i] ?? 0));
        shocks.set(
          forwardSolve(
            lower,
            last.map((change, i) => change - expected[i]),
          ),
          at,
        );
      }
      return shocks;
    },
  };
}

/** The first of `step`, 2 × `step`, … up to `most` at which `headroom` is gone, refined to the crossing. Null if none. */
export function firstCrossing(headroom: (x: number) => number, step: number, most: number): number | null {
  if (headroom(0) <= 0) return 0;
  for (let x = step; x <= most; x += step) if (headroom(x) <= 0) return findRoot(headroom, x - step, x, 1e-10);
  return null;
}

const MAX_DISTANCE = 60;
const MAX_STEPS = 25;

/** The shortest shocks at which `headroom` is zero, from the best of several starting directions. Null if none gets there. */
export function designPoint(
  headroom: (shocks: Float64Array) => number,
  starts: readonly Float64Array[],
): { shocks: Float64Array; distance: number } | null {
  function along(direction: Float64Array): { shocks: Float64Array; distance: number } {
    const isZero = !dot(direction, direction);
    const distance = isZero
      ? null
      : firstCrossing((length) => headroom(withLength(direction, length)), 2, MAX_DISTANCE);
    return distance === null
      ? { shocks: direction, distance: Infinity }
      : { shocks: withLength(direction, distance), distance };
  }
  let best = starts.map(along).reduce((a, b) => (b.distance < a.distance ? b : a));
  if (best.distance === Infinity) return null;
  for (let step = 0; step < MAX_STEPS && best.distance > 0; step++) {
    const { shocks, distance } = best;
    const descent = shocks.map(
      (shock, k) => headroom(shocks.with(k, shock - 0.01)) - headroom(shocks.with(k, shock + 0.01)),
    );
    if (!dot(descent, descent)) break;
    const towards = withLength(descent, distance);
    for (let turn = 1; turn > 0.1 && best.distance === distance; turn /= 2) {
      const tried = along(shocks.map((shock, k) => shock + turn * (towards[k] - shock)));
      if (tried.distance < distance * (1 - 1e-4)) best = tried;
    }
    if (best.distance === distance) break;
  }
  return best;
}
