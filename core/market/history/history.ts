import { z } from 'zod';
import { InputError, type Warn } from '../../errors.ts';
import { dateSchema, factorNameSchema, uniqueBy } from '../../schema.ts';
import { align, type Alignment, type Column, columnsOf, requireDates } from './align.ts';
import {
  dayToIso,
  type Frequency,
  frequencySchema,
  isoToDay,
  PERIOD_WORDS,
  spacingOf,
  weekdaysIn,
} from '../calendar.ts';
import { type DataSet, factorsOf } from '../data/data-set.ts';
import { extendByRegression } from './extend.ts';
import { type Factor, factorNames, moveBetween, unknownFactor } from '../factor.ts';
import {
  type Holders,
  overlapFault,
  warnOfBreaks,
  warnOfDroppedRows,
  warnOfLostDates,
  warnOfRelativeRates,
  warnOfSpacing,
  warnOfStaleMarks,
} from './history-warnings.ts';
import { chainMoves } from './horizon.ts';
import { type Market, marketOn } from '../market.ts';
import { backfill, fillForward } from './patch.ts';

export const historySchema = z
  .strictObject({
    asOf: dateSchema.optional().meta({
      title: 'Valuation date',
      description: 'Levels come from this date, whichever dates the moves come from. If empty, the latest.',
    }),
    years: z.number().positive().max(500).optional().meta({
      title: 'Years of history',
      description: 'Back from the last date, unless a start is given. Replays still reach older crises.',
      placeholder: 'All',
    }),
    from: dateSchema.optional().meta({ title: 'From', advanced: true }),
    to: dateSchema.optional().meta({ title: 'To', advanced: true }),
    frequency: frequencySchema.default('daily').meta({ title: 'Frequency' }),
    factors: z.array(factorNameSchema).optional().meta({
      title: 'Other factors to follow',
      description: 'Scenarios give these a shock too, although the book does not depend on them.',
      widget: 'factors',
      advanced: true,
    }),
    fill: z.int().min(0).max(30).optional().meta({
      title: 'Fill gaps of up to (dates)',
      description: 'Carries a level forward over holidays, instead of dropping the date.',
      placeholder: 'No filling',
      advanced: true,
    }),
    extend: z.boolean().optional().meta({
      title: 'Extend short histories by regression',
      description: 'So that one young holding does not cost the book its earlier years.',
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
        advanced: true,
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

/**
 * `levels`: some factor's level is not that of the last move's date. `gaps`: moves across long gaps are left out.
 * `part-period`: so is the last period. `periods`: series are matched by period. `given`: given moves are chained.
 */
export type Adjustment = 'levels' | 'gaps' | 'part-period' | 'periods' | 'given';

export interface History {
  /** With their levels on the valuation date. */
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
  adjustments?: Adjustment[];
  /** The factors whose earlier moves were made from others'. */
  extended?: string[];
}

/** A row's date, or its number where there are no dates. */
export const rowLabel = ({ dates }: Pick<History, 'dates'>, t: number): string => dates?.[t] ?? `row ${t + 1}`;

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

function requirePositive({ set, factor, values }: Column, rows: Int32Array): void {
  const bad = factor.move === 'relative' || factor.move === 'log' ? rows.find((t) => values[t] <= 0) : undefined;
  if (bad === undefined) return;
  const negative = rows.filter((t) => values[t] < 0).length;
  const advice =
    negative > 0.2 * rows.length && factor.kind !== 'rate'
      ? 'If its values are returns or other moves already, set its move to "given". If they are levels, set it to "absolute".'
      : 'Set its move to "absolute", or leave this date out of the history.';
  const message = `"${factor.name}" is ${values[bad]}, and ${factor.move} moves need levels above zero. ${advice}`;
  throw new InputError('bad-level', message, `${set.name}, ${set.days ? dayToIso(set.days[bad]) : `row ${bad + 1}`}`);
}

export const spanOf = ({ from, to }: Pick<HistorySpec, 'from' | 'to'>): [from: number, to: number] => [
  from ? isoToDay(from) : -Infinity,
  to ? isoToDay(to) : Infinity,
];

/** With the first date that its `years` come to. */
export function withStart(spec: HistorySpec, asOf: string | null): HistorySpec {
  const end = spec.to ?? asOf;
  if (spec.from || !spec.years || !end) return spec;
  return { ...spec, from: dayToIso(isoToDay(end) - Math.round(spec.years * 365.25)) };
}

/** The sets with the proxies and the filling that `spec` asks for. */
export function patched(sets: readonly DataSet[], spec: HistorySpec, warn: Warn): readonly DataSet[] {
  const [from, to] = spanOf(spec);
  const extended = backfill(sets, spec.proxies ?? [], from, warn);
  return spec.fill ? fillForward(extended, spec.fill, from, to, warn) : extended;
}

/** The named factors' levels on the valuation date. */
export function buildMarket(data: readonly DataSet[], names: Iterable<string>, spec: HistorySpec, warn: Warn): Market {
  const selected = selectSeries(data, names);
  if (!selected.length) throw new InputError('no-data', 'This analysis needs market history. Add a data file.', 'data');
  // A proxy gives a level where the valuation date is before the factor's first. The history reports on proxies.
  return marketOn(
    backfill(selected, spec.proxies ?? [], Infinity, () => {}),
    spec,
    warn,
  );
}

/** How many of the aligned dates to keep: all, unless the last is less than half-way through a month or a quarter. */
function wholePeriods({ days, frequency, lastDaily }: Alignment, count: number, warn: Warn): number {
  if (!days || frequency === 'daily' || lastDaily !== days[count - 1] || count < 3) return count;
  const { passed, all } = weekdaysIn(lastDaily, frequency);
  // Easter and Christmas can take two weekdays from a period's end.
  if (all - passed <= 2) return count;
  const word = PERIOD_WORDS[frequency];
  const leftOut = frequency !== 'weekly' && 2 * passed < all;
  const effect = leftOut ? 'It is left out of the moves' : 'It counts as a whole one, which understates recent risk';
  warn(
    `The last ${word} is incomplete: it has only ${passed} of its ${all} weekdays, to ${dayToIso(lastDaily)}. ${effect}. End the history with a whole ${word}; the valuation date can stay.`,
    { code: 'part-period', severity: 'low' },
  );
  return leftOut ? count - 1 : count;
}

const BAND = 128;

/** A column's move to each of `ends`, which are positions in `rows`, written to every `width`th entry from `at`. */
function writeMoves(
  { factor, values }: Column,
  rows: Int32Array,
  ends: readonly number[],
  { moves, levels, opening, factors }: History,
  at: number,
): void {
  const { move } = factor;
  for (let k = 0; k < ends.length; k++, at += factors.length) {
    const row = rows[ends[k]];
    if (move !== 'given') {
      levels[at] = values[row];
      moves[at] = moveBetween(move, values[rows[ends[k] - 1]], values[row]);
      continue;
    }
    moves[at] = values[row];
    // Beside levels, a given move spans the same dates as theirs, holidays included.
    for (let t = opening ? rows[ends[k] - 1] + 1 : row; t < row; t++)
      if (!Number.isNaN(values[t])) moves[at] = chainMoves(factor, moves[at], values[t]);
  }
}

export interface HistoryOptions {
  /** Its factors are taken as they are, in place of levels read from the data. */
  market?: Market;
  holders?: Holders;
  /** For replays: keeps the moves across long gaps, and adds no residuals to those that are estimated. */
  everyMove?: boolean;
}

/** Aligns the named factors, keeps the last date of each period, and takes moves. */
export function buildHistory(
  data: readonly DataSet[],
  names: Iterable<string>,
  asked: HistorySpec,
  warn: Warn,
  { market, holders, everyMove }: HistoryOptions = {},
): History {
  const selected = selectSeries(data, names);
  const inUse = factorNames(factorsOf(selected));
  const today = market ?? buildMarket(selected, inUse, asked, warn);
  const factors = [...today.factors];
  const spec = withStart(asked, today.asOf);
  const [from, to] = spanOf(spec);
  const filled = patched(selected, spec, warn);
  const { sets, extended } = spec.extend
    ? extendByRegression(filled, { from, to, held: holders, residuals: !everyMove }, warn)
    : { sets: filled, extended: [] };
  requireDates(sets);
  const columns = columnsOf(sets, from, to);
  const aligned = align(columns, spec.frequency);
  const { days, rows, frequency } = aligned;
  if (!days && (asked.from || asked.to))
    throw new InputError('no-dates', 'Its rows have no dates. Remove the history\'s "from" and "to".', sets[0].name);

  const skip = factors.every((factor) => factor.move === 'given') ? 0 : 1;
  const fault = rows[0].length <= skip && overlapFault(columns);
  if (fault) throw fault;
  requireRows(Math.max(0, rows[0].length - skip), 1, 'a history');
  warnOfLostDates(columns, aligned, warn, holders);
  warnOfDroppedRows(columns, aligned, warn);
  const count = skip ? wholePeriods(aligned, rows[0].length, warn) : rows[0].length;
  let ends = Array.from({ length: count - skip }, (_, t) => t + skip);
  if (days && skip && !everyMove) {
    const spacing = spacingOf(days.slice(0, count), frequency);
    warnOfSpacing(columns, days, spacing, warn);
    const holes = new Set(spacing.holes);
    ends = ends.filter((t) => !holes.has(t));
  }
  const history: History = {
    factors,
    frequency,
    rows: ends.length,
    moves: new Float64Array(ends.length * factors.length),
    levels: new Float64Array(ends.length * factors.length).fill(NaN),
    dates: days && ends.map((t) => dayToIso(days[t])),
    extended: [...extended, ...(spec.proxies ?? []).map(({ factor }) => factor)],
    opening: days && skip ? dayToIso(days[ends[0] - 1]) : null,
  };
  columns.forEach((column, j) => requirePositive(column, rows[j]));
  // A band of rows at a time: going down whole columns of a wide table would miss the cache at every step.
  for (let first = 0; first < ends.length; first += BAND) {
    const band = ends.slice(first, first + BAND);
    columns.forEach((column, j) => writeMoves(column, rows[j], band, history, first * factors.length + j));
  }
  const closing = history.levels.subarray(-factors.length);
  const adjusted: Record<Adjustment, boolean> = {
    levels: factors.some(({ level }, j) => level !== undefined && level !== closing[j]),
    gaps: ends.length < count - skip,
    'part-period': count < rows[0].length,
    periods: aligned.byPeriod,
    given: !!skip && columns.some((column) => column.factor.move === 'given' && column.rows.length > count),
  };
  history.adjustments = (Object.keys(adjusted) as Adjustment[]).filter((key) => adjusted[key]);
  warnOfStaleMarks(history, warn, holders);
  warnOfRelativeRates(factors, warn);
  warnOfBreaks(columns, warn);
  const last = history.dates?.at(-1);
  if (spec.asOf && last && last > spec.asOf)
    warn(
      `The moves run to ${last}, after the valuation date, ${spec.asOf}, so the risk figures use what could not be known then. End the history by the valuation date to avoid that.`,
      { code: 'moves-after-valuation', action: { label: 'Open Set-up', screen: 'setup' } },
    );
  return history;
}
