// Draws moves from a fitted copula. Each margin's map from the latent variable is tabulated once.
// Demarta and McNeil (2005), The t copula and related copulas, section 2. Draws are rows × factors.
import { BATCH, batchesAtOnce, drawBatches, type TabulatedCopula } from '../../numerics/kernels/copula.ts';
import { cholesky, column } from '../../numerics/matrix.ts';
import { quantileMap, unitCdf } from '../../numerics/quantile-map.ts';
import type { Copula, Margin } from './copula-fit.ts';
import { writeCurve } from './curve.ts';

export { BATCH };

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

export function tabulateMargins(margins: readonly Margin[], nu: number): Omit<TabulatedCopula, 'lower' | 'nu'> {
  const reach = nu < 10 ? 12 : 6;
  const grid = Float64Array.from({ length: 2 * reach * CELLS_PER_UNIT + 1 }, (_, i) => i / CELLS_PER_UNIT - reach);
  const known = new Map<number, number>();
  if (margins.some(({ distribution }) => distribution instanceof Float64Array))
    for (const x of grid) known.set(x, unitCdf(x, nu));
  const tables = margins.map((margin) => {
    const map = marginMap(margin, nu, (latent) => known.get(latent) ?? unitCdf(latent, nu));
    return { values: grid.map((latent) => map(latent)), map };
  });
  return { reach, cellsPerUnit: CELLS_PER_UNIT, margins: tables };
}

export interface Sampler {
  /** The most batches in one call. */
  most: number;
  /** `count` batches from number `first`, as draws × factors, in an array that the next draw of any copula overwrites. */
  draw(first: number, count?: number): Float64Array;
}

/** One run draws from its copula several times over: for the losses, their attribution and the worst draws. */
const tabulated = new WeakMap<Copula, TabulatedCopula>();

function tabulate(copula: Copula): TabulatedCopula {
  const { margins, correlation, nu } = copula;
  const lower = cholesky(correlation, margins.length, 0);
  if (!lower) throw new Error('The copula’s correlation matrix is not positive definite.');
  const tables = { ...tabulateMargins(margins, nu ?? Infinity), lower, nu };
  tabulated.set(copula, tables);
  return tables;
}

/** The normals come first in a batch's stream, so a Gaussian and a t copula share them and their gap has little noise. */
export function copulaSampler(copula: Copula, seed: number): Sampler {
  const { margins, curve, constants } = copula;
  const size = margins.length;
  const width = constants.length;
  const tables = tabulated.get(copula) ?? tabulate(copula);
  const most = Math.min(batchesAtOnce(size), batchesAtOnce(width));
  if (size === width && margins.every(({ column }, i) => column === i))
    return { most, draw: (first, count = 1) => drawBatches(tables, seed, first, count) };
  const columns = Int32Array.from(margins.flatMap(({ column }) => column ?? []));
  let all = new Float64Array(0);
  const draw = (first: number, count = 1): Float64Array => {
    const drawn = drawBatches(tables, seed, first, count);
    const rows = count * BATCH;
    if (all.length < rows * width) {
      all = new Float64Array(rows * width);
      for (let t = 0; t < rows; t++) all.set(constants, t * width);
    }
    const moves = all.subarray(0, rows * width);
    for (let t = 0; t < rows; t++)
      for (let i = 0; i < columns.length; i++) moves[t * width + columns[i]] = drawn[t * size + i];
    if (curve)
      writeCurve(
        moves,
        width,
        curve,
        curve.loadings.map((_, k) => column(drawn, size, columns.length + k)),
      );
    return moves;
  };
  return { most, draw };
}
