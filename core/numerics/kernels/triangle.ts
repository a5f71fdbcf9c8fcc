// Cholesky's factorisation, a row of panels at a time, and forward substitution on many vectors at once.
// The triangle stays in the kernels' memory, at 4 × size² bytes; the vectors pass through it in blocks.
import { run } from './machine.ts';
import { matrixRegion, panelsFor } from './product.ts';

/** Panels factorised at a time. */
const BAND = 16;
/** Vectors in one task, as in ../assembly/matrix.ts, and in one block. */
const GROUP = 32;
const BLOCK = 8 * GROUP;

export const triangleLength = (size: number): number => 8 * panelsFor(size) * (panelsFor(size) + 1);

/** Row i's entry j is 4j further on. */
const rowStart = (i: number): number => 8 * (i >> 2) * ((i >> 2) + 1) + (i & 3);

export function packTriangle(triangle: Float64Array, size: number, entry: (i: number, j: number) => number): void {
  triangle.fill(0);
  for (let i = 0; i < size; i++) for (let j = 0, at = rowStart(i); j <= i; j++, at += 4) triangle[at] = entry(i, j);
}

/** The lower factor over the rows `kept`: those whose pivot, given the kept rows before, is above `floor`. */
export function factorise(
  size: number,
  entry: (i: number, j: number) => number,
  floor: (i: number) => number,
): { kept: number[]; lower: Float64Array } {
  const panels = panelsFor(size);
  const [triangle, floors] = matrixRegion.take(triangleLength(size), 4 * panels);
  packTriangle(triangle, size, entry);
  for (let i = 0; i < floors.length; i++) floors[i] = i < size ? Math.max(0, floor(i)) : 0;
  for (let first = 0; first < panels; first += BAND) {
    const end = Math.min(first + BAND, panels);
    if (first) run('solvePanel', end - first, 32 * BAND * first * first, triangle, first);
    run('factorPanels', 1, 0, triangle, first, end, floors);
  }
  const kept: number[] = [];
  for (let i = 0; i < size; i++) if (triangle[rowStart(i) + 4 * i] > 0) kept.push(i);
  const lower = new Float64Array(kept.length * kept.length);
  for (let i = 0; i < kept.length; i++) {
    for (let j = 0, start = rowStart(kept[i]); j <= i; j++) lower[i * kept.length + j] = triangle[start + 4 * kept[j]];
  }
  return { kept, lower };
}

/**
 * Solves L·x = b for `count` vectors. `write` fills in vector t, and `read` is lent its solution. Neither may call
 * a matrix kernel.
 */
export function forwardSolveEach(
  lower: Float64Array,
  count: number,
  write: (b: Float64Array, t: number) => void,
  read: (x: Float64Array, t: number) => void,
): void {
  const size = Math.sqrt(lower.length);
  const stride = 4 * panelsFor(size);
  const most = Math.min(BLOCK, 4 * panelsFor(count));
  const [triangle, rows, work] = matrixRegion.take(triangleLength(size), most * stride, most * stride);
  packTriangle(triangle, size, (i, j) => lower[i * size + j]);
  rows.fill(0);
  const vectors = Array.from({ length: most }, (_, t) => rows.subarray(t * stride, t * stride + size));
  for (let first = 0; first < count; first += BLOCK) {
    const taken = Math.min(BLOCK, count - first);
    for (let t = 0; t < taken; t++) write(vectors[t], first + t);
    run('solveGroup', Math.ceil(taken / GROUP), (taken * size * size) / 2, triangle, stride / 4, rows, taken, work);
    for (let t = 0; t < taken; t++) read(vectors[t], first + t);
  }
}
