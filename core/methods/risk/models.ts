// Risk models on a window of losses (Quillas, with the sign of the t formulas corrected).
import { InputError, type Warn } from '../../errors.ts';
import { normalPdf, normalQuantile, tPdf, tQuantile } from '../../numerics/distributions.ts';
import { dot, mean, sampleDeviation, sampleVariance } from '../../numerics/statistics.ts';
import { fitStudentT } from '../../numerics/student-fit.ts';
import { empiricalRisk, type TailRisk, tailWeights } from './empirical.ts';
import { fitGarch, garchVariances } from './garch.ts';
import { type LossDistribution, parametricDistribution, sampleDistribution } from './loss-distribution.ts';

export interface Estimate extends TailRisk {
  distribution: LossDistribution;
  fit: { location?: number; scale?: number; nu?: number };
  /** A weight for each row, with Σ weight × loss = ES. The same weights on a part's losses give its contribution. */
  weights(): Float64Array;
}

export function normalRisk(location: number, scale: number, confidence: number): TailRisk {
  const q = normalQuantile(confidence);
  return { var: location + scale * q, es: location + (scale * normalPdf(q)) / (1 - confidence) };
}

export function studentRisk(location: number, scale: number, nu: number, confidence: number): TailRisk {
  const q = tQuantile(confidence, nu);
  return {
    var: location + scale * q,
    es: location + (((scale * tPdf(q, nu)) / (1 - confidence)) * (nu + q * q)) / (nu - 1),
  };
}

/** Euler's allocation for an elliptical distribution: a part's mean, plus its beta times the ES in excess of the mean. */
function betaWeights(losses: Float64Array, es: number): Float64Array {
  const n = losses.length;
  const centre = mean(losses);
  const squares = sampleVariance(losses) * (n - 1);
  if (squares <= n * (1e-14 * centre) ** 2) return losses.map(() => 1 / n);
  return losses.map((loss) => 1 / n + ((es - centre) * (loss - centre)) / squares);
}

/** The σ known before each loss, and last the forecast σ. The variance starts at the mean squared loss. */
export function ewmaVolatilities(losses: Float64Array, decay: number): Float64Array {
  const n = losses.length;
  const volatilities = new Float64Array(n + 1);
  let variance = dot(losses, losses) / n;
  for (let t = 0; t < n; t++) {
    volatilities[t] = Math.sqrt(variance);
    variance = decay * variance + (1 - decay) * losses[t] * losses[t];
  }
  volatilities[n] = Math.sqrt(variance);
  return volatilities;
}

/** The same from a GJR-GARCH fit to the losses. */
export function garchVolatilities(losses: Float64Array, warn: Warn): Float64Array {
  const garch = fitGarch(losses);
  if (garch.status === 'failed')
    warn('The GARCH fit did not converge, so today’s volatility may be off. Compare the filtered model.');
  if (garch.status === 'persistent')
    warn(
      'The GARCH fit reached its greatest persistence, so volatility never returns to a usual level. Use a longer window.',
    );
  if (garch.status === 'no-clustering')
    warn('GARCH finds no clustering of volatility in the window, so the figures are those of historical simulation.');
  return garchVariances(losses, garch).map(Math.sqrt);
}

/** As on a network that seldom loses. */
export function mostlyZero(losses: Float64Array): boolean {
  let zeros = 0;
  for (let t = 0; t < losses.length; t++) if (losses[t] === 0) zeros++;
  return 2 * zeros > losses.length;
}

/**
 * For each of `rows` losses, the forecast σ over the σ known before that loss began. Null where most losses are zero:
 * σ then decays to nothing between the others, and would inflate them without bound.
 */
export function volatilityRatios(
  periodLosses: Float64Array,
  volatilities: (losses: Float64Array) => Float64Array,
  rows: number,
): Float64Array | null {
  if (mostlyZero(periodLosses)) return null;
  const ratios = volatilities(periodLosses);
  const today = ratios[periodLosses.length];
  for (let t = 0; t < rows; t++) ratios[t] = ratios[t] > 0 ? today / ratios[t] : 1;
  return ratios.subarray(0, rows);
}

export function multiply(a: Float64Array, b: Float64Array): Float64Array {
  const product = new Float64Array(a.length);
  for (let t = 0; t < a.length; t++) product[t] = a[t] * b[t];
  return product;
}

export function historical(losses: Float64Array, confidence: number): Estimate {
  const weights = (): Float64Array => tailWeights(losses, confidence);
  return { ...empiricalRisk(losses, confidence), distribution: sampleDistribution(losses), fit: {}, weights };
}

/** `model` on losses multiplied by `ratios`, with its weights put back on the losses themselves. */
export function rescaled<E extends Estimate>(
  losses: Float64Array,
  ratios: Float64Array,
  model: (losses: Float64Array) => E,
): E {
  const estimate = model(multiply(losses, ratios));
  return { ...estimate, weights: () => multiply(estimate.weights(), ratios) };
}

export function normal(losses: Float64Array, confidence: number): Estimate {
  const fit = { location: mean(losses), scale: sampleDeviation(losses) };
  const risk = normalRisk(fit.location, fit.scale, confidence);
  return {
    ...risk,
    distribution: parametricDistribution(fit.location, fit.scale),
    fit,
    weights: () => betaWeights(losses, risk.es),
  };
}

export function studentT(losses: Float64Array, confidence: number): Estimate {
  const fit = fitStudentT(losses);
  if (!fit) {
    const message = 'A Student-t cannot be fitted, because most of the losses are equal. Use the historical model.';
    throw new InputError('cannot-fit', message, 'model');
  }
  const risk = studentRisk(fit.location, fit.scale, fit.nu, confidence);
  const distribution = parametricDistribution(fit.location, fit.scale, fit.nu);
  return { ...risk, distribution, fit, weights: () => betaWeights(losses, risk.es) };
}

export function ewma(losses: Float64Array, confidence: number, decay: number): Estimate {
  const n = losses.length;
  const location = mean(losses);
  const scale = ewmaVolatilities(losses, decay)[n];
  const risk = normalRisk(location, scale, confidence);
  const shareOfVariance = (t: number): number => decay ** n / n + (1 - decay) * decay ** (n - 1 - t);
  const weights = (): Float64Array =>
    losses.map((loss, t) => 1 / n + (scale && ((risk.es - location) * shareOfVariance(t) * loss) / scale ** 2));
  return { ...risk, distribution: parametricDistribution(location, scale), fit: { location, scale }, weights };
}
