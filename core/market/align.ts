import { InputError, listNames, type Warn } from '../errors.ts';
import { type DataSet, hasOwnRows } from './data-set.ts';

/** The rows that all data sets share. `rows[s][t]` is the row of data set s at shared position t. */
export interface Alignment {
  days: number[] | null;
  rows: number[][];
}

function completeRows({ days, series }: DataSet, from: number, to: number): { complete: number[]; partial: number[] } {
  const present = new Uint32Array(series[0].values.length);
  for (const { values } of series) for (let t = 0; t < values.length; t++) if (!Number.isNaN(values[t])) present[t]++;
  const [complete, partial]: number[][] = [[], []];
  present.forEach((count, t) => {
    if (!days || (days[t] >= from && days[t] <= to)) (count === series.length ? complete : partial).push(t);
  });
  return { complete, partial };
}

/** Keeps the days from `from` to `to` on which every series has a value, and counts the rest in a warning. */
export function align(sets: readonly DataSet[], from: number, to: number, warn: Warn): Alignment {
  const loose = sets.find(hasOwnRows);
  if (loose && sets.length > 1) {
    const message =
      'Its rows have no dates, or repeat them, so they cannot be lined up with other data. Put all the factors in use in one file.';
    throw new InputError('cannot-align', message, loose.name);
  }
  const found = sets.map((set) => completeRows(set, from, to));
  const report = (dropped: number, kept: number): void => {
    if (!dropped) return;
    const short = sets.flatMap(({ series }, s) => {
      const lacksDays = found[s].complete.length + found[s].partial.length < dropped + kept;
      return series.filter(({ values }) => lacksDays || found[s].partial.some((t) => Number.isNaN(values[t])));
    });
    const names = listNames(
      short.map(({ factor }) => factor.name),
      4,
    );
    warn(`Dropped ${dropped} of ${dropped + kept} rows on which a factor in use has no value (${names}).`);
  };
  if (loose) {
    const [{ complete, partial }] = found;
    const { days } = loose;
    report(partial.length, complete.length);
    return { days: days && complete.map((t) => days[t]), rows: [complete] };
  }
  const dayAt = (s: number, t: number): number => (sets[s].days as Int32Array)[t];
  const rowOn = found.map(({ complete }, s) => new Map(complete.map((t) => [dayAt(s, t), t])));
  const days = [...rowOn[0].keys()].filter((day) => rowOn.every((rows) => rows.has(day)));
  const seen = new Set(found.flatMap(({ complete, partial }, s) => [...complete, ...partial].map((t) => dayAt(s, t))));
  report(seen.size - days.length, days.length);
  return { days, rows: rowOn.map((rows) => days.map((day) => rows.get(day) as number)) };
}
