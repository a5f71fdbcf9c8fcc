// Higham (2002): alternating projections with Dykstra's correction.
import { symmetricEigen } from './matrix.ts';

/** The matrix with its eigenvalues raised to at least `floor`. */
function raiseEigenvalues(matrix: Float64Array, size: number, floor: number): Float64Array {
  const { values, vectors } = symmetricEigen(matrix, size);
  const raised = matrix.slice();
  values.forEach((value, k) => {
    if (value >= floor) return;
    const vector = vectors[k];
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) raised[i * size + j] += (floor - value) * (vector[i] * vector[j]);
    }
  });
  return raised;
}

/** The nearest correlation matrix in the Frobenius norm, kept just positive definite so that it has a Cholesky factor. */
export function nearestCorrelation(matrix: Float64Array, size: number): Float64Array {
  // The diagonal is all that the second projection changes, so Dykstra's correction can be carried on it alone.
  const shifted = matrix.slice();
  let nearest: Float64Array = shifted;
  for (let iteration = 0, gap = 1; iteration < 200 && gap > 1e-6; iteration++) {
    nearest = raiseEigenvalues(shifted, size, 1e-8);
    gap = 0;
    for (let at = 0; at < nearest.length; at += size + 1) {
      shifted[at] += 1 - nearest[at];
      gap = Math.max(gap, Math.abs(1 - nearest[at]));
    }
  }
  const diagonal = (i: number): number => nearest[i * (size + 1)];
  return nearest.map((value, at) => value / Math.sqrt(diagonal(Math.floor(at / size)) * diagonal(at % size)));
}
