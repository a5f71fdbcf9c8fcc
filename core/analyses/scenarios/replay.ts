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
import { lossOf } from '../../books/loss-model.ts';
import { hasOwnRows } from '../../market/data/data-set.ts';
import { byName } from '../../market/factor.ts';
import { lossEffects } from '../../methods/reverse/influence.ts';

const episodeKeys = Object.keys(EPISODES) as Episode[];
const episodeSchema = z
  .enum(episodeKeys)
  .meta({ labels: Object.fromEntries(episodeKeys.map((key) => [key, EPISODES[key].name])) });

type Range = Replay & { name: string };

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

const hasSharedRows = ({ data }: Context): boolean => data.some(hasOwnRows);

/** What the library makes of a replay; null where it cannot move every factor. */
function savedMoves({ resolver }: Context, replay: Replay): Float64Array | null {
  try {
    const { moves, unshocked } = resolver.resolve({ shocks: {}, replay, rest: 'infer' });
    return unshocked.length ? null : moves;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** From close to close on the data's own dates, since the ends of weeks or months would miss a crisis's peak and trough. */
function replayRange(context: Context, closes: string[], { name, from, to, nextClose }: Range): Replayed[] {
  const { history, everyDate, warn } = context;
  const before = closes[Math.max(0, closes.findLastIndex((date) => date <= from) - 1)];
  const fine = everyDate(before, closes.find((date) => date >= to) ?? to);
  const window = windowBetween(fine.dates ?? [], from, to);
  if (!window) {
    warn(`"${name}" was left out, because the data has no close between ${from} and ${to}.`);
    return [];
  }
  const replayed = { name, ...overWindow(fine, window) };
  // Each factor runs between its own closes, as it will once the scenario is saved to the library.
  const own = { from, to, ...(nextClose && { nextClose }) };
  const moves = hasSharedRows(context) ? null : savedMoves(context, own);
  if (moves) Object.assign(replayed, { replay: own, moves });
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
  const { history, model, warn } = context;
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
  replays: () => true,
  specificRisk: false,
  run(context, { source, length, count, episodes = episodeKeys, from = '', to = '' }) {
    const ranges =
      source === 'dates' ? [{ name: `Replay of ${from} to ${to}`, from, to }] : episodes.map((key) => EPISODES[key]);
    const replayed = source === 'worst' ? replayWorst(context, length, count) : replayRanges(context, ranges);
    const { model, warn } = context;
    return {
      scenarios: replayed.map(({ moves, replay: dates, ...about }) => {
        const floored = floorMoves(model.factors, moves, true);
        if (floored.length) warn(floorWarning(`"${about.name}"`, model.factors, floored));
        const valued = valueMoves(model, moves);
        // A window is saved by its dates only if they give the same loss. Otherwise it is saved by its moves.
        const saved = dates && savedMoves(context, dates);
        const isSame = saved && Math.abs(lossOf(model, saved) - valued.loss) <= 1e-9 * Math.abs(valued.loss);
        // A history has a move of every factor.
        return {
          ...about,
          ...(isSame && { replay: dates }),
          ...valued,
          effects: byName(model.factors, lossEffects(model, moves)),
          coverage: 1,
          unshocked: [] as string[],
        };
      }),
    };
  },
});
