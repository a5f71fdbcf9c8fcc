// Matrices are flat and row-major: `data` is rows × width.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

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

/** width × width; divides by rows − 1. */
export function covariance(data: Float64Array, width: number): Float64Array {
  const means = columnMeans(data, width);
  const result = new Float64Array(width * width);
  // Four rows at a time, so that a large result is swept a quarter as often. Rows past the end count as zeros.
  const centred = new Float64Array(4 * width);
  for (let at = 0; at < data.length; at += 4 * width) {
    for (let k = 0; k < 4; k++) {
      const start = at + k * width;
      for (let j = 0; j < width; j++) centred[4 * j + k] = start < data.length ? data[start + j] - means[j] : 0;
    }
    for (let i = 0; i < width; i++) {
      const a = centred[4 * i];
      const b = centred[4 * i + 1];
      const c = centred[4 * i + 2];
      const d = centred[4 * i + 3];
      for (let k = 0, to = i * width; k <= 4 * i; k += 4, to++) {
        result[to] += a * centred[k] + b * centred[k + 1] + (c * centred[k + 2] + d * centred[k + 3]);
      }
    }
  }
  for (let i = 0; i < width; i++) {
    for (let j = 0; j <= i; j++) result[j * width + i] = result[i * width + j] /= data.length / width - 1;
  }
  return result;
}

/** The lower factor, or null when a pivot falls to `tolerance` times its diagonal entry. */
export function cholesky(matrix: Float64Array, size: number, tolerance = 1e-12): Float64Array | null {
  const lower = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i * size + j];
      for (let k = 0; k < j; k++) rest -= lower[i * size + k] * lower[j * size + k];
      if (j < i) lower[i * size + j] = rest / lower[j * size + j];
      else if (rest > 0 && rest > tolerance * matrix[i * size + i]) lower[i * size + i] = Math.sqrt(rest);
      else return null;
    }
  }
  return lower;
}

/** Solves L·x = b in place. */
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
  const [values, vectors] = [solved.realEigenvalues, solved.eigenvectorMatrix];
  const order = values.map((_, k) => k).sort((a, b) => values[b] - values[a]);
  return { values: order.map((k) => values[k]), vectors: order.map((k) => Float64Array.from(vectors.getColumn(k))) };
}
