// Cholesky factorisation of a correlation matrix that may be singular.
import { forwardSolve } from './matrix.ts';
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
  const kept: number[] = [];
  const rows: Float64Array[] = [];
  for (const j of variables) {
    const next = new Float64Array(kept.length + 1);
    let rest = correlation(j, j);
    for (let i = 0; i < kept.length; i++) {
      const earlier = rows[i];
      let value = correlation(j, kept[i]);
      for (let k = 0; k < i; k++) value -= next[k] * earlier[k];
      next[i] = value / earlier[i];
      rest -= next[i] * next[i];
    }
    if (!(rest > tolerance)) continue;
    next[kept.length] = Math.sqrt(rest);
    kept.push(j);
    rows.push(next);
  }
  const lower = new Float64Array(kept.length ** 2);
  rows.forEach((values, i) => lower.set(values, i * kept.length));
  return { kept, lower };
}

/** L⁻¹ times the kept variables' values: uncorrelated, with unit variance. */
export function whiten({ kept, lower }: Basis, value: (j: number) => number): Float64Array {
  const values = new Float64Array(kept.length);
  for (let i = 0; i < kept.length; i++) values[i] = value(kept[i]);
  return forwardSolve(lower, values);
}

export const squaredLength = (vector: Float64Array): number => dot(vector, vector);

/** In the same direction; zeros stay zeros. */
export function withLength(vector: Float64Array, length: number): Float64Array {
  const scale = length / (Math.sqrt(squaredLength(vector)) || 1);
  return vector.map((value) => scale * value);
}
