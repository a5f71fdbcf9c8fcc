import { z } from 'zod';
import { InputError, listNames, type Warn } from '../errors.ts';
import { dateSchema, factorNameSchema, uniqueBy } from '../schema.ts';
import { align } from './align.ts';
import {
  CALENDAR_DAYS,
  dayToIso,
  type Frequency,
  frequencySchema,
  isoToDay,
  longGaps,
  periodOf,
  usualStep,
} from './calendar.ts';
import { type DataSet, factorsOf, type Series } from './data-set.ts';
import { type Factor, factorNames, moveBetween, unknownFactor } from './factor.ts';
import { backfill, fillForward } from './patch.ts';

export const historySchema = z
  .strictObject({
    from: dateSchema.optional().meta({ title: 'From' }),
    to: dateSchema.optional().meta({ title: 'To' }),
    frequency: frequencySchema.default('daily').meta({ title: 'Frequency' }),
    factors: z.array(factorNameSchema).optional().meta({
      title: 'Other factors to follow',
      description: 'Scenarios give these a shock too, although the book does not depend on them.',
      widget: 'factors',
    }),
    fill: z.int().min(0).max(30).optional().meta({
      title: 'Fill gaps of up to (dates)',
      description: 'Carries a level forward over holidays, instead of dropping the date.',
      placeholder: 'No filling',
    }),
    proxies: z
      .array(
        z
          .strictObject({
            factor: factorNameSchema.meta({ title: 'Short factor' }),
            proxy: factorNameSchema.meta({ title: 'Proxy' }),
            beta: z.number().min(-20).max(20).default(1).meta({ title: 'Beta' }),
          })
          .refine(({ factor, proxy }) => factor !== proxy, {
            path: ['proxy'],
            message: 'Choose another factor as the proxy.',
          }),
      )
      .max(2000)
      .superRefine(uniqueBy('factor'))
      .optional()
      .meta({
        title: 'Proxies',
        description: 'Before its first value, a factor takes its proxy’s moves times the beta.',
      }),
  })
  // A proxy is in use, so that every run records it.
  .overwrite((spec) =>
    spec.proxies?.length
      ? { ...spec, factors: [...new Set([...(spec.factors ?? []), ...spec.proxies.map(({ proxy }) => proxy)])] }
      : spec,
  )
  .refine(({ from, to }) => !from || !to || from <= to, {
    path: ['from'],
    message: 'The start is after the end. Swap them.',
  });
export type HistorySpec = z.output<typeof historySchema>;

export interface History {
  factors: Factor[];
  frequency: Frequency;
  rows: number;
  /** rows × factors, oldest first. */
  moves: Float64Array;
  /** rows × factors: the level at the end of each move; NaN for given moves. */
  levels: Float64Array;
  /** The ISO end date of each move; null for given moves without dates. */
  dates: string[] | null;
  /** The date from which the first move is measured; null where all moves are given. */
  opening: string | null;
}

/** A row's date, or its number where there are no dates. */
export const rowLabel = ({ dates }: History, t: number): string => dates?.[t] ?? `row ${t + 1}`;

/** Rows `from` up to but not including `to`. Shares the arrays, and keeps the factors' last levels. */
export function sliceHistory(history: History, from: number, to: number): History {
  const width = history.factors.length;
  const [moves, levels] = [history.moves, history.levels].map((data) => data.subarray(from * width, to * width));
  const opening = history.opening && (history.dates?.[from - 1] ?? history.opening);
  return { ...history, rows: to - from, moves, levels, dates: history.dates?.slice(from, to) ?? null, opening };
}

export function requireRows(rows: number, least: number, purpose: string, where = 'history'): void {
  if (rows >= least) return;
  const message = `Too few rows: ${purpose} needs at least ${least} moves, and there ${rows === 1 ? 'is' : 'are'} ${rows}. Widen the dates, use a higher frequency or load more data.`;
  throw new InputError('too-few-rows', message, where);
}

/** Only the named series, in the data's own order. */
export function selectSeries(data: readonly DataSet[], names: Iterable<string>): DataSet[] {
  const wanted = new Set(names);
  const owners = new Map<string, string>();
  const selected = data.map((set) => ({ ...set, series: set.series.filter(({ factor }) => wanted.has(factor.name)) }));
  for (const set of selected) {
    for (const { name } of factorsOf([set])) {
      const owner = owners.get(name);
      if (owner !== undefined)
        throw new InputError(
          'duplicate-factor',
          `"${name}" is also a factor of ${owner}. Name them apart under "factors".`,
          set.name,
        );
      owners.set(name, set.name);
    }
  }
  for (const name of wanted) if (!owners.has(name)) throw unknownFactor(name, factorNames(factorsOf(data)));
  return selected.filter((set) => set.series.length > 0);
}

function requirePositive(set: DataSet, { factor, values }: Series, rows: readonly number[]): void {
  const bad = factor.move === 'relative' || factor.move === 'log' ? rows.find((t) => values[t] <= 0) : undefined;
  if (bad === undefined) return;
  const message = `"${factor.name}" is ${values[bad]}, and ${factor.move} moves need levels above zero. Set its move to "absolute", or leave this date out of the history.`;
  throw new InputError('bad-level', message, `${set.name}, ${set.days ? dayToIso(set.days[bad]) : `row ${bad + 1}`}`);
}

/** Positions in `days` of the last day of each period. */
function periodEnds(days: readonly number[], frequency: Frequency): number[] {
  const periods = days.map((day) => periodOf(day, frequency));
  return periods.flatMap((period, t) => (period === periods[t + 1] ? [] : [t]));
}

export const spanOf = ({ from, to }: Pick<HistorySpec, 'from' | 'to'>): [from: number, to: number] => [
  from ? isoToDay(from) : -Infinity,
  to ? isoToDay(to) : Infinity,
];

/** The sets with the proxies and the filling that `spec` asks for. */
export function patched(sets: readonly DataSet[], spec: HistorySpec, warn: Warn): readonly DataSet[] {
  const [from, to] = spanOf(spec);
  const extended = backfill(sets, spec.proxies ?? [], from, warn);
  return spec.fill ? fillForward(extended, spec.fill, from, to, warn) : extended;
}

/** Month-ends left as `daily` would give a month's risk under the label of a day's. */
export function flagSpacing({ dates, opening, frequency }: History, warn: Warn): void {
  if (!dates || !opening || dates.length < 3) return;
  const step = usualStep(dates.map(isoToDay));
  if (step > Math.max(6, 2.5 * CALENDAR_DAYS[frequency]))
    warn(
      `The history is set to ${frequency}, but its dates are about ${step} days apart, so one period is that long. Set its frequency to match.`,
    );
}

function flagGaps(days: readonly number[], warn: Warn): void {
  const gaps = longGaps(days);
  if (!gaps.length) return;
  const t = gaps.reduce((a, b) => (days[b] - days[b - 1] > days[a] - days[a - 1] ? b : a));
  const others = gaps.length > 1 ? `, the longest of ${gaps.length} such moves` : '';
  warn(
    `The move to ${dayToIso(days[t])} spans a gap of ${days[t] - days[t - 1]} days${others}. It counts as one period.`,
  );
}

/** Aligns the named factors, keeps the last date of each period, and takes moves. */
export function buildHistory(
  data: readonly DataSet[],
  names: Iterable<string>,
  spec: HistorySpec,
  warn: Warn,
): History {
  const selected = selectSeries(data, names);
  if (!selected.length) throw new InputError('no-data', 'This analysis needs market history. Add a data file.', 'data');
  const [from, to] = spanOf(spec);
  const sets = patched(selected, spec, warn);
  const { days, rows } = align(sets, from, to, warn);
  if (!days && (spec.from || spec.to))
    throw new InputError('no-dates', 'Its rows have no dates. Remove the history\'s "from" and "to".', sets[0].name);

  const all = factorsOf(sets);
  const given = all.filter((factor) => factor.move === 'given');
  const onlyGiven = given.length === all.length;
  let kept = rows[0].map((_, t) => t);
  if (days && !(onlyGiven && spec.frequency === 'daily')) kept = periodEnds(days, spec.frequency);
  if (given.length && kept.length < rows[0].length) {
    const message = `${listNames(factorNames(given))} already hold moves, several to a period, and keeping only the last would lose the others. Use the data's own frequency, or load levels.`;
    throw new InputError('given-frequency', message, 'history.frequency');
  }

  const skip = onlyGiven ? 0 : 1;
  const [count, width] = [Math.max(0, kept.length - skip), all.length];
  requireRows(count, 1, 'a history');
  if (days && !onlyGiven)
    flagGaps(
      kept.map((t) => days[t]),
      warn,
    );
  const moves = new Float64Array(count * width);
  const levels = new Float64Array(count * width).fill(NaN);
  const factors: Factor[] = [];
  sets.forEach((set, s) => {
    const at = kept.map((t) => rows[s][t]);
    for (const series of set.series) {
      requirePositive(set, series, at);
      const [{ factor, values }, j] = [series, factors.length];
      for (let t = 0; t < count; t++) {
        const value = values[at[t + skip]];
        if (factor.move !== 'given') levels[t * width + j] = value;
        moves[t * width + j] = factor.move === 'given' ? value : moveBetween(factor.move, values[at[t]], value);
      }
      factors.push(factor.move === 'given' ? factor : { ...factor, level: values[at[count]] });
    }
  });
  return {
    factors,
    frequency: spec.frequency,
    rows: count,
    moves,
    levels,
    dates: days && kept.slice(skip).map((t) => dayToIso(days[t])),
    opening: days && skip ? dayToIso(days[kept[0]]) : null,
  };
}
