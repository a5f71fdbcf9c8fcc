// The market on the valuation date: each factor's level then, whichever dates its moves are taken from.
import { InputError, listNames, type Warn } from '../errors.ts';
import { dayToIso, isoToDay, usualStep } from './calendar.ts';
import type { DataSet } from './data/data-set.ts';
import type { Factor } from './factor.ts';

/** What a book compiles against. */
export interface Market {
  /** The valuation date; null where the data has no dates. */
  asOf: string | null;
  factors: readonly Factor[];
}

/** Long enough for the longest run of holidays, such as Japan's in 2019. */
const STALE_DAYS = 11;

/** The last row up to `day` that has a value; −1 if there is none. */
function lastRow(days: Int32Array, values: Float64Array, day: number): number {
  let t = days.length - 1;
  while (t >= 0 && (days[t] > day || Number.isNaN(values[t]))) t--;
  return t;
}

/** The latest day, up to `to`, on which any series has a value. */
export function latestDay(sets: readonly DataSet[], to: number): number | null {
  let latest = -Infinity;
  for (const { days, series } of sets)
    if (days) for (const { values } of series) latest = Math.max(latest, days[lastRow(days, values, to)] ?? -Infinity);
  return latest === -Infinity ? null : latest;
}

/** The factors that have a level by `asOf`, each with its last. */
export function lastLevels(sets: readonly DataSet[], asOf?: string): Factor[] {
  const day = asOf ? isoToDay(asOf) : Infinity;
  return sets.flatMap(({ days, series }) =>
    series.flatMap(({ factor, values }) => {
      const row = days ? lastRow(days, values, day) : -1;
      return row < 0 ? [] : [{ ...factor, level: values[row] }];
    }),
  );
}

/** The usual number of days between the series' last few values, up to `row`. */
function recentStep(days: Int32Array, values: Float64Array, row: number): number {
  const recent: number[] = [];
  for (let t = row; t >= 0 && recent.length < 12; t--) if (!Number.isNaN(values[t])) recent.unshift(days[t]);
  return recent.length > 1 ? usualStep(recent) : 1;
}

export const describeDays = (days: number): string =>
  days < 90
    ? `${days} days`
    : days < 700
      ? `${Math.round(days / 30.44)} months`
      : `${(days / 365.25).toFixed(1)} years`;

function warnOfStale(stale: Map<number, string[]>, day: number, warn: Warn): void {
  const oldestFirst = [...stale].sort(([a], [b]) => a - b);
  for (const [last, names] of oldestFirst.slice(0, 3)) {
    warn(
      `The last level of ${listNames(names, 4)} is from ${dayToIso(last)}, ${describeDays(day - last)} before the valuation date, ${dayToIso(day)}. What depends on it is valued at that old level. Load newer data, or set an earlier valuation date.`,
      { code: 'stale-level', action: { label: 'Open Market data', screen: 'data' } },
    );
  }
  const others = oldestFirst.slice(3).flatMap(([, names]) => names);
  if (others.length)
    warn(`The levels of ${listNames(others, 4)} are also older than the valuation date.`, { code: 'stale-level' });
}

interface Dates {
  asOf?: string;
  to?: string;
}

const endOf = ({ to }: Dates): number => (to ? isoToDay(to) : Infinity);

/** `asOf`, which by default is the latest date of any series, up to `to`. */
export const valuationDay = (sets: readonly DataSet[], dates: Dates): number | null =>
  dates.asOf ? isoToDay(dates.asOf) : latestDay(sets, endOf(dates));

/** Every factor, with its last level by the valuation date where it has one. Unlike `marketOn`, it refuses nothing. */
export function quotedMarket(sets: readonly DataSet[], dates: Dates): { factors: Factor[]; asOf?: string } {
  const day = valuationDay(sets, dates);
  const factors = sets.flatMap(({ days, series }) =>
    series.map(({ factor, values }) => {
      const row = days && day !== null && factor.move !== 'given' ? lastRow(days, values, day) : -1;
      return row < 0 ? factor : { ...factor, level: values[row] };
    }),
  );
  return { factors, asOf: day === null ? undefined : dayToIso(day) };
}

/** Each factor's last level on or before the valuation date. */
export function marketOn(sets: readonly DataSet[], dates: Dates, warn: Warn): Market {
  const day = valuationDay(sets, dates);
  const to = endOf(dates);
  const stale = new Map<number, string[]>();
  const factors = sets.flatMap(({ days, series }) =>
    series.map(({ factor, values }): Factor => {
      if (factor.move === 'given' || !days) return factor;
      const row = lastRow(days, values, day ?? to);
      if (row < 0 || day === null) {
        const first = values.findIndex((value) => !Number.isNaN(value));
        const message = `"${factor.name}" starts on ${dayToIso(days[first])}, so it has no level by ${dayToIso(day ?? to)}. Choose a later date, or give it a proxy.`;
        throw new InputError(
          dates.asOf ? 'no-level' : 'too-few-rows',
          message,
          `history.${dates.asOf ? 'asOf' : 'to'}`,
        );
      }
      if (day - days[row] > Math.max(STALE_DAYS, 1.5 * recentStep(days, values, row)))
        stale.set(days[row], [...(stale.get(days[row]) ?? []), factor.name]);
      const signed = factor.move === 'absolute' && values.some((value, t) => value < 0 && days[t] <= day);
      return { ...factor, level: values[row], ...(signed && { signed }) };
    }),
  );
  if (day !== null) warnOfStale(stale, day, warn);
  return { asOf: day === null ? null : dayToIso(day), factors };
}
