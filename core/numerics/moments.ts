// Sample means and correlations, with the shrinkage intensity of Ledoit and Wolf (2004) towards the identity.
import { columnMeans, covariance } from './matrix.ts';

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

export const standardScore = ({ means, deviations }: Moments, j: number, move: number): number =>
  deviations[j] ? (move - means[j]) / deviations[j] : 0;

export const correlationOf = ({ correlation, width }: Moments, shrinkage: number, i: number, j: number): number =>
  correlation[i * width + j] * (i === j ? 1 : 1 - shrinkage);

/** `moves` is rows × width; each row spans `overlap` periods. */
export function fitMoments(moves: Float64Array, width: number, overlap = 1): Moments {
  const rows = moves.length / width;
  const means = columnMeans(moves, width);
  const correlation = covariance(moves, width, means);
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
    let second = 0;
    let fourth = 0;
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
