// Draws moves from a fitted copula. Each margin's map from the latent variable is tabulated once.
import { cholesky } from '../../numerics/matrix.ts';
import { quantileMap, unitCdf } from '../../numerics/quantile-map.ts';
import { Random } from '../../numerics/random.ts';
import type { Copula, Margin } from './copula-fit.ts';
import { writeCurve } from './curve.ts';

/** Draws made at a time: few enough to stay in the processor's cache. */
export const BATCH = 256;

const CELLS_PER_UNIT = 64;

/** From the latent variable, with `nu` degrees of freedom, to the move. */
function marginMap({ law, floor }: Margin, nu: number, cdf: (latent: number) => number): (latent: number) => number {
  if (law instanceof Float64Array) {
    return (latent) => {
      const at = cdf(latent) * (law.length - 1);
      const i = Math.min(Math.floor(at), law.length - 2);
      return law[i] + (at - i) * (law[i + 1] - law[i]);
    };
  }
  const toMargin = quantileMap(nu, law.nu);
  return (latent) => Math.max(floor, law.location + law.scale * toMargin(latent));
}

/** For each margin, a function that turns latent values into moves, in place. */
export function tabulateMargins(margins: readonly Margin[], nu: number): ((values: Float64Array) => void)[] {
  // Rarer values than this go through the map itself.
  const reach = nu < 10 ? 12 : 5;
  const cells = 2 * reach * CELLS_PER_UNIT;
  const grid = Float64Array.from({ length: cells + 1 }, (_, i) => i / CELLS_PER_UNIT - reach);
  const known = new Map<number, number>();
  if (margins.some(({ law }) => law instanceof Float64Array)) for (const x of grid) known.set(x, unitCdf(x, nu));
  return margins.map((margin) => {
    const map = marginMap(margin, nu, (latent) => known.get(latent) ?? unitCdf(latent, nu));
    const table = grid.map((latent) => map(latent));
    return (values) => lookUp(values, table, reach, map);
  });
}

function lookUp(values: Float64Array, table: Float64Array, reach: number, map: (latent: number) => number): void {
  const cells = table.length - 1;
  for (let t = 0; t < values.length; t++) {
    const at = (values[t] + reach) * CELLS_PER_UNIT;
    if (at >= 0 && at < cells) {
      const i = at | 0;
      values[t] = table[i] + (at - i) * (table[i + 1] - table[i]);
    } else values[t] = map(values[t]);
  }
}

/** Row `i` of the Cholesky factor times the normals (variables × BATCH), eight draws at a time in registers. */
function correlate(
  out: Float64Array,
  root: Float64Array,
  first: number,
  terms: number,
  normals: Float64Array,
  mixing: Float64Array,
): void {
  for (let t = 0; t < BATCH; t += 8) {
    let a = 0,
      b = 0,
      c = 0,
      d = 0,
      e = 0,
      f = 0,
      g = 0,
      h = 0;
    for (let k = 0, at = t; k < terms; k++, at += BATCH) {
      const weight = root[first + k];
      a += weight * normals[at];
      b += weight * normals[at + 1];
      c += weight * normals[at + 2];
      d += weight * normals[at + 3];
      e += weight * normals[at + 4];
      f += weight * normals[at + 5];
      g += weight * normals[at + 6];
      h += weight * normals[at + 7];
    }
    out[t] = a * mixing[t];
    out[t + 1] = b * mixing[t + 1];
    out[t + 2] = c * mixing[t + 2];
    out[t + 3] = d * mixing[t + 3];
    out[t + 4] = e * mixing[t + 4];
    out[t + 5] = f * mixing[t + 5];
    out[t + 6] = g * mixing[t + 6];
    out[t + 7] = h * mixing[t + 7];
  }
}

function fillNormals(normals: Float64Array, random: Random): void {
  for (let i = 0; i < normals.length; i++) normals[i] = random.normal();
}

function scatter(values: Float64Array, moves: Float64Array, width: number, column: number): void {
  for (let t = 0, at = column; t < values.length; t++, at += width) moves[at] = values[t];
}

/**
 * Gives batch number `batch` of the draws, as BATCH × factors, in one array that it reuses. The normals come first
 * in a batch's stream, so a Gaussian and a t copula share them and the gap between the two has little noise.
 */
export function copulaSampler(copula: Copula, seed: number): (batch: number) => Float64Array {
  const { margins, correlation, nu, curve, constants } = copula;
  const [size, width] = [margins.length, constants.length];
  const root = cholesky(correlation, size, 0);
  if (!root) throw new Error('The copula’s correlation matrix is not positive definite.');
  const toMoves = tabulateMargins(margins, nu ?? Infinity);
  const [normals, mixing] = [new Float64Array(size * BATCH), new Float64Array(BATCH).fill(1)];
  const work = new Float64Array(BATCH);
  const series = margins.map(({ column }) => (column === null ? new Float64Array(BATCH) : work));
  const scores = series.filter((values) => values !== work);
  const moves = Float64Array.from({ length: BATCH * width }, (_, at) => constants[at % width]);
  return (batch) => {
    const random = new Random(seed, batch);
    fillNormals(normals, random);
    if (nu !== null) for (let t = 0; t < BATCH; t++) mixing[t] = Math.sqrt(nu / random.chiSquare(nu));
    for (let i = 0; i < size; i++) {
      correlate(series[i], root, i * size, i + 1, normals, mixing);
      toMoves[i](series[i]);
      const { column } = margins[i];
      if (column !== null) scatter(work, moves, width, column);
    }
    if (curve) writeCurve(moves, width, curve, scores);
    return moves;
  };
}
