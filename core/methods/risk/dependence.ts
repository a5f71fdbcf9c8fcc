// The correlation and ν of a copula, from ranks alone. ν maximises the copula's own likelihood.
// See McNeil, Frey and Embrechts (2015), Quantitative Risk Management, section 7.5.
import { listNames, type Warn } from '../../errors.ts';
import { logGamma, normalQuantile, tCdf } from '../../numerics/distributions.ts';
import { logOfAll } from '../../numerics/kernels/functions.ts';
import { cholesky, covariance, forwardSolveEach, symmetricEigen } from '../../numerics/matrix.ts';
import { nearestCorrelation } from '../../numerics/nearest-correlation.ts';
import { quantileMap } from '../../numerics/quantile-map.ts';
import { kendallTaus, rank, type Ranking } from '../../numerics/ranks.ts';
import { dot, sum } from '../../numerics/statistics.ts';
import { likeliestNu } from '../../numerics/student-fit.ts';

export type CorrelationMethod = 'kendall' | 'normal-scores';

export interface Dependence {
  /** variables × variables, positive definite. */
  correlation: Float64Array;
  /** The largest change that a repair made to a correlation; null if none was needed. */
  repair: number | null;
  /** Null for a Gaussian copula. */
  nu: number | null;
}

const COLLINEAR = 0.9999;
/** Below this eigenvalue, errors in the correlations swamp the joint likelihood. */
const WELL_CONDITIONED = 0.005;
const MAX_JOINT = 50;
const MAX_PAIRS = 300;

/** The chance, far out in the tail, that one variable is extreme given that the other is. */
export const tailDependence = (nu: number, correlation: number): number =>
  correlation <= -1 ? 0 : 2 * tCdf(-Math.sqrt(((nu + 1) * Math.max(0, 1 - correlation)) / (1 + correlation)), nu + 1);

/** The normal quantile of rank / (n + 1), by doubled rank. */
function normalScores(n: number): Float64Array {
  return Float64Array.from({ length: 2 * n + 1 }, (_, doubled) => doubled && normalQuantile(doubled / (2 * n + 2)));
}

function rankCorrelation(rankings: readonly Ranking[], scores: Float64Array, method: CorrelationMethod): Float64Array {
  if (method === 'kendall') return kendallTaus(rankings).map((tau) => Math.sin((Math.PI / 2) * tau));
  const size = rankings.length;
  const table = new Float64Array(size * rankings[0].order.length);
  rankings.forEach(({ doubled }, j) => {
    for (let t = 0; t < doubled.length; t++) table[t * size + j] = scores[doubled[t]];
  });
  const matrix = covariance(table, size);
  const diagonal = Float64Array.from(rankings, (_, j) => matrix[j * size + j]);
  return matrix.map((value, at) => value / Math.sqrt(diagonal[Math.floor(at / size)] * diagonal[at % size]));
}

const allPairs = (size: number): number[][] =>
  Array.from({ length: size }, (_, j) => Array.from({ length: j }, (_, i) => [i, j])).flat();

function diagnose(matrix: Float64Array, names: readonly string[], rows: number): string {
  const size = names.length;
  if (size >= rows) return `There are more factors than the rows can support (${size} variables, ${rows} rows)`;
  const twins = allPairs(size).filter(([i, j]) => Math.abs(matrix[i * size + j]) > COLLINEAR);
  const involved = [...new Set(twins.flat())].map((i) => names[i]);
  if (twins.length) return `Collinear factors (${listNames(involved)}) move as one`;
  if (2 * size > rows) return `There are too few rows for consistent correlations (${size} variables, ${rows} rows)`;
  const weakest = symmetricEigen(matrix, size).vectors[size - 1];
  const most = Math.max(...weakest.map(Math.abs));
  const near = names.filter((_, i) => Math.abs(weakest[i]) > most / 3);
  return `Nearly collinear factors (${listNames(near)}) have correlations that are not consistent with each other`;
}

function sumAt(values: Float64Array, places: Int32Array): number {
  let total = 0;
  for (let t = 0; t < places.length; t++) total += values[places[t]];
  return total;
}

/** 1 + (squared distance)/ν for each row of two variables. `root` is the Cholesky factor of their correlation. */
function pairTerms(
  terms: Float64Array,
  latent: Float64Array,
  x: Int32Array,
  y: Int32Array,
  root: Float64Array,
  nu: number,
): void {
  const slope = root[2] / root[0];
  const ofFirst = 1 / (nu * root[0] ** 2);
  const ofRest = 1 / (nu * root[3] ** 2);
  for (let t = 0; t < terms.length; t++) {
    const first = latent[x[t]];
    const rest = latent[y[t]] - slope * first;
    terms[t] = 1 + ofFirst * first * first + ofRest * rest * rest;
  }
}

/** The sum over `groups` of variables of the log density of their t copula, up to a constant. */
function likelihood(
  rankings: readonly Ranking[],
  scores: Float64Array,
  correlation: Float64Array,
  groups: readonly number[][],
): (nu: number) => number {
  const size = rankings.length;
  const rows = rankings[0].order.length;
  const roots = groups.map((group) => {
    const part = group.flatMap((i) => group.map((j) => correlation[i * size + j]));
    return cholesky(Float64Array.from(part), group.length, 0) as Float64Array;
  });
  const terms = new Float64Array(rows);
  return (nu) => {
    const toStudent = quantileMap(Infinity, nu);
    const latent = scores.map((score) => toStudent(score));
    const margins = latent.map((x) => ((nu + 1) / 2) * Math.log1p((x * x) / nu));
    const ofMargin = rankings.map(({ doubled }) => sumAt(margins, doubled));
    let total = 0;
    groups.forEach((group, g) => {
      const d = group.length;
      total += rows * (logGamma((nu + d) / 2) + (d - 1) * logGamma(nu / 2) - d * logGamma((nu + 1) / 2));
      for (const i of group) total += ofMargin[i];
      const ranks = group.map((i) => rankings[i].doubled);
      if (d === 2) pairTerms(terms, latent, ranks[0], ranks[1], roots[g], nu);
      else {
        const write = (point: Float64Array, t: number): void => {
          for (let i = 0; i < d; i++) point[i] = latent[ranks[i][t]];
        };
        forwardSolveEach(roots[g], rows, write, (white, t) => (terms[t] = 1 + dot(white, white) / nu));
      }
      total -= ((nu + d) / 2) * sum(logOfAll(terms));
    });
    return total;
  };
}

function eigenvaluesExceed(matrix: Float64Array, size: number, floor: number): boolean {
  const shifted = matrix.slice();
  for (let at = 0; at < shifted.length; at += size + 1) shifted[at] -= floor;
  return cholesky(shifted, size, 0) !== null;
}

/** Correlations of normal scores are at worst singular, so the least shrinkage makes them positive definite. */
const repaired = (matrix: Float64Array, size: number, method: CorrelationMethod): Float64Array =>
  method === 'kendall'
    ? nearestCorrelation(matrix, size)
    : matrix.map((value, at) => (at % (size + 1) ? value * (1 - 1e-8) : 1));

/** No series may be constant. Without `warn`, no time goes on finding out why a matrix needed repair. */
export function fitDependence(
  series: readonly Float64Array[],
  names: readonly string[],
  { student, method }: { student: boolean; method: CorrelationMethod },
  warn?: Warn,
): Dependence {
  const size = series.length;
  const alone = 'Fewer than two factors move independently, so there is no tail dependence to estimate.';
  if (size < 2) {
    if (student) warn?.(alone);
    return { correlation: new Float64Array(size).fill(1), repair: null, nu: null };
  }
  const rows = series[0].length;
  const rankings = series.map(rank);
  const scores = normalScores(rows);
  const measured = rankCorrelation(rankings, scores, method);
  const valid = eigenvaluesExceed(measured, size, 1e-9);
  const correlation = valid ? measured : repaired(measured, size, method);
  const repair = valid
    ? null
    : measured.reduce((most, value, at) => Math.max(most, Math.abs(value - correlation[at])), 0);
  if (repair !== null) {
    const change = Math.max(repair, 0.001).toFixed(3);
    warn?.(
      `${diagnose(measured, names, rows)}. The nearest valid correlation matrix is used, which changes no entry by more than ${change}.`,
    );
  } else if (size >= rows) {
    warn?.(`${diagnose(measured, names, rows)}, so the correlations are unreliable. Use a longer window.`);
  }
  if (!student) return { correlation, repair, nu: null };

  let groups = [names.map((_, i) => i)];
  if (size > MAX_JOINT || !eigenvaluesExceed(measured, size, WELL_CONDITIONED)) {
    const pairs = allPairs(size).filter(([i, j]) => Math.abs(measured[i * size + j]) < COLLINEAR);
    groups = pairs.filter((_, p) => p % Math.ceil(pairs.length / MAX_PAIRS) === 0);
    const reason =
      size > MAX_JOINT ? `There are over ${MAX_JOINT} variables` : 'The correlation matrix is nearly singular';
    warn?.(groups.length ? `${reason}, so ν is estimated from the likelihood of pairs of factors.` : alone);
  }
  return {
    correlation,
    repair,
    nu: groups.length ? likeliestNu(likelihood(rankings, scores, correlation, groups)) : null,
  };
}
