// Owen's empirical likelihood for the mean of one variable.
import { chiSquareQuantile } from '../../numerics/distributions.ts';
import { findRoot } from '../../numerics/solve.ts';
import { extent, mean } from '../../numerics/statistics.ts';

/** −2 log of the likelihood ratio at `candidate`; infinite outside the data. */
export function meanStatistic(values: Float64Array, candidate: number): number {
  const [min, max] = extent(values);
  if (candidate <= min || candidate >= max) return min === max && candidate === min ? 0 : Infinity;
  const gaps = values.map((value) => (value - candidate) / (max - min));
  const slope = (lambda: number): number => gaps.reduce((total, gap) => total + gap / (1 + lambda * gap), 0);
  // No weight may exceed 1, which brackets the multiplier.
  const reach = (1 / values.length - 1) * (max - min);
  const lambda = findRoot(slope, reach / (max - candidate), reach / (min - candidate));
  return 2 * gaps.reduce((total, gap) => total + Math.log1p(lambda * gap), 0);
}

export function meanInterval(values: Float64Array, level: number): [low: number, high: number] {
  const [[min, max], centre, critical] = [extent(values), mean(values), chiSquareQuantile(level, 1)];
  if (!(min < centre && centre < max)) return [min, max];
  const excess = (candidate: number): number => meanStatistic(values, candidate) - critical;
  return [findRoot(excess, min, centre, 1e-11), findRoot(excess, centre, max, 1e-11)];
}
