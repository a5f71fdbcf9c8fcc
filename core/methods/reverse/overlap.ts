// Tails of overlapping windows. Ours: windows that share a period count as one observation. The mean
// keeps every window, and only its interval allows for the overlap.
import type { Pair } from './regions.ts';

/** The most windows of `periods` rows, among those that start at `rows`, that share no row. */
export function separateWindows(rows: readonly number[], periods: number): number {
  let count = 0;
  let free = -Infinity;
  for (const t of rows.toSorted((a, b) => a - b)) if (t >= free) [count, free] = [count + 1, t + periods];
  return count;
}

/** An interval from `rows` observations, as if there had been only `separate`. */
export function widen([low, high]: Pair, centre: number, rows: number, separate: number): Pair {
  const ratio = Math.sqrt(rows / separate);
  return ratio === 1 ? [low, high] : [centre + ratio * (low - centre), centre + ratio * (high - centre)];
}
