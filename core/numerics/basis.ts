// Cholesky factorisation of a correlation matrix that may be singular.
import { factorise } from './kernels/triangle.ts';
import { forwardSolve, forwardSolveEach } from './matrix.ts';
import { dot } from './statistics.ts';

export interface Basis {
  /** The variables that are not linear combinations of earlier ones. */
  kept: number[];
  /** kept × kept: their lower Cholesky factor. */
  lower: Float64Array;
}

/** Goes through `variables` in order. One whose unexplained variance is below `tolerance` is left out. */
export function independentBasis(
  correlation: (i: number, j: number) => number,
  variables: readonly number[],
  tolerance = 1e-9,
): Basis {
  const { kept, lower } = factorise(
    variables.length,
    (i, j) => correlation(variables[i], variables[j]),
    () => tolerance,
  );
  return { kept: kept.map((i) => variables[i]), lower };
}

/** L⁻¹ times the kept variables' values: uncorrelated, with unit variance. */
export function whiten({ kept, lower }: Basis, value: (j: number) => number): Float64Array {
  const values = new Float64Array(kept.length);
  for (let i = 0; i < kept.length; i++) values[i] = value(kept[i]);
  return forwardSolve(lower, values);
}

/** `whiten` for `count` cases at once. `keep` is lent each whitened vector. Neither function may use a matrix kernel. */
export function whitenEach<Kept>(
  { kept, lower }: Basis,
  count: number,
  value: (t: number, j: number) => number,
  keep: (white: Float64Array) => Kept,
): Kept[] {
  const results: Kept[] = [];
  const write = (values: Float64Array, t: number): void => {
    for (let i = 0; i < kept.length; i++) values[i] = value(t, kept[i]);
  };
  forwardSolveEach(lower, count, write, (white) => results.push(keep(white)));
  return results;
}

export const squaredLength = (vector: Float64Array): number => dot(vector, vector);

/** In the same direction; zeros stay zeros. */
export function withLength(vector: Float64Array, length: number): Float64Array {
  const scale = length / (Math.sqrt(squaredLength(vector)) || 1);
  return vector.map((value) => scale * value);
}
