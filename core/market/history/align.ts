// Lines the factors in use up on shared dates, and keeps the last of each period.
import { InputError, listNames } from '../../errors.ts';
import { CALENDAR_DAYS, type Frequency, naturalFrequency, periodOf } from '../calendar.ts';
import { type DataSet, hasOwnRows, type Series } from '../data/data-set.ts';
import type { Factor } from '../factor.ts';

/** A series with the rows, between the history's dates, on which it has a value. */
export interface Column extends Series {
  set: DataSet;
  /** Ascending. Series of one data set that have the same rows share these arrays. */
  rows: Int32Array;
  days: Int32Array | null;
}

export interface Alignment {
  /** Null for rows without dates. */
  days: number[] | null;
  /** For each column, its data set's row at each shared position. */
  rows: Int32Array[];
  /** Coarser than was asked for, where some series have a value only once a week, a month or a quarter. */
  frequency: Frequency;
  /** The series that made it so. */
  sparse: Factor[];
  /** Some series were matched by period, and not by date. */
  byPeriod: boolean;
  /** The last date of the daily series, by which a part period is known. */
  lastDaily: number | null;
}

export function requireDates(sets: readonly DataSet[]): void {
  const loose = sets.length > 1 && sets.find(hasOwnRows);
  if (!loose) return;
  const message =
    'Its rows have no dates, or repeat them, so they cannot be lined up with other data. Put all the factors in use in one file.';
  throw new InputError('cannot-align', message, loose.name);
}

export function columnsOf(sets: readonly DataSet[], from: number, to: number): Column[] {
  return sets.flatMap((set) => {
    const { days } = set;
    const inSpan = Int32Array.from(set.series[0].values.keys()).filter(
      (t) => !days || (days[t] >= from && days[t] <= to),
    );
    let shared = { rows: inSpan, days: days && inSpan.map((t) => days[t]) };
    const scratch = new Int32Array(inSpan.length);
    return set.series.map((series): Column => {
      const { values } = series;
      let count = 0;
      let same = true;
      for (let k = 0; k < inSpan.length; k++) {
        const t = inSpan[k];
        if (Number.isNaN(values[t])) continue;
        if (shared.rows[count] !== t) same = false;
        scratch[count++] = t;
      }
      if (!same || count !== shared.rows.length) {
        const rows = scratch.slice(0, count);
        shared = { rows, days: days && rows.map((t) => days[t]) };
      }
      return { ...series, set, ...shared };
    });
  });
}

/** The keys that all of `lists` hold. Each list is strictly ascending. */
function intersect(lists: readonly Int32Array[]): Int32Array {
  return lists.reduce((kept, list) => {
    let k = 0;
    return kept.filter((key) => {
      while (list[k] < key) k++;
      return list[k] === key;
    });
  });
}

/** For each of `wanted`, the position of its last occurrence in `keys`. Both are ascending. */
function lastPositions(keys: Int32Array, wanted: Int32Array): Int32Array {
  let k = 0;
  return wanted.map((key) => {
    while (keys[k + 1] <= key) k++;
    return k;
  });
}

const distinct = (keys: Int32Array): Int32Array => keys.filter((key, k) => key !== keys[k + 1]);

function tooManyMoves(factors: readonly Factor[]): InputError {
  const message = `${listNames(factors.map(({ name }) => name))} already hold moves, several to a period, and keeping only the last would lose the others. Use the data's own frequency, or load levels.`;
  return new InputError('given-frequency', message, 'history.frequency');
}

/** Rows that dates do not identify, as claims are: those on which every series has a value. */
function alignOwnRows(columns: readonly Column[], frequency: Frequency): Alignment {
  const rows = intersect([...new Set(columns.map((column) => column.rows))]);
  const { days: all } = columns[0].set;
  const days = all && Array.from(rows, (t) => all[t]);
  if (days && frequency !== 'daily' && new Set(days.map((day) => periodOf(day, frequency))).size < days.length)
    throw tooManyMoves(columns.map(({ factor }) => factor));
  return { days, rows: columns.map(() => rows), frequency, sparse: [], byPeriod: false, lastDaily: null };
}

/**
 * Daily series are matched by date, so that a move spans the same days in all of them. A series with one value a
 * period is matched by period, since the last day of a month is often no trading day.
 */
export function align(columns: readonly Column[], asked: Frequency): Alignment {
  if (hasOwnRows(columns[0].set)) return alignOwnRows(columns, asked);
  const calendars = [...new Set(columns.map(({ days }) => days as Int32Array))];
  const natural = new Map(calendars.map((days) => [days, (days.length > 5 && naturalFrequency(days)) || 'daily']));
  const length = (frequency: Frequency = 'daily'): number => CALENDAR_DAYS[frequency];
  const kinds = [...new Set(natural.values())].sort((a, b) => length(b) - length(a));
  const frequency = kinds.length > 1 && length(kinds[0]) > length(asked) ? kinds[0] : asked;
  const isPeriodic = (days: Int32Array): boolean =>
    frequency !== 'daily' && length(natural.get(days)) >= Math.min(length(frequency), length('monthly'));
  const periodic = calendars.filter(isPeriodic);
  const fine = calendars.filter((days) => !isPeriodic(days));
  const shared = fine.length ? intersect(fine) : null;
  const periodsOf = new Map(
    [...(shared ? [shared] : []), ...periodic].map((days) => [days, days.map((day) => periodOf(day, frequency))]),
  );
  const kept = intersect([...periodsOf.values()].map(distinct));
  const endsOf = (days: Int32Array): Int32Array =>
    lastPositions(periodsOf.get(days) as Int32Array, kept).map((k) => days[k]);
  const ends = new Map([...periodsOf.keys()].map((days) => [days, endsOf(days)]));
  const closes = shared ? endsOf(shared) : kept.map((_, t) => Math.max(...[...ends.values()].map((days) => days[t])));
  const positions = new Map(calendars.map((days) => [days, lastPositions(days, ends.get(days) ?? closes)]));
  const several = columns.filter(
    ({ factor, days }) =>
      factor.move === 'given' &&
      length(natural.get(days as Int32Array)) < length(asked) &&
      kept.length < (days?.length ?? 0),
  );
  if (several.length) throw tooManyMoves(several.map(({ factor }) => factor));
  const rowsOf = new Map<Int32Array, Int32Array>();
  return {
    days: Array.from(closes),
    rows: columns.map(({ rows, days }) => {
      if (!rowsOf.has(rows))
        rowsOf.set(
          rows,
          (positions.get(days as Int32Array) as Int32Array).map((k) => rows[k]),
        );
      return rowsOf.get(rows) as Int32Array;
    }),
    frequency,
    sparse:
      frequency === asked
        ? []
        : columns.filter(({ days }) => natural.get(days as Int32Array) === frequency).map(({ factor }) => factor),
    byPeriod: periodsOf.size > 1,
    lastDaily: (fine.every((days) => natural.get(days) === 'daily') && shared?.at(-1)) || null,
  };
}
