// Nagpal's Algorithm 1: coordinate-ascent variational inference for Gaussian regimes, each with Dirichlet odds of
// the outcome categories. M and R₀ are multiples of the identity, so each R̂ is too. Equation 23 needs its inverse.
import { digamma, logGamma } from '../../numerics/distributions.ts';
import { Softmax } from '../../numerics/kernels/softmax.ts';
import { row } from '../../numerics/matrix.ts';
import { Random } from '../../numerics/random.ts';
import { dot, sum } from '../../numerics/statistics.ts';

export interface Priors {
  /** M: a feature's variance within a regime. */
  featureVariance: number;
  /** μ₀ and R₀: the mean and variance of a regime's centre. */
  centre: number;
  centreVariance: number;
  /** α */
  concentration: number;
  /** π, one for each regime. */
  shares: readonly number[];
}

export interface Training {
  /** rows × width */
  x: Float64Array;
  width: number;
  /** Each row's category. */
  outcomes: Uint8Array;
  /** A loss typical of each category, by which regimes are ordered. */
  severities: readonly number[];
}

export interface Regimes {
  /** μ̂: regimes × width. */
  centres: Float64Array;
  /** R̂, one for each regime. */
  variances: Float64Array;
  /** α̂: regimes × categories. */
  counts: Float64Array;
  shares: readonly number[];
  featureVariance: number;
  /** The ELBO at each sweep. */
  trace: number[];
}

/** Every start runs until a sweep gains less than ROUGH for each row; the best goes on to FINE. */
const ROUGH = 3e-3;
const FINE = 1e-6;
const MAX_SWEEPS = 500;

/** The part of log r (equation 26) that depends on neither the row's features nor its outcome. */
function offset({ centres, variances, shares, featureVariance }: Regimes, k: number, width: number): number {
  let squares = width * variances[k];
  for (let at = k * width; at < (k + 1) * width; at++) squares += centres[at] * centres[at];
  return Math.log(shares[k]) - squares / (2 * featureVariance);
}

/** A function that sweeps until the ELBO settles, changing the fit in place. */
function ascender(
  { x, width, outcomes, severities }: Training,
  priors: Priors,
): (fit: Regimes, tolerance: number) => void {
  const { featureVariance, centre, centreVariance, concentration } = priors;
  const size = priors.shares.length;
  const categories = severities.length;
  const constant =
    size * (logGamma(categories * concentration) - categories * logGamma(concentration)) -
    (dot(x, x) / featureVariance + x.length * Math.log(2 * Math.PI * featureVariance)) / 2;
  const assignment = new Softmax(x, outcomes, size, categories);
  const { sums, tallies } = assignment;
  const slopes = sums.slice();
  const offsets = tallies.slice();

  /** Finds φ (equation 22), and returns the ELBO. */
  function assign(fit: Regimes): number {
    const { centres, variances, counts } = fit;
    let elbo = constant;
    for (let k = 0; k < size; k++) {
      let total = 0;
      for (let at = k * categories; at < (k + 1) * categories; at++) total += counts[at];
      const base = offset(fit, k, width);
      const ofTotal = digamma(total);
      const ratio = variances[k] / centreVariance;
      elbo -= logGamma(total) + (width * (ratio - 1 - Math.log(ratio))) / 2;
      for (let at = k * categories; at < (k + 1) * categories; at++) {
        const expectedLog = digamma(counts[at]) - ofTotal;
        offsets[at] = base + expectedLog;
        elbo += logGamma(counts[at]) - (counts[at] - concentration) * expectedLog;
      }
      for (let at = k * width; at < (k + 1) * width; at++) {
        slopes[at] = centres[at] / featureVariance;
        elbo -= (centres[at] - centre) ** 2 / (2 * centreVariance);
      }
    }
    return elbo + assignment.sweep(slopes, offsets);
  }

  /** Equations 23 to 25. */
  function update({ centres, variances, counts }: Regimes): void {
    for (let k = 0; k < size; k++) {
      let members = 0;
      for (let at = k * categories; at < (k + 1) * categories; at++) {
        members += tallies[at];
        counts[at] = concentration + tallies[at];
      }
      variances[k] = 1 / (1 / centreVariance + members / featureVariance);
      for (let at = k * width; at < (k + 1) * width; at++) {
        centres[at] = variances[k] * (centre / centreVariance + sums[at] / featureVariance);
      }
    }
  }

  return (fit, tolerance) => {
    const { trace } = fit;
    const settled = (): boolean =>
      trace.length > 1 && trace[trace.length - 1] - trace[trace.length - 2] < tolerance * outcomes.length;
    while (trace.length < MAX_SWEEPS && !settled()) {
      trace.push(assign(fit));
      update(fit);
    }
  };
}

/** Lowers each row's squared distance from its nearest centre, given one more, and gives their sum. */
function approach(distances: Float64Array, x: Float64Array, centre: Float64Array, first: boolean): number {
  const width = centre.length;
  let total = 0;
  for (let t = 0, at = 0; at < x.length; t++) {
    let distance = 0;
    for (let f = 0; f < width; f++, at++) distance += (x[at] - centre[f]) * (x[at] - centre[f]);
    // The lesser of the two, without a branch to mispredict.
    total += distances[t] = first ? distance : (distance + distances[t] - Math.abs(distance - distances[t])) / 2;
  }
  return total;
}

/** The row at which the running sum of `distances` reaches `target`. */
function placeOf(distances: Float64Array, target: number): number {
  let chosen = 0;
  for (let rest = target; chosen < distances.length - 1 && (rest -= distances[chosen]) > 0;) chosen++;
  return chosen;
}

/** Centres on rows drawn as in k-means++: each in proportion to its squared distance from those already drawn. */
function start(
  { x, width, outcomes, severities }: Training,
  priors: Priors,
  random: Random,
  distances: Float64Array,
): Regimes {
  const { shares, featureVariance, concentration } = priors;
  const size = shares.length;
  const rows = outcomes.length;
  const centres = new Float64Array(size * width);
  let total = 0;
  for (let k = 0; k < size; k++) {
    const chosen = k ? placeOf(distances, random.uniform() * total) : random.integer(rows);
    centres.set(row(x, width, chosen), k * width);
    if (k < size - 1) total = approach(distances, x, row(centres, width, k), k === 0);
  }
  const variances = new Float64Array(size).fill((featureVariance * size) / rows);
  const counts = new Float64Array(size * severities.length).fill(concentration);
  return { centres, variances, counts, shares, featureVariance, trace: [] };
}

/** Equation 20: regime k's chance of each category. */
export function outcomeOdds({ counts, variances }: Regimes, k: number): Float64Array {
  const own = row(counts, counts.length / variances.length, k);
  const total = sum(own);
  return own.map((count) => count / total);
}

/** The best of `restarts` fits. Regimes are ordered by their chance of the most severe category, lowest first. */
export function fitRegimes(training: Training, priors: Priors, restarts: number, seed: number): Regimes {
  const ascend = ascender(training, priors);
  const distances = new Float64Array(training.outcomes.length);
  const fits = Array.from({ length: priors.shares.length > 1 ? restarts : 1 }, (_, restart) => {
    const fit = start(training, priors, new Random(seed, restart), distances);
    ascend(fit, ROUGH);
    return fit;
  });
  const elbo = ({ trace }: Regimes): number => trace[trace.length - 1];
  const best = fits.reduce((a, b) => (elbo(b) > elbo(a) ? b : a));
  ascend(best, FINE);
  const worst = training.severities.indexOf(Math.max(...training.severities));
  const risks = priors.shares.map((_, k) => outcomeOdds(best, k)[worst]);
  const order = [...risks.keys()].sort((a, b) => risks[a] - risks[b]);
  const arrange = (values: Float64Array): Float64Array =>
    Float64Array.from(order.flatMap((k) => [...row(values, values.length / order.length, k)]));
  return {
    ...best,
    centres: arrange(best.centres),
    variances: arrange(best.variances),
    counts: arrange(best.counts),
    shares: order.map((k) => best.shares[k]),
  };
}

/** Equation 28: the chance of each regime, from the features alone. */
export function regimeProbabilities(fit: Regimes, features: Float64Array): number[] {
  const width = features.length;
  const scores = fit.shares.map(
    (_, k) => offset(fit, k, width) + dot(row(fit.centres, width, k), features) / fit.featureVariance,
  );
  const top = Math.max(...scores);
  const odds = scores.map((score) => Math.exp(score - top));
  const total = sum(odds);
  return odds.map((value) => value / total);
}

/** Equation 29: the chance of each category. */
export function categoryProbabilities(fit: Regimes, regimes: readonly number[]): number[] {
  const odds = regimes.map((_, k) => outcomeOdds(fit, k));
  return Array.from(odds[0], (_, j) => regimes.reduce((total, chance, k) => total + chance * odds[k][j], 0));
}
