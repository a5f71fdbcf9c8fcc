// Sample means and correlations, with the shrinkage intensity of Ledoit and Wolf (2004) towards the identity.
import { columnMeans, covariance } from './matrix.ts';
import { dot } from './statistics.ts';

/** What can be known of the factors without the matrix of their correlations. */
export interface Margins {
  width: number;
  /** The rows, counting overlapping ones only for what they add. */
  effectiveRows: number;
  means: Float64Array;
  /** 0 for a factor that never varied. */
  deviations: Float64Array;
  /** How far to pull correlations towards zero when there are too few rows for them. */
  intensity: number;
}

export interface Moments extends Margins {
  /** width × width. A factor that never varied has zeros throughout. */
  correlation: Float64Array;
}

export const standardScore = (
  { means, deviations }: Pick<Margins, 'means' | 'deviations'>,
  j: number,
  move: number,
): number => (deviations[j] ? (move - means[j]) / deviations[j] : 0);

export const correlationOf = ({ correlation, width }: Moments, shrinkage: number, i: number, j: number): number =>
  correlation[i * width + j] * (i === j ? 1 : 1 - shrinkage);

/** Variation that is only rounding counts as none. */
function deviationOf(variance: number, mean: number): number {
  const deviation = Math.sqrt(variance);
  return deviation > 1e-12 * Math.abs(mean) ? deviation : 0;
}

/** Ledoit and Wolf's intensity: the sampling variance of the correlations over `squares`, their sum of squares. */
function intensityOf(moves: Float64Array, margins: Omit<Margins, 'intensity'>, squares: number): number {
  const { width, effectiveRows } = margins;
  let products = 0;
  for (let at = 0; at < moves.length; at += width) {
    let second = 0;
    let fourth = 0;
    for (let j = 0; j < width; j++) {
      const square = standardScore(margins, j, moves[at + j]) ** 2;
      second += square;
      fourth += square * square;
    }
    products += second * second - fourth;
  }
  const noise = (products / (moves.length / width) - squares) / effectiveRows;
  return squares > 0 ? Math.min(1, Math.max(0.01, noise / squares)) : 1;
}

/** `moves` is rows × width; each row spans `overlap` periods. */
export function fitMoments(moves: Float64Array, width: number, overlap = 1): Moments {
  const rows = moves.length / width;
  const means = columnMeans(moves, width);
  const correlation = covariance(moves, width, means);
  const deviations = means.map((mean, j) => deviationOf(correlation[j * width + j], mean));
  let squares = 0;
  for (let i = 0; i < width; i++) {
    for (let j = 0; j < width; j++) {
      const scale = deviations[i] * deviations[j];
      correlation[i * width + j] = scale ? correlation[i * width + j] / scale : 0;
      if (i !== j) squares += correlation[i * width + j] ** 2;
    }
  }
  const moments = { width, effectiveRows: rows / overlap, means, deviations, correlation };
  return { ...moments, intensity: intensityOf(moves, moments, squares) };
}

/**
 * The same figures as `fitMoments`, in time and memory that grow with the width and not its square. For standard scores
 * Z, the factors' products ZᵀZ and the rows' products ZZᵀ have the same sum of squares.
 */
export function fitMargins(moves: Float64Array, width: number, overlap = 1): Margins {
  const rows = moves.length / width;
  const means = columnMeans(moves, width);
  const deviations = new Float64Array(width);
  /** width × rows */
  const scores = new Float64Array(moves.length);
  let varied = 0;
  for (let j = 0; j < width; j++) {
    let total = 0;
    for (let t = 0; t < rows; t++) total += (moves[t * width + j] - means[j]) ** 2;
    deviations[j] = deviationOf(total / (rows - 1), means[j]);
    if (!deviations[j]) continue;
    varied++;
    for (let t = 0; t < rows; t++) scores[j * rows + t] = (moves[t * width + j] - means[j]) / deviations[j];
  }
  // `covariance` divides by one less than the number of its rows, which here are the factors.
  const products = covariance(scores, rows, new Float64Array(rows));
  const squares = varied > 1 ? dot(products, products) * ((width - 1) / (rows - 1)) ** 2 - varied : 0;
  const margins = { width, effectiveRows: rows / overlap, means, deviations };
  return { ...margins, intensity: intensityOf(moves, margins, squares) };
}
