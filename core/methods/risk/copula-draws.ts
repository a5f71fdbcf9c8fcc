// Draws moves from a fitted copula. Each margin's map from the latent variable is tabulated once.
import { cholesky, row } from '../../numerics/matrix.ts';
import { quantileMap, unitCdf } from '../../numerics/quantile-map.ts';
import { Random } from '../../numerics/random.ts';
import type { Copula, Margin } from './copula-fit.ts';
import { writeCurve } from './curve.ts';

/** Draws made at a time: few enough to stay in the processor's cache. */
export const BATCH = 256;

const CELLS_PER_UNIT = 64;

/** From the latent variable, with `nu` degrees of freedom, to the move. */
function marginMap(
  { distribution, floor }: Margin,
  nu: number,
  cdf: (latent: number) => number,
): (latent: number) => number {
  if (distribution instanceof Float64Array) {
    return (latent) => {
      const at = cdf(latent) * (distribution.length - 1);
      const i = Math.min(Math.floor(at), distribution.length - 2);
      return distribution[i] + (at - i) * (distribution[i + 1] - distribution[i]);
    };
  }
  const toMargin = quantileMap(nu, distribution.nu);
  return (latent) => Math.max(floor, distribution.location + distribution.scale * toMargin(latent));
}

export interface MarginTable {
  /** The move at each step of the latent variable from −`reach` to `reach`. */
  values: Float64Array;
  reach: number;
  /** For the rare latent values beyond. */
  map(latent: number): number;
}

export function tabulateMargins(margins: readonly Margin[], nu: number): MarginTable[] {
  const reach = nu < 10 ? 12 : 6;
  const grid = Float64Array.from({ length: 2 * reach * CELLS_PER_UNIT + 1 }, (_, i) => i / CELLS_PER_UNIT - reach);
  const known = new Map<number, number>();
  if (margins.some(({ distribution }) => distribution instanceof Float64Array))
    for (const x of grid) known.set(x, unitCdf(x, nu));
  return margins.map((margin) => {
    const map = marginMap(margin, nu, (latent) => known.get(latent) ?? unitCdf(latent, nu));
    return { values: grid.map((latent) => map(latent)), reach, map };
  });
}

/** Writes the moves at `normals` × `mixing` into every `stride`-th entry of `out`. */
export function lookUp(
  { values, reach, map }: MarginTable,
  normals: Float64Array,
  mixing: Float64Array,
  out: Float64Array,
  stride: number,
): void {
  const cells = values.length - 1;
  for (let t = 0, place = 0; t < normals.length; t++, place += stride) {
    const latent = normals[t] * mixing[t];
    const at = (latent + reach) * CELLS_PER_UNIT;
    const i = at | 0;
    out[place] = at >= 0 && at < cells ? values[i] + (at - i) * (values[i + 1] - values[i]) : map(latent);
  }
}

/** Two rows of the Cholesky factor times the normals, four terms to a pass, so that each load serves two sums. */
function correlate(
  first: Float64Array,
  second: Float64Array,
  upper: Float64Array,
  lower: Float64Array,
  normals: readonly Float64Array[],
): void {
  first.fill(0);
  second.fill(0);
  for (let k = 0; k < upper.length; k += 4) {
    const a = upper[k],
      b = upper[k + 1],
      c = upper[k + 2],
      d = upper[k + 3];
    const e = lower[k],
      f = lower[k + 1],
      g = lower[k + 2],
      h = lower[k + 3];
    const p = normals[k],
      q = normals[k + 1],
      r = normals[k + 2],
      s = normals[k + 3];
    for (let t = 0; t < BATCH; t++) {
      const w = p[t],
        x = q[t],
        y = r[t],
        z = s[t];
      first[t] += a * w + b * x + (c * y + d * z);
      second[t] += e * w + f * x + (g * y + h * z);
    }
  }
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
  // Zeros pad the factor's rows to a multiple of four terms, and their number to a multiple of two.
  const rows = Array.from({ length: size + 1 }, (_, i) =>
    Float64Array.from({ length: 4 * (1 + (i >> 2)) }, (_, k) => (i < size && k <= i ? root[i * size + k] : 0)),
  );
  const padded = new Float64Array((size + 3) * BATCH);
  const normals = Array.from({ length: size + 3 }, (_, k) => row(padded, BATCH, k));
  const [first, second, mixing] = [0, 0, 1].map((value) => new Float64Array(BATCH).fill(value));
  const tables = tabulateMargins(margins, nu ?? Infinity);
  const moves = Float64Array.from({ length: BATCH * width }, (_, at) => constants[at % width]);
  const outs = margins.map(({ column }) => (column === null ? new Float64Array(BATCH) : moves.subarray(column)));
  const scores = outs.filter((_, i) => margins[i].column === null);
  return (batch) => {
    const random = new Random(seed, batch);
    random.fillNormals(padded.subarray(0, size * BATCH));
    if (nu !== null) for (let t = 0; t < BATCH; t++) mixing[t] = Math.sqrt(nu / random.chiSquare(nu));
    for (let i = 0; i < size; i++) {
      if (i % 2 === 0) correlate(first, second, rows[i], rows[i + 1], normals);
      lookUp(tables[i], i % 2 ? second : first, mixing, outs[i], margins[i].column === null ? 1 : width);
    }
    if (curve) writeCurve(moves, width, curve, scores);
    return moves;
  };
}
