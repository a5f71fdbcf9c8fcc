// Glasserman, Kang and Kang, section 5: a multivariate t whose mean and covariance are the sample's, with ν by
// maximum likelihood. Fitted on standardised moves, so units do not matter.
import { type Basis, independentBasis, squaredLength, whitenEach } from '../../numerics/basis.ts';
import { betaCdf, digamma, logGamma } from '../../numerics/distributions.ts';
import { logOfAll } from '../../numerics/kernels/functions.ts';
import { column } from '../../numerics/matrix.ts';
import {
  correlationOf,
  fitMargins,
  fitMoments,
  type Margins,
  type Moments,
  standardScore,
} from '../../numerics/moments.ts';
import { findRoot } from '../../numerics/solve.ts';
import { quantile, sum } from '../../numerics/statistics.ts';
import { likeliestNu, NU_MAX } from '../../numerics/student-fit.ts';

export interface ShrunkBasis extends Basis {
  /** The weight on the identity; 0 unless there are fewer than two rows for each factor. */
  shrinkage: number;
}

export interface Elliptical extends Moments {
  basis: ShrunkBasis;
  nu: number;
}

/** Those of `variables` that are not collinear with earlier ones. */
export function basisOf(moments: Moments, variables: readonly number[]): ShrunkBasis {
  const shrinkage = variables.length > 1 && moments.effectiveRows < 2 * variables.length ? moments.intensity : 0;
  return { ...independentBasis((i, j) => correlationOf(moments, shrinkage, i, j), variables), shrinkage };
}

/** The likeliest ν of a t in `rank` dimensions, given squared Mahalanobis distances under its covariance. */
export function nuOfDistances(squares: Float64Array, rank: number): number {
  const n = squares.length;
  const terms = new Float64Array(squares.length);
  const logs = (nu: number): number => {
    for (let t = 0; t < n; t++) terms[t] = 1 + squares[t] / (nu - 2);
    return sum(logOfAll(terms));
  };
  const logLikelihood = (nu: number): number =>
    n * (logGamma((nu + rank) / 2) - logGamma(nu / 2) - (rank / 2) * Math.log(nu - 2)) - ((nu + rank) / 2) * logs(nu);
  const score = (nu: number): number => {
    let shares = 0;
    for (let t = 0; t < n; t++) shares += squares[t] / (nu - 2 + squares[t]);
    return n * (digamma((nu + rank) / 2) - digamma(nu / 2)) + ((nu + rank) * shares - n * rank) / (nu - 2) - logs(nu);
  };
  return likeliestNu(logLikelihood, score);
}

/** Each row's Mahalanobis distance, squared. */
export function squaredDistances(fit: Moments & { basis: Basis }, moves: Float64Array): Float64Array {
  const { basis, width } = fit;
  return Float64Array.from(
    whitenEach(basis, moves.length / width, (t, j) => standardScore(fit, j, moves[t * width + j]), squaredLength),
  );
}

/** The analyses of one study or battery each build the same history. Weak, so that an idle thread holds none of it. */
let latest: WeakRef<{ known?: { moves: Float64Array; overlap: number; fit: Elliptical } }> | undefined;

/** Neither `moves` nor the fit may be changed afterwards: a later call with equal moves gives the same fit. */
export function fitElliptical(moves: Float64Array, width: number, overlap = 1): Elliptical {
  // One holder for all, since the engine keeps each weakly held object until the thread is next idle.
  const holder = latest?.deref() ?? {};
  const { known } = holder;
  if (known?.overlap === overlap && known.fit.width === width && areEqual(known.moves, moves)) return known.fit;
  const fit = fitAfresh(moves, width, overlap);
  holder.known = { moves, overlap, fit };
  latest = new WeakRef(holder);
  return fit;
}

function areEqual(a: Float64Array, b: Float64Array): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

function fitAfresh(moves: Float64Array, width: number, overlap: number): Elliptical {
  const moments = fitMoments(moves, width, overlap);
  const basis = basisOf(moments, [...moments.means.keys()]);
  const fit = { ...moments, basis };
  if (!basis.kept.length) return { ...fit, nu: NU_MAX };
  if (!basis.shrinkage) return { ...fit, nu: nuOfDistances(squaredDistances(fit, moves), basis.kept.length) };
  return { ...fit, nu: nuOfMargins(fit, basis.kept, moves) };
}

/** With few rows all distances are alike and say nothing of the tails. Every margin of a t has the same ν. */
function nuOfMargins(fit: Margins, kept: readonly number[], moves: Float64Array): number {
  const each = kept.map((j) =>
    nuOfDistances(
      column(moves, fit.width, j).map((move) => standardScore(fit, j, move) ** 2),
      1,
    ),
  );
  return quantile(each, 0.5);
}

/** A fit that has ν, but cannot measure a distance. */
export interface TailFit extends Margins {
  basis: Pick<ShrunkBasis, 'kept' | 'shrinkage'>;
  nu: number;
}

/** As `fitElliptical`, but with more factors than rows it never forms their correlations. */
export function fitTails(moves: Float64Array, width: number, overlap = 1): TailFit {
  if (width <= moves.length / width) return fitElliptical(moves, width, overlap);
  const margins = fitMargins(moves, width, overlap);
  // Shrunk correlations have full rank, so every factor that varied is kept.
  const kept = [...margins.deviations.keys()].filter((j) => margins.deviations[j]);
  const nu = kept.length ? nuOfMargins(margins, kept, moves) : NU_MAX;
  return { ...margins, basis: { kept, shrinkage: margins.intensity }, nu };
}

/** The chance of a move further out than `distance`, in any direction of `rank` dimensions. */
export const beyondDistance = (distance: number, rank: number, nu: number): number =>
  rank ? betaCdf((nu - 2) / (nu - 2 + distance ** 2), nu / 2, rank / 2) : 1;

/** The chance of a move further out than `distance` along one given direction. */
export const beyondAlong = (distance: number, nu: number): number => beyondDistance(distance, 1, nu) / 2;

/** The radius of the ellipsoid that holds `probability`. */
export const radiusHolding = (probability: number, rank: number, nu: number): number =>
  Math.exp(findRoot((x) => 1 - probability - beyondDistance(Math.exp(x), rank, nu), -40, 40));
