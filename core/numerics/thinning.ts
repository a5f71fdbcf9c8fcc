// Which rows a chart draws, where there are too many. Each gives row numbers in rising order, and loses no extreme.
import { descendingOrder, mean, sampleDeviation } from './statistics.ts';

/** Cuts the rows into at most `most` runs, and keeps from each the one with the highest `priority`. */
export function peakRows(priority: readonly number[], most: number): number[] {
  const size = Math.ceil(priority.length / most);
  const kept: number[] = [];
  priority.forEach((value, t) => {
    if (t % size === 0) kept.push(t);
    else if (value > priority[kept[kept.length - 1]]) kept[kept.length - 1] = t;
  });
  return kept;
}

/** For a line: the lowest and the highest of each run. */
export function envelopeRows(values: readonly number[], most: number): number[] {
  if (values.length <= most) return [...values.keys()];
  const both = [values, values.map((value) => -value)].flatMap((signed) => peakRows(signed, Math.floor(most / 2)));
  return [...new Set(both)].sort((a, b) => a - b);
}

/** For a cloud of points: evenly spaced rows, and the furthest out, so that it keeps its extent. */
export function cloudRows(columns: readonly Float64Array[], most: number): number[] {
  const rows = columns[0].length;
  const reach = new Float64Array(rows);
  for (const values of columns) {
    const centre = mean(values);
    const deviation = sampleDeviation(values) || 1;
    values.forEach((value, t) => (reach[t] = Math.max(reach[t], Math.abs(value - centre) / deviation)));
  }
  const furthest = new Set(descendingOrder(reach).slice(0, most / 10));
  const stride = rows <= most ? 1 : Math.ceil(rows / (0.9 * most));
  return [...reach.keys()].filter((t) => t % stride === 0 || furthest.has(t));
}

export const atRows = <T>(values: ArrayLike<T>, rows: readonly number[]): T[] => rows.map((t) => values[t]);
