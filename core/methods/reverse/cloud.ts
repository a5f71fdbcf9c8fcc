// History as a backdrop for charts, at a size that a stored result can bear.
import { byName } from '../../market/factor.ts';
import { column } from '../../numerics/matrix.ts';
import { atRows, cloudRows } from '../../numerics/thinning.ts';

const MAX_POINTS = 1200;
const MAX_CELLS = 40_000;

/** Six digits are finer than any screen. */
export const forChart = (value: number): number => Number(value.toPrecision(6));

export function cloudColumns(columns: readonly Float64Array[]): number[][] {
  const rows = cloudRows(columns, Math.min(MAX_POINTS, Math.max(100, Math.floor(MAX_CELLS / columns.length))));
  return columns.map((values) => atRows(values, rows).map(forChart));
}

/** Thinned moves by factor. `moves` is rows × factors. */
export const cloudOf = (factors: readonly { name: string }[], moves: Float64Array): Record<string, number[]> =>
  byName(factors, cloudColumns(factors.map((_, j) => column(moves, factors.length, j))));
