// From the mean of the tail to the most likely scenario: Glasserman, Kang and Kang, sections 2 and 4.
import { z } from 'zod';
import { type LossModel, lossOf } from '../../books/loss-model.ts';
import { floorMoves } from '../../market/bounds.ts';
import { columnMeans } from '../../numerics/matrix.ts';
import { findRoot } from '../../numerics/solve.ts';
import { mean } from '../../numerics/statistics.ts';
import { NU_MAX } from '../../numerics/student-fit.ts';

export const scalingSchema = z
  .enum(['matched', 'asymptotic'])
  .default('matched')
  .meta({
    title: 'Scaling',
    advanced: true,
    labels: { matched: 'Matched to the threshold', asymptotic: 'Asymptotic, (ν − 1)/ν' },
  });

export const asymptoticKappa = (nu: number): number => (nu === NU_MAX ? 1 : (nu - 1) / nu);

/** origin + κ(point − origin), with no level below its kind's least. */
export function scaleFrom(model: LossModel, origin: Float64Array, point: Float64Array, kappa: number): Float64Array {
  const scaled = point.map((value, j) => origin[j] + kappa * (value - origin[j]));
  floorMoves(model.factors, scaled);
  return scaled;
}

/**
 * The least κ at which the path from `origin` through `point` loses `threshold`; null if none up to `reach` does.
 * Where the loss jumps past the threshold, as when a bank fails, κ is just beyond the jump.
 */
export function matchedKappa(
  model: LossModel,
  origin: Float64Array,
  point: Float64Array,
  threshold: number,
  reach = 4,
): number | null {
  const excess = (kappa: number): number => lossOf(model, scaleFrom(model, origin, point, kappa)) - threshold;
  // Rounding must not hide a row that loses exactly the threshold.
  const slack = 1e-13 * excess(0);
  if (slack >= 0) return null;
  for (let kappa = 0.125; kappa <= reach; kappa += 0.125) {
    if (!(excess(kappa) >= slack)) continue;
    const root = findRoot((at) => excess(at) - slack, kappa - 0.125, kappa);
    return [root, root + 1e-12].find((at) => excess(at) >= 2 * slack) ?? kappa;
  }
  return null;
}

/**
 * The most likely scenario if the moves and the loss were jointly normal. For a linear book this is
 * μ + Σc(ℓ − c·μ)/(c·Σc), since Σc is the covariance of the moves with the loss.
 */
export function normalScenario(moves: Float64Array, losses: Float64Array, threshold: number): Float64Array {
  const width = moves.length / losses.length;
  const means = columnMeans(moves, width);
  const meanLoss = mean(losses);
  const products = new Float64Array(width);
  let squares = 0;
  losses.forEach((loss, t) => {
    squares += (loss - meanLoss) ** 2;
    for (let j = 0; j < width; j++) products[j] += (loss - meanLoss) * (moves[t * width + j] - means[j]);
  });
  return means.map((centre, j) => centre + (squares ? (products[j] / squares) * (threshold - meanLoss) : 0));
}
