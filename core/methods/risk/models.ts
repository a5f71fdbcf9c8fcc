// Risk models on a window of losses (Quillas, with the sign of the t formulas corrected).
import { InputError } from '../../errors.ts';
import { normalPdf, normalQuantile, tPdf, tQuantile } from '../../numerics/distributions.ts';
import { dot, mean, sampleDeviation, sampleVariance } from '../../numerics/statistics.ts';
import { fitStudentT } from '../../numerics/student-fit.ts';
import { empiricalRisk, type TailRisk, tailWeights } from './empirical.ts';

export interface Forecast extends TailRisk {
  fit: { location?: number; scale?: number; nu?: number };
  /** A weight for each row, with Σ weight × loss = ES. The same weights on a part's losses give its contribution. */
  weights(): Float64Array;
}

export interface ModelOptions {
  confidence: number;
  decay: number;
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

/** Euler's allocation for an elliptical law: a part's mean, plus its beta times the ES in excess of the mean. */
function betaWeights(losses: Float64Array, es: number): Float64Array {
  const [n, centre] = [losses.length, mean(losses)];
  const squares = sampleVariance(losses) * (n - 1);
  return losses.map((loss) => 1 / n + (squares && ((es - centre) * (loss - centre)) / squares));
}

function historical(losses: Float64Array, { confidence }: ModelOptions): Forecast {
  return { ...empiricalRisk(losses, confidence), fit: {}, weights: () => tailWeights(losses, confidence) };
}

function normal(losses: Float64Array, { confidence }: ModelOptions): Forecast {
  const fit = { location: mean(losses), scale: sampleDeviation(losses) };
  const risk = normalRisk(fit.location, fit.scale, confidence);
  return { ...risk, fit, weights: () => betaWeights(losses, risk.es) };
}

function studentT(losses: Float64Array, { confidence }: ModelOptions): Forecast {
  const fit = fitStudentT(losses);
  if (!fit)
    throw new InputError(
      'cannot-fit',
      'A Student-t cannot be fitted, because most of the losses are equal. Use the historical model.',
      'model',
    );
  const risk = studentRisk(fit.location, fit.scale, fit.nu, confidence);
  return { ...risk, fit, weights: () => betaWeights(losses, risk.es) };
}

function ewma(losses: Float64Array, { confidence, decay }: ModelOptions): Forecast {
  const n = losses.length;
  let variance = dot(losses, losses) / n;
  for (let t = 0; t < n; t++) variance = decay * variance + (1 - decay) * losses[t] * losses[t];
  const fit = { location: mean(losses), scale: Math.sqrt(variance) };
  const risk = normalRisk(fit.location, fit.scale, confidence);
  const shareOfVariance = (t: number): number => decay ** n / n + (1 - decay) * decay ** (n - 1 - t);
  const weights = (): Float64Array =>
    losses.map((loss, t) => 1 / n + (variance && ((risk.es - fit.location) * shareOfVariance(t) * loss) / variance));
  return { ...risk, fit, weights };
}

export const lossModels = { historical, normal, 'student-t': studentT, ewma };
