// Maximum likelihood for a location-scale t: damped Newton in (location, log scale, 1/ν), on standardised data.
import { digamma, tLogPeak, trigamma } from './distributions.ts';
import { findRoot, maximise } from './solve.ts';
import { dot, mean, sampleDeviation } from './statistics.ts';

export const NU_MIN = 2.05;
export const NU_MAX = 200;

/**
 * The ν of greatest likelihood, to about 0.1%. Given `score`, the likelihood's slope in ν, it goes on to that slope's
 * root: comparing likelihoods any further would leave the answer to rounding.
 */
export function likeliestNu(logLikelihood: (nu: number) => number, score?: (nu: number) => number): number {
  const nu = Math.exp(maximise((log) => logLikelihood(Math.exp(log)), Math.log(NU_MIN), Math.log(NU_MAX), 5e-4));
  if (!score) return nu > 0.99 * NU_MAX ? NU_MAX : nu < 1.003 * NU_MIN ? NU_MIN : nu;
  const low = Math.max(NU_MIN, nu / 1.01);
  const high = Math.min(NU_MAX, nu * 1.01);
  return score(high) >= 0 ? high : score(low) <= 0 ? low : findRoot(score, low, high, 1e-11);
}

export interface StudentFit {
  nu: number;
  location: number;
  scale: number;
}

interface Point extends StudentFit {
  logLikelihood: number;
  gradient: Float64Array;
  /** Minus the Hessian's lower triangle, 3 × 3. */
  curvature: Float64Array;
}

function evaluate(x: Float64Array, location: number, scale: number, nu: number): Point {
  const n = x.length;
  let zu = 0;
  let qu = 0;
  let uu = 0;
  let zuu = 0;
  let quu = 0;
  let logs = 0;
  // One logarithm serves many terms.
  let product = 1;
  const perScale = 1 / scale;
  const perNu = 1 / nu;
  for (let i = 0; i < n; i++) {
    const z = (x[i] - location) * perScale;
    const q = z * z;
    const u = 1 / (nu + q);
    zu += z * u;
    qu += q * u;
    uu += u * u;
    zuu += z * u * u;
    quu += q * u * u;
    product *= 1 + q * perNu;
    if (product > 1e200) {
      logs += Math.log(product);
      product = 1;
    }
  }
  logs += Math.log(product);
  const m = nu + 1;
  const byNu = (n / 2) * (digamma(m / 2) - digamma(nu / 2) - perNu) - logs / 2 + (m / (2 * nu)) * qu;
  const byNuTwice =
    (n / 4) * (trigamma(m / 2) - trigamma(nu / 2) + 2 / nu ** 2) +
    ((nu - 1) * qu) / (2 * nu ** 2) -
    (m * quu) / (2 * nu);
  const curvature = new Float64Array(9);
  curvature[0] = m * (nu * uu - quu);
  curvature[3] = 2 * nu * m * zuu;
  curvature[4] = 2 * nu * m * quu;
  curvature[6] = nu ** 2 * (zu - m * zuu);
  curvature[7] = nu ** 2 * (qu - m * quu);
  curvature[8] = -(nu ** 4 * byNuTwice + 2 * nu ** 3 * byNu);
  const logLikelihood = n * (tLogPeak(nu) - Math.log(scale)) - (m / 2) * logs;
  return {
    nu,
    location,
    scale,
    logLikelihood,
    gradient: Float64Array.of(m * zu, m * qu - n, -nu * nu * byNu),
    curvature,
  };
}

/** The Newton step with `damping` on the diagonal; ν is held while the gradient presses it against a bound. */
function newtonStep({ nu, gradient, curvature }: Point, damping: number): Float64Array | null {
  const matrix = curvature.slice();
  const step = gradient.slice();
  if ((nu === NU_MIN && gradient[2] > 0) || (nu === NU_MAX && gradient[2] < 0)) {
    matrix.set([0, 0, 1], 6);
    step[2] = 0;
  }
  for (let i = 0; i < 9; i += 4) matrix[i] += damping;
  // Elimination without exchanges, whose pivots show whether the matrix is positive definite. It is too small for a kernel.
  const a = matrix[0];
  const p = matrix[3] / a;
  const q = matrix[6] / a;
  const b = matrix[4] - p * matrix[3];
  const r = (matrix[7] - p * matrix[6]) / b;
  const c = matrix[8] - q * matrix[6] - r * r * b;
  if (!(a > 0 && b > Math.max(0, 1e-12 * matrix[4]) && c > Math.max(0, 1e-12 * matrix[8]))) return null;
  step[1] -= p * step[0];
  step[2] = (step[2] - q * step[0] - r * step[1]) / c;
  step[1] = step[1] / b - r * step[2];
  step[0] = step[0] / a - p * step[1] - q * step[2];
  return step;
}

/** Null when the likelihood has no maximum, as when about two thirds of the values are equal. */
export function fitStudentT(values: Float64Array): StudentFit | null {
  const centre = mean(values);
  const spread = sampleDeviation(values);
  const n = values.length;
  if (!(spread > 1e-14 * Math.abs(centre))) return null;
  const x = new Float64Array(n);
  for (let i = 0; i < n; i++) x[i] = (values[i] - centre) / spread;
  let point = evaluate(x, 0, 0.75, 5);
  let damping = 0;
  for (let iteration = 0; iteration < 500 && point.scale > 1e-9; iteration++) {
    const step = newtonStep(point, damping);
    if (step) {
      const nu = Math.min(NU_MAX, Math.max(NU_MIN, 1 / Math.max(1 / point.nu + step[2], 1e-9)));
      const location = point.location + step[0] * point.scale;
      const scale = point.scale * Math.exp(step[1]);
      if (dot(step, point.gradient) < 1e-13 * n)
        return { nu, location: centre + spread * location, scale: spread * scale };
      const next = evaluate(x, location, scale, nu);
      if (next.logLikelihood >= point.logLikelihood) {
        point = next;
        damping = damping > 0.01 * n ? damping / 10 : 0;
        continue;
      }
    }
    damping = Math.max(4 * damping, 0.01 * n);
  }
  return null;
}
