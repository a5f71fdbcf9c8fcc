/** A matrix by rows: row i's entries are `values[k]` in `columns[k]`, for k from `starts[i]` up to `starts[i + 1]`. */
export interface Sparse {
  starts: Int32Array;
  columns: Int32Array;
  values: Float64Array;
}

/** Zeros are left out, and each row is put in column order, so that sums do not depend on the order of a map's keys. */
export function sparseRows(rows: readonly (readonly [column: number, value: number][])[]): Sparse {
  const kept = rows.map((row) => row.filter(([, value]) => value !== 0).sort((a, b) => a[0] - b[0]));
  const starts = new Int32Array(rows.length + 1);
  kept.forEach((row, i) => (starts[i + 1] = starts[i] + row.length));
  const entries = kept.flat();
  return {
    starts,
    columns: Int32Array.from(entries, ([column]) => column),
    values: Float64Array.from(entries, ([, value]) => value),
  };
}

/** out = max(0, offsets + matrix × the vector that starts at `x[at]`). */
export function positivePart(
  { starts, columns, values }: Sparse,
  offsets: Float64Array,
  x: Float64Array,
  at: number,
  out: Float64Array,
): void {
  for (let i = 0, k = 0; i < out.length; i++) {
    let total = 0;
    for (const end = starts[i + 1]; k < end; k++) total += values[k] * x[at + columns[k]];
    total += offsets[i];
    out[i] = total > 0 ? total : 0;
  }
}

/** out = weights × matrix, passing over rows of weight zero. */
export function weightedRows({ starts, columns, values }: Sparse, weights: Float64Array, out: Float64Array): void {
  out.fill(0);
  for (let i = 0; i < weights.length; i++) {
    const weight = weights[i];
    if (weight === 0) continue;
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) out[columns[k]] += weight * values[k];
  }
}
