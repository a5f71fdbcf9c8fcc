// History as a backdrop for charts, at a size that a stored result can bear.
import { byName } from '../../market/factor.ts';
import { column } from '../../numerics/matrix.ts';
import { descendingOrder, mean, sampleDeviation } from '../../numerics/statistics.ts';

const MAX_POINTS = 1200;
const MAX_CELLS = 40_000;

/** Six digits are finer than any screen. */
export const forChart = (value: number): number => Number(value.toPrecision(6));

/** Evenly spaced rows, with the furthest out added so that the cloud keeps its extent. */
export function thinColumns(columns: readonly Float64Array[]): number[][] {
  const rows = columns[0].length;
  const most = Math.min(MAX_POINTS, Math.max(100, Math.floor(MAX_CELLS / columns.length)));
  const reach = new Float64Array(rows);
  for (const values of columns) {
    const [centre, deviation] = [mean(values), sampleDeviation(values) || 1];
    values.forEach((value, t) => (reach[t] = Math.max(reach[t], Math.abs(value - centre) / deviation)));
  }
  const furthest = new Set(descendingOrder(reach).slice(0, most / 10));
  const stride = rows <= most ? 1 : Math.ceil(rows / (0.9 * most));
  const kept = [...reach.keys()].filter((t) => t % stride === 0 || furthest.has(t));
  return columns.map((values) => kept.map((t) => forChart(values[t])));
}

/** Thinned moves by factor. `moves` is rows × factors. */
export const cloudOf = (factors: readonly { name: string }[], moves: Float64Array): Record<string, number[]> =>
  byName(factors, thinColumns(factors.map((_, j) => column(moves, factors.length, j))));
