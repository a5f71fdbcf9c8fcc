// Glasserman, Kang and Kang, section 5: a multivariate t whose mean and covariance are the sample's, with ν by
// maximum likelihood. Fitted on standardised moves, so units do not matter.
import { type Basis, independentBasis, squaredLength, whiten } from '../../numerics/basis.ts';
import { betaCdf, logGamma } from '../../numerics/distributions.ts';
import { column, columnMeans, covariance } from '../../numerics/matrix.ts';
import { findRoot, maximise } from '../../numerics/solve.ts';
import { quantile } from '../../numerics/statistics.ts';
import { NU_MAX, NU_MIN } from '../../numerics/student-fit.ts';

export interface Moments {
  width: number;
  /** The rows, counting overlapping ones only for what they add. */
  effectiveRows: number;
  means: Float64Array;
  /** 0 for a factor that never varied. */
  deviations: Float64Array;
  /** width × width. A factor that never varied has zeros throughout. */
  correlation: Float64Array;
  /** How far to pull correlations towards zero when there are too few rows for them. */
  intensity: number;
}

export interface ShrunkBasis extends Basis {
  /** The weight on the identity; 0 unless there are fewer than two rows for each factor. */
  shrinkage: number;
}

export interface Elliptical extends Moments {
  basis: ShrunkBasis;
  nu: number;
}

export const standardScore = ({ means, deviations }: Moments, j: number, move: number): number =>
  deviations[j] ? (move - means[j]) / deviations[j] : 0;

export const correlationOf = ({ correlation, width }: Moments, shrinkage: number, i: number, j: number): number =>
  correlation[i * width + j] * (i === j ? 1 : 1 - shrinkage);

/** `moves` is rows × width; each row spans `overlap` periods. */
export function fitMoments(moves: Float64Array, width: number, overlap = 1): Moments {
  const rows = moves.length / width;
  const means = columnMeans(moves, width);
  const correlation = covariance(moves, width);
  const deviations = means.map((mean, j) => {
    const deviation = Math.sqrt(correlation[j * width + j]);
    return deviation > 1e-12 * Math.abs(mean) ? deviation : 0;
  });
  let squares = 0;
  for (let i = 0; i < width; i++) {
    for (let j = 0; j < width; j++) {
      const scale = deviations[i] * deviations[j];
      correlation[i * width + j] = scale ? correlation[i * width + j] / scale : 0;
      if (i !== j) squares += correlation[i * width + j] ** 2;
    }
  }
  const moments = { width, effectiveRows: rows / overlap, means, deviations, correlation, intensity: 1 };
  // Ledoit and Wolf's intensity: the sampling variance of the correlations over their sum of squares.
  let products = 0;
  for (let at = 0; at < moves.length; at += width) {
    let [second, fourth] = [0, 0];
    for (let j = 0; j < width; j++) {
      const square = standardScore(moments, j, moves[at + j]) ** 2;
      second += square;
      fourth += square * square;
    }
    products += second * second - fourth;
  }
  const noise = (products / rows - squares) / moments.effectiveRows;
  return { ...moments, intensity: squares ? Math.min(1, Math.max(0.01, noise / squares)) : 1 };
}

/** Those of `variables` that are not collinear with earlier ones. */
export function basisOf(moments: Moments, variables: readonly number[]): ShrunkBasis {
  const shrinkage = variables.length > 1 && moments.effectiveRows < 2 * variables.length ? moments.intensity : 0;
  return { ...independentBasis((i, j) => correlationOf(moments, shrinkage, i, j), variables), shrinkage };
}

function likeliestNu(squaredDistances: Float64Array, rank: number): number {
  const logLikelihood = (nu: number): number =>
    squaredDistances.length * (logGamma((nu + rank) / 2) - logGamma(nu / 2) - (rank / 2) * Math.log(nu - 2)) -
    ((nu + rank) / 2) * squaredDistances.reduce((total, square) => total + Math.log1p(square / (nu - 2)), 0);
  const nu = Math.exp(maximise((logNu) => logLikelihood(Math.exp(logNu)), Math.log(NU_MIN), Math.log(NU_MAX)));
  return nu > NU_MAX - 0.01 ? NU_MAX : nu;
}

/** The Mahalanobis distance of one row of moves, squared. */
export const squaredDistance = (fit: Moments & { basis: Basis }, moves: Float64Array, at = 0): number =>
  squaredLength(whiten(fit.basis, (j) => standardScore(fit, j, moves[at + j])));

export function fitElliptical(moves: Float64Array, width: number, overlap = 1): Elliptical {
  const moments = fitMoments(moves, width, overlap);
  const basis = basisOf(moments, [...moments.means.keys()]);
  const fit = { ...moments, basis };
  if (!basis.kept.length) return { ...fit, nu: NU_MAX };
  if (!basis.shrinkage) {
    const squares = Float64Array.from({ length: moves.length / width }, (_, t) =>
      squaredDistance(fit, moves, t * width),
    );
    return { ...fit, nu: likeliestNu(squares, basis.kept.length) };
  }
  // With so few rows all distances are alike and say nothing of the tails. Every margin of a t has the same ν.
  const margins = basis.kept.map((j) =>
    likeliestNu(
      column(moves, width, j).map((move) => standardScore(fit, j, move) ** 2),
      1,
    ),
  );
  return { ...fit, nu: quantile(margins, 0.5) };
}

/** The chance of a move further out than `distance`, in any direction of `rank` dimensions. */
export const beyondDistance = (distance: number, rank: number, nu: number): number =>
  rank ? betaCdf((nu - 2) / (nu - 2 + distance ** 2), nu / 2, rank / 2) : 1;

/** The chance of a move further out than `distance` along one given direction. */
export const beyondAlong = (distance: number, nu: number): number => beyondDistance(distance, 1, nu) / 2;

/** The radius of the ellipsoid that holds `probability`. */
export const radiusHolding = (probability: number, rank: number, nu: number): number =>
  Math.exp(findRoot((x) => 1 - probability - beyondDistance(Math.exp(x), rank, nu), -40, 40));
