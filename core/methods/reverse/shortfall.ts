// Marginal expected shortfall and its variance: Glasserman, Kang and Kang, section 6.
import type { LossModel } from '../../books/loss-model.ts';
import { chiSquareSurvival } from '../../numerics/distributions.ts';
import { row } from '../../numerics/matrix.ts';
import { mean, sampleVariance } from '../../numerics/statistics.ts';
import { meanStatistic } from './likelihood.ts';

export interface PartMoments {
  means: Float64Array;
  /** Divides by rows − 1; zeros for a single row. */
  variances: Float64Array;
  /** With `severities`. */
  covariances: Float64Array;
}

/** Of each part's loss over `rows` of `moves`, by Welford's updates, so that memory does not grow with rows × parts. */
export function partMoments(
  model: LossModel,
  moves: Float64Array,
  rows: readonly number[],
  severities: Float64Array,
): PartMoments {
  const [means, squares, products] = [0, 1, 2].map(() => new Float64Array(model.parts.length));
  const centre = mean(rows.map((t) => severities[t]));
  rows.forEach((t, i) => {
    const losses = model.partLosses(row(moves, model.factors.length, t));
    for (let p = 0; p < means.length; p++) {
      const gap = losses[p] - means[p];
      means[p] += gap / (i + 1);
      squares[p] += gap * (losses[p] - means[p]);
      products[p] += losses[p] * (severities[t] - centre);
    }
  });
  const degrees = Math.max(1, rows.length - 1);
  return { means, variances: squares.map((x) => x / degrees), covariances: products.map((x) => x / degrees) };
}

export type Form = 'normal' | 'laplace' | 't';

/** Proposition 2: the limits for a high threshold, from moments over all rows. Null unless it is above the mean. */
export function limitingForms(
  { means, variances, covariances }: PartMoments,
  severities: Float64Array,
  threshold: number,
  nu: number,
): Record<Form, { mes: Float64Array; mvs: Float64Array }> | null {
  const excess = threshold - mean(severities);
  const variance = sampleVariance(severities);
  if (!(excess > 0 && variance > 0)) return null;
  const deviation = Math.sqrt(variance);
  const betas = covariances.map((covariance) => covariance / variance);
  // Each form gives the condition's mean excess and variance, and the growth in the variance of all else.
  const form = (shift: number, spread: number, growth: number): { mes: Float64Array; mvs: Float64Array } => ({
    mes: means.map((centre, p) => centre + betas[p] * shift),
    mvs: betas.map((beta, p) => beta ** 2 * spread + growth * Math.max(0, variances[p] - beta ** 2 * variance)),
  });
  const square = (nu * excess ** 2) / ((nu - 2) * (nu - 1));
  return {
    normal: form(excess, variance ** 2 / excess ** 2, 1),
    laplace: form(excess + deviation / Math.SQRT2, variance / 2, 1 + excess / (deviation * Math.SQRT2)),
    t: form((nu / (nu - 1)) * excess, square / (nu - 1), square / variance),
  };
}

/** The level of the largest region for the pair's means that lies wholly on the side where `a` is above `b`. */
export function confidenceAbove(a: Float64Array, b: Float64Array): number {
  // Parts that differ only by rounding are equal.
  const gaps = a.map((value, i) => (Math.abs(value - b[i]) > 1e-12 * Math.abs(value) ? value - b[i] : 0));
  return mean(gaps) > 0 ? 1 - chiSquareSurvival(meanStatistic(gaps, [0]), 2) : 0;
}
