import { type LossModel, lossOf } from '../../books/loss-model.ts';
import { findRoot } from '../../numerics/solve.ts';

/** origin + κ(point − origin) */
export function scaleFrom(origin: Float64Array, point: Float64Array, kappa: number): Float64Array {
  return point.map((value, j) => origin[j] + kappa * (value - origin[j]));
}

/** The κ at which the path from `origin` through `point` loses exactly `threshold`; null if none up to `reach` does. */
export function matchedKappa(
  model: LossModel,
  origin: Float64Array,
  point: Float64Array,
  threshold: number,
  reach = 4,
): number | null {
  const excess = (kappa: number): number => lossOf(model, scaleFrom(origin, point, kappa)) - threshold;
  if (excess(0) >= 0) return null;
  for (let kappa = 0.125; kappa <= reach; kappa += 0.125) {
    if (excess(kappa) >= 0) return findRoot(excess, kappa - 0.125, kappa);
  }
  return null;
}
