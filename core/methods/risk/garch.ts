// GARCH(1,1) (Bollerslev 1986) and its asymmetric form (Glosten, Jagannathan and Runkle 1993), by Gaussian likelihood:
//   e = move − μ,  hₜ = ω + (α + γ·1{eₜ₋₁ < 0})·eₜ₋₁² + β·hₜ₋₁.
// Before the first move e² = h = mean(e²) and the indicator is ½, as in Fiorentini, Calzolari and Panattoni (1996).
import { minimise } from '../../numerics/minimise.ts';
import { dot, mean } from '../../numerics/statistics.ts';

/** In the units of the moves. */
export interface Garch {
  mu: number;
  omega: number;
  alpha: number;
  beta: number;
  gamma: number;
}

/**
 * `constant`: the moves never vary. `no-clustering`: α and γ are 0. `persistent`: the persistence is at its most.
 * `bound`: another parameter is at an end of its range. `failed`: the search did not converge.
 */
export type FitStatus = 'fitted' | 'constant' | 'no-clustering' | 'persistent' | 'bound' | 'failed';

export interface GarchFit extends Garch {
  status: FitStatus;
}

export interface GarchOptions {
  asymmetric: boolean;
  /** `targeted` holds μ and the long-run variance at the sample's. */
  fit: 'targeted' | 'likelihood';
}

const MAX_PERSISTENCE = 0.9999;
const MIN_OMEGA = 1e-8;
/** Of the differences that give the Hessian. */
const NUDGE = 1e-7;
/** The search starts from the likeliest of these pairs of α and persistence. */
const STARTS = [
  [0.03, 0.99],
  [0.08, 0.97],
  [0.15, 0.9],
  [0.1, 0.5],
];

export const persistenceOf = ({ alpha, beta, gamma }: Garch): number => alpha + gamma / 2 + beta;
export const longRunVariance = (garch: Garch): number => garch.omega / (1 - persistenceOf(garch));

/** The variance known before each move, and last the forecast. */
export function garchVariances(moves: Float64Array, garch: Garch): Float64Array {
  const { mu, omega, alpha, beta, gamma } = garch;
  const variances = new Float64Array(moves.length + 1);
  let squares = 0;
  for (let t = 0; t < moves.length; t++) squares += (moves[t] - mu) * (moves[t] - mu);
  variances[0] = omega + (persistenceOf(garch) * squares) / moves.length;
  for (let t = 0; t < moves.length; t++) {
    const e = moves[t] - mu;
    variances[t + 1] = omega + (e < 0 ? alpha + gamma : alpha) * e * e + beta * variances[t];
  }
  return variances;
}

/**
 * The mean of ln h + e²/h for moves `z` of mean 0 and variance 1, and its slopes in the order μ, ω, α, α + γ and β, of
 * which each is taken with the others held.
 */
function deviance(z: Float64Array, garch: Garch): { value: number; slopes: number[] } {
  const { mu, omega, alpha, beta, gamma } = garch;
  const start = 1 + mu * mu;
  const persistence = persistenceOf(garch);
  let h = omega + persistence * start;
  // The slopes of h, and their sums.
  let hMu = 2 * mu * persistence,
    hOmega = 1,
    hUp = start / 2,
    hDown = start / 2,
    hBeta = start;
  let sMu = 0,
    sOmega = 0,
    sUp = 0,
    sDown = 0,
    sBeta = 0;
  let total = 0,
    product = 1;
  for (let t = 0; t < z.length; t++) {
    const e = z[t] - mu;
    const inverse = 1 / h;
    const ratio = e * e * inverse;
    const weight = (1 - ratio) * inverse;
    total += ratio;
    // One logarithm serves sixteen variances.
    product *= h;
    if ((t & 15) === 15) {
      total += Math.log(product);
      product = 1;
    }
    sMu += weight * hMu - 2 * e * inverse;
    sOmega += weight * hOmega;
    sUp += weight * hUp;
    sDown += weight * hDown;
    sBeta += weight * hBeta;
    const fall = (e - Math.abs(e)) / 2;
    const response = alpha * e + gamma * fall;
    hMu = beta * hMu - 2 * response;
    hOmega = beta * hOmega + 1;
    hUp = beta * hUp + (e - fall) * e;
    hDown = beta * hDown + fall * e;
    hBeta = beta * hBeta + h;
    h = omega + response * e + beta * h;
  }
  const slopes = [sMu, sOmega, sUp, sDown, sBeta].map((slope) => slope / z.length);
  return { value: (total + Math.log(product)) / z.length, slopes };
}

/**
 * The search is over a box: β's share of the persistence that α and γ leave, then α, then α + γ if asymmetric, then μ
 * and ω unless targeted.
 */
function search(z: Float64Array, { asymmetric, fit }: GarchOptions): GarchFit {
  const down = asymmetric ? 2 : 1;
  const targeted = fit === 'targeted';
  const pack = (share: number, alpha: number, mu: number, omega: number): number[] => [
    ...[share, alpha, alpha].slice(0, down + 1),
    ...(targeted ? [] : [mu, omega]),
  ];
  function unpack(x: ArrayLike<number>): Garch {
    const shock = (x[1] + x[down]) / 2;
    const beta = x[0] * (MAX_PERSISTENCE - shock);
    const [mu, omega] = targeted ? [0, 1 - shock - beta] : [x[down + 1], x[down + 2]];
    return { mu, omega, alpha: x[1], beta, gamma: x[down] - x[1] };
  }
  function gradientAt(x: Float64Array): Float64Array {
    const [mu, omega, up, fall, beta] = deviance(z, unpack(x)).slopes;
    const tied = targeted ? omega : 0;
    const shared = (tied + x[0] * (beta - tied)) / 2;
    const gradient = Float64Array.from(pack((beta - tied) * (MAX_PERSISTENCE - (x[1] + x[down]) / 2), 0, mu, omega));
    gradient[1] += up - shared;
    gradient[down] += fall - shared;
    return gradient;
  }
  const value = (x: ArrayLike<number>): number => deviance(z, unpack(x)).value;
  function derivatives(x: Float64Array): { gradient: Float64Array; hessian: Float64Array } {
    const size = x.length;
    const gradient = gradientAt(x);
    const hessian = new Float64Array(size * size);
    for (let i = 0; i < size; i++) {
      gradientAt(x.with(i, x[i] + NUDGE)).forEach((slope, j) => {
        const half = (slope - gradient[j]) / (2 * NUDGE);
        hessian[i * size + j] += half;
        hessian[j * size + i] += half;
      });
    }
    return { gradient, hessian };
  }
  const starts = STARTS.map(([alpha, p]) => pack((p - alpha) / (MAX_PERSISTENCE - alpha), alpha, 0, 1 - p));
  const values = starts.map(value);
  const box = { lower: pack(0, 0, -10, MIN_OMEGA), upper: pack(1, MAX_PERSISTENCE, 10, 10) };
  const { x, converged } = minimise({ value, derivatives }, starts[values.indexOf(Math.min(...values))], box);
  // Without a response to shocks, nothing determines β.
  if (x[1] + x[down] === 0) return { mu: 0, omega: 1, alpha: 0, beta: 0, gamma: 0, status: 'no-clustering' };
  const bound = x.some((one, i) => one <= box.lower[i] || one >= box.upper[i]);
  return { ...unpack(x), status: !converged ? 'failed' : x[0] >= 1 ? 'persistent' : bound ? 'bound' : 'fitted' };
}

/** The fit is to standardised moves, so their scale cannot change it. */
export function fitGarch(moves: Float64Array, options: GarchOptions = { asymmetric: true, fit: 'targeted' }): GarchFit {
  const centre = mean(moves);
  const z = new Float64Array(moves.length);
  for (let t = 0; t < z.length; t++) z[t] = moves[t] - centre;
  const deviation = Math.sqrt(dot(z, z) / z.length);
  if (deviation <= 1e-10 * Math.abs(centre))
    return { mu: centre, omega: 0, alpha: 0, beta: 0, gamma: 0, status: 'constant' };
  for (let t = 0; t < z.length; t++) z[t] /= deviation;
  const found = search(z, options);
  return { ...found, mu: centre + found.mu * deviation, omega: found.omega * deviation ** 2 };
}
