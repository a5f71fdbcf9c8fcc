// Newer rows added to a data set, with every earlier value that they restate.
import { InputError, listNames, type Warn } from '../../errors.ts';
import { dayToIso } from '../calendar.ts';
import { type DataSet, hasOwnRows, onDays, unionOfDays } from './data-set.ts';

export interface Restatement {
  factor: string;
  date: string;
  before: number;
  after: number;
}

export interface Changes {
  /** New rows, and values for cells of earlier rows that had none. */
  rows: number;
  filled: number;
  restated: number;
  /** The first of the restated values. */
  restatements: Restatement[];
}

const MAX_LISTED = 2000;

/** Rows that dates do not identify cannot be compared, so only those after the last date are taken. */
function concatenate(set: DataSet, fresh: DataSet, warn: Warn): DataSet {
  const length = set.series[0].values.length;
  const last = set.days?.at(-1) ?? 0;
  const skipped = fresh.days?.filter((day) => day <= last).length ?? 0;
  if (skipped)
    warn(`Left out ${skipped} rows dated ${dayToIso(last)} or earlier: where dates repeat, rows cannot be matched.`);
  const series = set.series.map(({ factor, values: old }) => {
    const values = new Float64Array(length + fresh.series[0].values.length - skipped).fill(NaN);
    values.set(old);
    values.set(fresh.series.find((other) => other.factor.name === factor.name)?.values.subarray(skipped) ?? [], length);
    return { factor, values };
  });
  return {
    ...set,
    days: set.days && fresh.days && Int32Array.from([...set.days, ...fresh.days.subarray(skipped)]),
    series,
  };
}

/** With `keepOld`, a restated value is reported but not taken. An empty cell never erases a value. */
export function appendRows(
  set: DataSet,
  fresh: DataSet,
  keepOld: boolean,
  warn: Warn,
): { set: DataSet; changes: Changes } {
  if (!set.days !== !fresh.days)
    throw new InputError(
      'no-dates',
      `Only one of this file and "${set.name}" has dates. Check the date column.`,
      fresh.name,
    );
  const names = new Set(fresh.series.map(({ factor }) => factor.name));
  const absent = set.series.map(({ factor }) => factor.name).filter((name) => !names.has(name));
  if (absent.length) warn(`${fresh.name} brings nothing for ${listNames(absent, 4)}.`);
  const changes: Changes = { rows: 0, filled: 0, restated: 0, restatements: [] };
  const length = set.series[0].values.length;
  if (hasOwnRows(set) || hasOwnRows(fresh)) {
    const joined = concatenate(set, fresh, warn);
    return { set: joined, changes: { ...changes, rows: joined.series[0].values.length - length } };
  }
  const days = unionOfDays([set, fresh]);
  const known = new Set(set.days);
  const merged = onDays(set, days);
  const newer = new Map(onDays(fresh, days).series.map(({ factor, values }) => [factor.name, values]));
  for (const { factor, values } of merged.series) {
    newer.get(factor.name)?.forEach((after, t) => {
      const before = values[t];
      if (Number.isNaN(after) || after === before) return;
      if (Number.isNaN(before)) changes.filled += Number(known.has(days[t]));
      else if (changes.restated++ < MAX_LISTED)
        changes.restatements.push({ factor: factor.name, date: dayToIso(days[t]), before, after });
      if (Number.isNaN(before) || !keepOld) values[t] = after;
    });
  }
  return { set: merged, changes: { ...changes, rows: days.length - length } };
}
