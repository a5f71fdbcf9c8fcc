// One series' own move between two closes, on its own dates.
import { usualStep } from '../calendar.ts';
import type { DataSet, Series } from '../data/data-set.ts';
import { compounds, type Factor, moveFor, relativeChange, respond } from '../factor.ts';

export interface DatedSeries extends Series {
  days: Int32Array;
}

export const datedSeries = (sets: readonly DataSet[]): DatedSeries[] =>
  sets.flatMap(({ days, series }) => (days ? series.map((one) => ({ ...one, days })) : []));

/** Long enough for the longest run of holidays. */
const MAX_HOLIDAYS = 11;

/** The last row on or before `day` that has a value; −1 if there is none. */
function closeBy({ days, values }: DatedSeries, day: number): number {
  let low = 0;
  let high = days.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (days[middle] <= day) low = middle + 1;
    else high = middle;
  }
  while (--low >= 0 && Number.isNaN(values[low]));
  return low;
}

function stepAt({ days, values }: DatedSeries, row: number): number {
  const near: number[] = [];
  for (let t = row; t >= 0 && near.length < 12; t--) if (!Number.isNaN(values[t])) near.unshift(days[t]);
  return near.length > 1 ? usualStep(near) : 1;
}

const inLogs = (factor: Factor): boolean => factor.move === 'log' || compounds(factor);

/** A move on the scale on which moves add: its logarithm, where they compound. */
export const toScore = (factor: Factor, move: number): number =>
  compounds(factor) ? Math.log1p(respond(relativeChange(factor), move)) : move;
export const fromScore = (factor: Factor, score: number): number =>
  compounds(factor) ? moveFor(relativeChange(factor), Math.expm1(score)) : score;

/** Levels on that scale. Given moves are cumulated. */
export function scoresOf({ factor, values }: Series): Float64Array {
  if (factor.move !== 'given') return inLogs(factor) ? values.map(Math.log) : values;
  let total = 0;
  return values.map((move) => (Number.isNaN(move) ? NaN : (total += toScore(factor, move))));
}

/**
 * The move from the last close by `from` to the last by `to`, and by how many days the further of them misses its date.
 * Null where the series had not begun, had ended, or has a hole at either date.
 */
export function moveBetweenCloses(
  series: DatedSeries,
  from: number,
  to: number,
): { move: number; miss: number } | null {
  const { factor, days, values } = series;
  const first = closeBy(series, from);
  const last = closeBy(series, to);
  if (first < 0 || first === last) return null;
  const miss = Math.max(from - days[first], to - days[last]);
  if (miss > MAX_HOLIDAYS && miss > 1.1 * stepAt(series, last)) return null;
  const start = values[first];
  const end = values[last];
  if (factor.move === 'absolute') return { move: end - start, miss };
  if (factor.move === 'given') {
    let score = 0;
    for (let t = first + 1; t <= last; t++) if (!Number.isNaN(values[t])) score += toScore(factor, values[t]);
    return { move: fromScore(factor, score), miss };
  }
  const move = factor.move === 'log' ? Math.log(end / start) : end / start - 1;
  return start > 0 && Number.isFinite(move) ? { move, miss } : null;
}

/** The day of the series' first close after `day`; `day` itself if none follows within the longest run of holidays. */
export function nextCloseAfter(series: DatedSeries, day: number): number {
  const { days, values } = series;
  let row = closeBy(series, day) + 1;
  while (row < days.length && Number.isNaN(values[row])) row++;
  return days[row] - day <= MAX_HOLIDAYS ? days[row] : day;
}
