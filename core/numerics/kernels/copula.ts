// Draws from a Gaussian or t copula whose margins are tables, interpolated linearly, of the latent variable.
import { Random, ZIGGURAT } from '../random.ts';
import { asWords, MAX_THREADS, Region, run } from './machine.ts';
import { packTriangle, triangleLength } from './triangle.ts';

/** Draws from one random stream: few enough to stay in the processor's cache. As in ../assembly/copula.ts. */
export const BATCH = 256;

export interface TabulatedCopula {
  /** size × size: the lower Cholesky factor of the correlation. */
  lower: Float64Array;
  /** At least 2; null for a Gaussian copula. */
  nu: number | null;
  reach: number;
  cellsPerUnit: number;
  /** Each margin's value at every step of the latent variable from −`reach` to `reach`, and its map for those beyond. */
  margins: readonly { values: Float64Array; map(latent: number): number }[];
}

/** The most batches that one call may draw. */
export const batchesAtOnce = (size: number): number => (size > 64 ? 8 : 32);

const region = new Region();
let resident: TabulatedCopula | undefined;

/**
 * `count` batches from number `first`, as draws × margins, in an array that the next call overwrites. Batch b is
 * `new Random(seed, b)`: each margin's normals in turn, and then the χ²s.
 */
export function drawBatches(copula: TabulatedCopula, seed: number, first: number, count: number): Float64Array {
  const { lower, nu, reach, cellsPerUnit, margins } = copula;
  const size = margins.length;
  const points = 2 * reach * cellsPerUnit + 1;
  const most = batchesAtOnce(size);
  const each = BATCH * size;
  if (count > most) throw new RangeError(`At most ${most} batches can be drawn at once.`);
  const [record, ...arrays] = region.take(
    11,
    triangleLength(size),
    size * points,
    ZIGGURAT.length,
    2 * most,
    MAX_THREADS * BATCH * (size + 5),
    most * each,
    (most * (each + 1)) / 2,
  );
  const [triangle, tables, ziggurat, states, , out, misses] = arrays;
  if (resident !== copula) {
    record.set([size, nu ?? 0, reach, cellsPerUnit, ...arrays.map(({ byteOffset }) => byteOffset)]);
    packTriangle(triangle, size, (i, j) => lower[i * size + j]);
    margins.forEach(({ values }, i) => tables.set(values, i * points));
    ziggurat.set(ZIGGURAT);
    resident = copula;
  }
  const words = asWords(states);
  const missed = asWords(misses);
  for (let b = 0; b < count; b++) words.set(new Random(seed, first + b).state, 4 * b);
  run('drawBatch', count, count * each * (30 + size / 2), record);
  for (let b = 0, list = 0; b < count; b++, list += each + 1) {
    for (let k = 1; k <= missed[list]; k++) {
      const at = b * each + missed[list + k];
      out[at] = margins[at % size].map(out[at]);
    }
  }
  return out.subarray(0, count * each);
}
