// Glasserman, Kang and Kang, section 5: ν of a multivariate t whose mean and covariance are the sample's.
import { logGamma } from '../../numerics/distributions.ts';
import { cholesky, columnMeans, covariance, forwardSolve, row } from '../../numerics/matrix.ts';
import { maximise } from '../../numerics/solve.ts';
import { dot } from '../../numerics/statistics.ts';
import { NU_MAX, NU_MIN } from '../../numerics/student-fit.ts';

/** `moves` is rows × width. Null when the covariance is singular. */
export function fitTailIndex(moves: Float64Array, width: number): number | null {
  const rows = moves.length / width;
  const lower = rows > width + 1 ? cholesky(covariance(moves, width), width, 1e-10) : null;
  if (!lower) return null;
  const means = columnMeans(moves, width);
  const distances = Array.from({ length: rows }, (_, t) => {
    const whitened = forwardSolve(
      lower,
      row(moves, width, t).map((move, j) => move - means[j]),
    );
    return dot(whitened, whitened);
  });
  const logLikelihood = (nu: number): number =>
    rows * (logGamma((nu + width) / 2) - logGamma(nu / 2) - (width / 2) * Math.log(nu - 2)) -
    ((nu + width) / 2) * distances.reduce((total, distance) => total + Math.log1p(distance / (nu - 2)), 0);
  const nu = Math.exp(maximise((logNu) => logLikelihood(Math.exp(logNu)), Math.log(NU_MIN), Math.log(NU_MAX)));
  return nu > NU_MAX - 0.01 ? NU_MAX : nu;
}
