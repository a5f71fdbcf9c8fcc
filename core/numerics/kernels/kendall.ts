import { asWords, MAX_THREADS, Region, run } from './machine.ts';

/** Ranks in each of the two blocks of variables that are in the kernels' memory at a time. */
const BLOCK = 2 ** 21;

const region = new Region();

/** `order` runs from the smallest value to the largest, and `below` counts the values smaller than each. */
export interface Ordered {
  order: Int32Array;
  below: Int32Array;
}

/** size × size, filled below the diagonal: the concordant less the discordant pairs of each two variables. Exact. */
export function concordances(variables: readonly Ordered[]): Float64Array {
  const size = variables.length;
  const n = variables[0].order.length;
  const step = Math.min(size, Math.ceil(BLOCK / n));
  const scratchLength = 8 * Math.ceil((n + 128) / 8);
  const [xs, ys, scratch, out] = region.take(
    step * n,
    step < size ? step * n : 0,
    MAX_THREADS * scratchLength,
    step * step,
  );
  const load = (block: Float64Array, first: number): number => {
    const taken = variables.slice(first, first + step);
    taken.forEach(({ order, below }, k) => {
      asWords(block).set(order, 2 * k * n);
      asWords(block).set(below, (2 * k + 1) * n);
    });
    return taken.length;
  };
  const result = new Float64Array(size * size);
  for (let i = 0; i < size; i += step) {
    const rows = load(xs, i);
    for (let j = 0; j <= i; j += step) {
      const columns = j < i ? load(ys, j) : rows;
      run(
        'kendallRow',
        rows,
        20 * rows * columns * n,
        xs,
        rows,
        j < i ? ys : xs,
        columns,
        n,
        scratch,
        8 * scratchLength,
        out,
      );
      for (let r = 0; r < rows; r++)
        result.set(out.subarray(r * columns, r * columns + (j < i ? columns : r)), (i + r) * size + j);
    }
  }
  return result;
}
