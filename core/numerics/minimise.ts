// Newton's method within bounds, damped as by Levenberg and Marquardt, so that the Hessian may be singular or indefinite.
import { choleskySolve, cholesky } from './matrix.ts';
import { dot } from './statistics.ts';

/** Its values should be of order 1. */
export interface Smooth {
  value(x: Float64Array): number;
  /** The Hessian is size × size. */
  derivatives(x: Float64Array): { gradient: Float64Array; hessian: Float64Array };
}

export interface Box {
  lower: readonly number[];
  upper: readonly number[];
}

const MAX_STEPS = 200;
const MIN_DAMPING = 1e-10;
const MAX_DAMPING = 1e12;
/** A rise in the value this small is rounding. */
const NOISE = 1e-13;
/** A step that promises less than this ends the search. */
const NEGLIGIBLE = 1e-19;

/** Where a damped step ends. A variable that would leave the box stops at its side, and the rest are solved again. */
function stepFrom(
  x: Float64Array,
  { gradient, hessian }: ReturnType<Smooth['derivatives']>,
  { lower, upper }: Box,
  damping: number,
): Float64Array | null {
  const size = x.length;
  const next = x.slice();
  let free = [...x.keys()].filter(
    (i) => !(x[i] <= lower[i] && gradient[i] > 0) && !(x[i] >= upper[i] && gradient[i] < 0),
  );
  while (free.length) {
    const count = free.length;
    const matrix = new Float64Array(count * count);
    const downhill = new Float64Array(count);
    free.forEach((i, a) => {
      free.forEach((j, b) => (matrix[a * count + b] = hessian[i * size + j]));
      matrix[a * count + a] += damping * (Math.abs(hessian[i * size + i]) + 1e-3);
      downhill[a] = -gradient[i];
      for (let j = 0; j < size; j++) downhill[a] -= hessian[i * size + j] * (next[j] - x[j]);
    });
    const factor = cholesky(matrix, count);
    if (!factor) return null;
    const step = choleskySolve(factor, downhill);
    const ends = free.map((i, a) => Math.min(upper[i], Math.max(lower[i], x[i] + step[a])));
    const inside = free.filter((i, a) => ends[a] === x[i] + step[a]);
    free.forEach((i, a) => (inside.length === count || !inside.includes(i)) && (next[i] = ends[a]));
    free = inside.length === count ? [] : inside;
  }
  return next;
}

/** A local minimum. The search gives up once the value is below `floor`. */
export function minimise(
  f: Smooth,
  start: readonly number[],
  box: Box,
  floor = -Infinity,
): { x: Float64Array; converged: boolean } {
  let x: Float64Array = Float64Array.from(start);
  let value = f.value(x);
  let damping = MIN_DAMPING;
  for (let steps = 0; steps < MAX_STEPS && value >= floor; steps++) {
    const derivatives = f.derivatives(x);
    for (; ; damping = Math.max(1e-4, 5 * damping)) {
      if (damping > MAX_DAMPING) return { x, converged: false };
      const next = stepFrom(x, derivatives, box, damping);
      const nextValue = next ? f.value(next) : NaN;
      if (!next || !(nextValue <= value + NOISE)) continue;
      const change = next.map((to, i) => to - x[i]);
      if (Math.abs(dot(derivatives.gradient, change)) < NEGLIGIBLE) return { x: next, converged: true };
      [x, value] = [next, nextValue];
      break;
    }
    damping = damping < 1e-4 ? MIN_DAMPING : damping / 10;
  }
  return { x, converged: false };
}
