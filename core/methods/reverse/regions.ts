// Empirical-likelihood intervals and regions for a mean. A region is convex, and its furthest point in any direction
// has weights proportional to 1/(1 + τ × shortfall from the furthest row), so each edge point is one root in τ.
// Glasserman, Kang and Kang (2015), section 3; the search for the edge is ours, checked against the likelihood ratio.
import { chiSquareQuantile } from '../../numerics/distributions.ts';
import { findRoot } from '../../numerics/solve.ts';
import { dot, extent, mean, sum } from '../../numerics/statistics.ts';

export type Pair = [number, number];

const DIRECTIONS = 60;

/** The weights that give `values` their greatest mean among those whose statistic is `critical`. */
export function furthestWeights(values: Float64Array, critical: number): Float64Array {
  const [min, max] = extent(values);
  const n = values.length;
  if (!(max - min > 1e-13 * Math.abs(max))) return values.map(() => 1 / n);
  const gaps = values.map((value) => (max - value) / (max - min));
  const excess = (logTau: number): number => {
    const tau = Math.exp(logTau);
    let total = 0;
    let logs = 0;
    let product = 1;
    for (let i = 0; i < n; i++) {
      const term = 1 + tau * gaps[i];
      total += 1 / term;
      if ((product *= term) < 1e200) continue;
      logs += Math.log(product);
      product = 1;
    }
    // The root of the statistic is nearer to a straight line, which speeds the search.
    return Math.sqrt(Math.max(0, 2 * (logs + Math.log(product) + n * Math.log(total / n)))) - Math.sqrt(critical);
  };
  const tau = Math.exp(excess(-14) >= 0 ? -14 : findRoot(excess, -14, 60, 1e-12));
  const weights = gaps.map((gap) => 1 / (1 + tau * gap));
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

/** The least and greatest mean whose statistic is at most `critical`. */
export function meanRange(values: Float64Array, critical: number): Pair {
  const negated = values.map((value) => -value);
  return [dot(furthestWeights(negated, critical), values), dot(furthestWeights(values, critical), values)];
}

export const meanInterval = (values: Float64Array, level: number): Pair =>
  meanRange(values, chiSquareQuantile(level, 1));

/** Centred and of unit length, or zeros where the values do not vary beyond `noise`. */
function unit(values: Float64Array, noise: number): Float64Array {
  const centre = mean(values);
  const centred = values.map((value) => value - centre);
  const length = Math.sqrt(dot(centred, centred));
  return centred.map((value) => (length > noise ? value / length : 0));
}

/** The closed edge of the region for the mean of (x, y). Collinear points give a segment, and one point itself. */
export function meanContour(x: Float64Array, y: Float64Array, level: number): Pair[] {
  const critical = chiSquareQuantile(level, 2);
  // Directions are spread evenly over uncorrelated axes, so that a thin region is drawn as finely as a round one.
  const [first, other] = [x, y].map((values) => unit(values, 1e-12 * Math.abs(values[0])));
  const overlap = dot(first, other);
  const second = unit(
    other.map((value, i) => value - overlap * first[i]),
    1e-7,
  );
  const edge = Array.from({ length: DIRECTIONS }, (_, k): Pair => {
    const angle = (2 * Math.PI * (k + 0.5)) / DIRECTIONS;
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    const weights = furthestWeights(
      first.map((value, i) => cos * value + sin * second[i]),
      critical,
    );
    return [dot(weights, x), dot(weights, y)];
  });
  return [...edge, edge[0]];
}
