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

/** Writes max(0, offsets + matrix × the vector that starts at `x[at]`) into `out`. */
export type PositivePart = (x: Float64Array, at: number, out: Float64Array) => void;

export function positivePart({ starts, columns, values }: Sparse, width: number, offsets: Float64Array): PositivePart {
  const size = offsets.length;
  if (values.length < (size * width) / 3) {
    return (x, at, out) => {
      for (let i = 0, k = 0; i < size; i++) {
        let total = 0;
        for (const end = starts[i + 1]; k < end; k++) total += values[k] * x[at + columns[k]];
        out[i] = Math.max(total + offsets[i], 0);
      }
    };
  }
  // Dense, with four rows interleaved: their sums do not wait for each other, and share each read of x.
  const totals = new Float64Array(4 * Math.ceil(size / 4));
  const dense = new Float64Array(totals.length * width);
  for (let i = 0; i < size; i++)
    for (let k = starts[i]; k < starts[i + 1]; k++) dense[(i - (i % 4)) * width + 4 * columns[k] + (i % 4)] = values[k];
  return (x, at, out) => {
    multiplyByFours(dense, x, at, at + width, totals);
    for (let i = 0; i < size; i++) {
      // Half the sum with its size is the positive part, without a branch to mispredict.
      const total = totals[i] + offsets[i];
      out[i] = (total + Math.abs(total)) / 2;
    }
  };
}

function multiplyByFours(dense: Float64Array, x: Float64Array, from: number, to: number, totals: Float64Array): void {
  for (let i = 0, k = 0; i < totals.length; i += 4) {
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let j = from; j < to; j++, k += 4) {
      const value = x[j];
      a += dense[k] * value;
      b += dense[k + 1] * value;
      c += dense[k + 2] * value;
      d += dense[k + 3] * value;
    }
    totals[i] = a;
    totals[i + 1] = b;
    totals[i + 2] = c;
    totals[i + 3] = d;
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
