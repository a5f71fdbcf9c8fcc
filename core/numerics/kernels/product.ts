// Matrix products in blocks. Each entry is a plain sum in a fixed order, with the usual error of depth × 2⁻⁵³ × Σ|terms|.
import { Region, run } from './machine.ts';

const DEPTH = 256;
/** The side of a block of the result. */
const SIDE = 2048;
/** Columns in one task, as in ../assembly/matrix.ts. */
const STRIP = 64;

/** Shared by all the matrix kernels. */
export const matrixRegion = new Region();

export const panelsFor = (count: number): number => Math.ceil(count / 4);

/** A matrix of depth × `width`, less a number for each column. */
interface Operand {
  data: Float64Array;
  width: number;
  centres?: Float64Array;
}

function pack(
  { data, width, centres }: Operand,
  first: number,
  count: number,
  from: number,
  depth: number,
  [source, middles]: Float64Array[],
  panels: Float64Array,
): void {
  if (count === width) source.set(data.subarray(from * width, (from + depth) * width));
  else
    for (let k = 0, at = from * width + first; k < depth; k++, at += width)
      source.set(data.subarray(at, at + count), k * count);
  if (centres) middles.set(centres.subarray(first, first + count));
  else middles.fill(0);
  run('packColumns', Math.ceil(count / STRIP), 8 * depth * count, source, depth, count, middles, panels);
}

/** aᵀ·b. Where a is b, only the lower triangle is sure to be filled. */
export function crossProduct(a: Operand, b: Operand): Float64Array {
  const result = new Float64Array(a.width * b.width);
  if (!result.length) return result;
  const inner = a.data.length / a.width;
  const deepest = Math.min(DEPTH, inner);
  const widest = Math.min(SIDE, Math.max(a.width, b.width));
  for (let i = 0; i < a.width; i += SIDE) {
    for (let j = 0; j < (a === b ? i + 1 : b.width); j += SIDE) {
      const rows = Math.min(SIDE, a.width - i);
      const columns = Math.min(SIDE, b.width - j);
      const lower = a === b && i === j;
      const down = panelsFor(rows);
      const across = panelsFor(columns);
      const [block, left, right, ...staging] = matrixRegion.take(
        16 * down * across,
        4 * down * deepest,
        lower ? 0 : 4 * across * deepest,
        widest * deepest,
        widest,
      );
      block.fill(0);
      for (let k = 0; k < inner; k += DEPTH) {
        const depth = Math.min(DEPTH, inner - k);
        pack(a, i, rows, k, depth, staging, left);
        if (!lower) pack(b, j, columns, k, depth, staging, right);
        run(
          'productStrip',
          Math.ceil(rows / STRIP),
          rows * columns * depth,
          left,
          down,
          lower ? left : right,
          across,
          depth,
          block,
          Number(lower),
        );
      }
      for (let r = 0; r < rows; r++)
        result.set(block.subarray(4 * across * r, 4 * across * r + columns), (i + r) * b.width + j);
    }
  }
  return result;
}
