import { z } from 'zod';
import { InputError, listNames } from '../../errors.ts';
import { floorMoves, floorWarning } from '../../market/bounds.ts';
import { CALENDAR_DAYS, isoToDay } from '../../market/calendar.ts';
import { type History, requireRows, rowLabel } from '../../market/history/history.ts';
import { movesOver } from '../../market/history/horizon.ts';
import type { Replay } from '../../scenarios/recipe.ts';
import { type Episode, EPISODES, type RowWindow, windowBetween, worstWindows } from '../../methods/scenarios/replay.ts';
import { NEAR_DAYS } from '../../methods/scenarios/replayer.ts';
import { valueMoves } from '../../methods/scenarios/valuation.ts';
import { dateSchema } from '../../schema.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { withoutSpecificRisk } from '../../market/history/specific-risk.ts';

const episodeKeys = Object.keys(EPISODES) as Episode[];
const episodeSchema = z
  .enum(episodeKeys)
  .meta({ labels: Object.fromEntries(episodeKeys.map((key) => [key, EPISODES[key].name])) });

interface Range {
  name: string;
  from: string;
  to: string;
}

interface Replayed {
  name: string;
  /** The end dates of its first and last moves. */
  first: string;
  last: string;
  periods: number;
  /** The closes between which it runs; absent where the history has no dates. */
  replay?: Replay;
  moves: Float64Array;
}

function overWindow(history: History, { from, to }: RowWindow): Omit<Replayed, 'name'> {
  const start = from ? history.dates?.[from - 1] : history.opening;
  const end = history.dates?.[to - 1];
  return {
    first: rowLabel(history, from),
    last: rowLabel(history, to - 1),
    periods: to - from,
    ...(start && end && start < end && { replay: { from: start, to: end } }),
    moves: movesOver(history, from, to),
  };
}

/** From close to close on the data's own dates, since the ends of weeks or months would miss a crisis's peak and trough. */
function replayRange({ history, everyDate, warn }: Context, closes: string[], { name, from, to }: Range): Replayed[] {
  const before = closes[Math.max(0, closes.findLastIndex((date) => date <= from) - 1)];
  const fine = everyDate(before, closes.find((date) => date >= to) ?? to);
  const window = windowBetween(fine.dates ?? [], from, to);
  if (!window) {
    warn(`"${name}" was left out, because the data has no close between ${from} and ${to}.`);
    return [];
  }
  const replayed = { name, ...overWindow(fine, window) };
  const start = fine.dates?.[window.from - 1] ?? fine.opening ?? from;
  const daysTo = (a: string, b: string): number => isoToDay(b) - isoToDay(a);
  if (Math.max(daysTo(start, from), daysTo(replayed.last, to)) > NEAR_DAYS)
    warn(
      `"${name}" runs from ${start} to ${replayed.last}, the data’s last closes by ${from} and ${to}, and may miss part of the move.`,
    );
  if (history.frequency === 'daily') return [replayed];
  return [
    { ...replayed, periods: Math.max(1, Math.round(daysTo(start, replayed.last) / CALENDAR_DAYS[history.frequency])) },
  ];
}

function replayRanges(context: Context, ranges: Range[]): Replayed[] {
  const { dates, opening } = context.allYears();
  if (!dates)
    throw new InputError('no-dates', 'This history has no dates. Replay its worst periods instead.', 'source');
  const closes = opening ? [opening, ...dates] : dates;
  const start = closes[0];
  const end = closes[closes.length - 1];
  const inside = ranges.filter(({ from, to }) => start <= from && to <= end);
  const outside = ranges.filter((range) => !inside.includes(range)).map(({ name }) => name);
  const lacks = (most: number): string =>
    `The history, ${start} to ${end}, does not cover ${listNames(outside, most)}.`;
  if (!inside.length)
    throw new InputError('outside-history', `${lacks(2)} Widen the history, or choose other dates.`, 'source');
  if (outside.length) context.warn(lacks(20));
  const replayed = inside.flatMap((range) => replayRange(context, closes, range));
  if (replayed.length) return replayed;
  throw new InputError(
    'outside-history',
    'The data has no close between these dates. Widen them, or load daily data.',
    'source',
  );
}

function replayWorst(context: Context, length: number, count: number): Replayed[] {
  const { model, warn } = context;
  const history = withoutSpecificRisk(context.history);
  requireRows(history.rows, length, 'a window of this length', 'length');
  const windows = worstWindows(history, model, length, count).map((window) => overWindow(history, window));
  if (windows.length < count) warn(`The book loses in only ${windows.length} separate windows of this length.`);
  return windows.map(({ first, last, ...rest }, i) => ({
    name: `Worst spell ${i + 1}: ${first === last ? first : `${first} to ${last}`}`,
    first,
    last,
    ...rest,
  }));
}

export const replay = defineAnalysis({
  kind: 'replay',
  title: 'Historical scenarios',
  summary: 'What today’s book would lose in its worst past periods, in named crises, or between two dates.',
  needs: { book: true, history: true },
  settings: z
    .strictObject({
      source: z
        .enum(['worst', 'episodes', 'dates'])
        .default('worst')
        .meta({
          title: 'Replay',
          labels: { worst: 'The book’s worst periods', episodes: 'Named episodes', dates: 'Between two dates' },
        }),
      length: z
        .int()
        .min(1)
        .max(1000)
        .default(1)
        .meta({ title: 'Length of each', widget: 'periods', when: { source: ['worst'] } }),
      count: z
        .int()
        .min(1)
        .max(100)
        .default(5)
        .meta({ title: 'How many', when: { source: ['worst'] } }),
      episodes: z
        .array(episodeSchema)
        .min(1)
        .optional()
        .meta({
          title: 'Episodes',
          description: 'Tick none for all that the history covers.',
          when: { source: ['episodes'] },
        }),
      from: dateSchema.optional().meta({ title: 'From the close of', when: { source: ['dates'] } }),
      to: dateSchema.optional().meta({ title: 'To the close of', when: { source: ['dates'] } }),
    })
    .refine(({ source, from, to }) => (source === 'dates' ? from && to && from < to : !from && !to), {
      path: ['from'],
      message: 'To replay between dates, set "source" to "dates", and give a start before an end.',
    })
    .refine(({ source, episodes }) => source === 'episodes' || !episodes, {
      path: ['episodes'],
      message: 'Set "source" to "episodes".',
    }),
  run(context, { source, length, count, episodes = episodeKeys, from = '', to = '' }) {
    const ranges =
      source === 'dates' ? [{ name: `Replay of ${from} to ${to}`, from, to }] : episodes.map((key) => EPISODES[key]);
    const replayed = source === 'worst' ? replayWorst(context, length, count) : replayRanges(context, ranges);
    const { model, warn } = context;
    return {
      scenarios: replayed.map(({ moves, ...about }) => {
        const floored = floorMoves(model.factors, moves);
        if (floored.length) warn(floorWarning(`"${about.name}"`, model.factors, floored));
        // A history has a move of every factor.
        return { ...about, ...valueMoves(model, moves), coverage: 1, unshocked: [] as string[] };
      }),
    };
  },
});
