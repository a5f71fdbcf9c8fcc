// Matrices are flat and row-major: `data` is rows × width.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { crossProduct } from './kernels/product.ts';
import { factorise } from './kernels/triangle.ts';

export { forwardSolveEach } from './kernels/triangle.ts';

export function column(data: Float64Array, width: number, j: number): Float64Array {
  const values = new Float64Array(data.length / width);
  for (let t = 0; t < values.length; t++) values[t] = data[t * width + j];
  return values;
}

export const row = (data: Float64Array, width: number, t: number): Float64Array =>
  data.subarray(t * width, (t + 1) * width);

export function selectRows(data: Float64Array, width: number, rows: readonly number[]): Float64Array {
  const selected = new Float64Array(rows.length * width);
  rows.forEach((t, i) => selected.set(row(data, width, t), i * width));
  return selected;
}

export function columnMeans(data: Float64Array, width: number): Float64Array {
  const totals = new Float64Array(width);
  for (let at = 0; at < data.length; at += width) for (let j = 0; j < width; j++) totals[j] += data[at + j];
  return totals.map((total) => total / (data.length / width));
}

/** Each row's dot product with `weights`. It reads each number once, so copying them to a kernel would not pay. */
export function rowProducts(data: Float64Array, weights: Float64Array): Float64Array {
  const width = weights.length;
  const products = new Float64Array(data.length / width);
  // Four rows' sums do not wait for each other. The last row stands in for any past the end.
  for (let t = 0, last = products.length - 1; t <= last; t += 4) {
    const first = t * width;
    const second = Math.min(t + 1, last) * width;
    const third = Math.min(t + 2, last) * width;
    const fourth = Math.min(t + 3, last) * width;
    let a = 0,
      b = 0,
      c = 0,
      d = 0;
    for (let j = 0; j < width; j++) {
      const weight = weights[j];
      a += weight * data[first + j];
      b += weight * data[second + j];
      c += weight * data[third + j];
      d += weight * data[fourth + j];
    }
    products[t] = a;
    products[Math.min(t + 1, last)] = b;
    products[Math.min(t + 2, last)] = c;
    products[Math.min(t + 3, last)] = d;
  }
  return products;
}

/** aᵀ·b, for two matrices with the same number of rows. */
export const transposedProduct = (a: Float64Array, aWidth: number, b: Float64Array, bWidth: number): Float64Array =>
  crossProduct({ data: a, width: aWidth }, { data: b, width: bWidth });

/** width × width; divides by rows − 1. */
export function covariance(data: Float64Array, width: number, means = columnMeans(data, width)): Float64Array {
  const centred = { data, width, centres: means };
  const result = crossProduct(centred, centred);
  const degrees = data.length / width - 1;
  // Sixteen rows at a time, so that the mirror image is written in runs.
  for (let first = 0; first < width; first += 16) {
    const end = Math.min(first + 16, width);
    for (let j = 0; j < end; j++) {
      for (let i = Math.max(first, j); i < end; i++) result[j * width + i] = result[i * width + j] /= degrees;
    }
  }
  return result;
}

/** The lower factor, or null when a pivot falls to `tolerance` times its diagonal entry. */
export function cholesky(matrix: Float64Array, size: number, tolerance = 1e-12): Float64Array | null {
  const { kept, lower } = factorise(
    size,
    (i, j) => matrix[i * size + j],
    (i) => tolerance * matrix[i * size + i],
  );
  return kept.length === size ? lower : null;
}

/** Solves L·x = b in place. For one vector, copying L to the kernels would cost as much as solving. */
export function forwardSolve(lower: Float64Array, b: Float64Array): Float64Array {
  const size = b.length;
  for (let first = 0; first < size; first += 4) {
    // Four rows' sums over the solved part do not wait for each other, so the processor overlaps them.
    const solved = first + 4 <= size ? first : 0;
    if (solved) {
      let p = b[first];
      let q = b[first + 1];
      let r = b[first + 2];
      let s = b[first + 3];
      for (let k = 0, at = first * size; k < solved; k++, at++) {
        const known = b[k];
        p -= lower[at] * known;
        q -= lower[at + size] * known;
        r -= lower[at + 2 * size] * known;
        s -= lower[at + 3 * size] * known;
      }
      b[first] = p;
      b[first + 1] = q;
      b[first + 2] = r;
      b[first + 3] = s;
    }
    for (let i = first; i < first + 4 && i < size; i++) {
      let rest = b[i];
      for (let k = solved; k < i; k++) rest -= lower[i * size + k] * b[k];
      b[i] = rest / lower[i * size + i];
    }
  }
  return b;
}

/** Solves L·Lᵀ·x = b in place. */
export function choleskySolve(lower: Float64Array, b: Float64Array): Float64Array {
  const size = b.length;
  forwardSolve(lower, b);
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) b[i] -= lower[k * size + i] * b[k];
    b[i] /= lower[i * size + i];
  }
  return b;
}

/** Eigenvalues from the largest down; `vectors[k]` is the unit vector of `values[k]`. */
export function symmetricEigen(matrix: Float64Array, size: number): { values: number[]; vectors: Float64Array[] } {
  const solved = new EigenvalueDecomposition(Matrix.from1DArray(size, size, matrix), { assumeSymmetric: true });
  const values = solved.realEigenvalues;
  const vectors = solved.eigenvectorMatrix;
  const order = values.map((_, k) => k).sort((a, b) => values[b] - values[a]);
  return { values: order.map((k) => values[k]), vectors: order.map((k) => Float64Array.from(vectors.getColumn(k))) };
}
