// What the backtest and the league table share: the dates to score, and one model's forecasts and tests on them.
import { z } from 'zod';
import { InputError, type Warn } from '../../errors.ts';
import type { Frequency } from '../../market/calendar.ts';
import { type History, requireRows, rowLabel } from '../../market/history/history.ts';
import { overlappingMoves } from '../../market/history/horizon.ts';
import { type RolledBlock, rollingTask } from '../../methods/backtest/rolling.ts';
import { PATHS, type ShortfallTest, shortfallTest } from '../../methods/backtest/shortfall-test.ts';
import { isCopula, isRegime, type ModelName, usesCurve } from '../../methods/forecast/forecaster.ts';
import { dateSchema } from '../../schema.ts';
import type { Context } from '../analysis.ts';
import { forecastOptions, minRows, type ModelSettings, requireWindow, warnOfShortWindow } from './model-settings.ts';

/** Without a window, each forecast uses all earlier moves, once there are this many. */
export const WARM_UP: Record<Frequency, number> = { daily: 250, weekly: 104, monthly: 60, quarterly: 40 };

/** A copula takes far longer to fit and draw than other models, so by default it is refitted about monthly. */
const COPULA_REFIT: Record<Frequency, number> = { daily: 20, weekly: 4, monthly: 1, quarterly: 1 };

export const scoredDates = {
  from: dateSchema.optional().meta({ title: 'Score from' }),
  to: dateSchema.optional().meta({ title: 'Score to' }),
};

export const rollingSettings = {
  ...scoredDates,
  overlap: z.boolean().default(true).meta({
    title: 'Score overlapping horizons',
    description: 'Turn this off to score only every horizon-th date, which keeps all the tests valid.',
    advanced: true,
  }),
  refitEvery: z.int().min(1).max(10_000).optional().meta({
    title: 'Dates between refits',
    placeholder: '1; 20 days for a copula',
    advanced: true,
  }),
};
export type RollingSettings = ModelSettings & z.output<z.ZodObject<typeof rollingSettings>>;

/** Rows `start` up to but not including `end` whose dates are in range. */
export function rowsBetween(
  history: Pick<History, 'dates' | 'rows'>,
  start: number,
  end: number,
  { from, to }: { from?: string; to?: string },
): number[] {
  const { dates } = history;
  if (!dates && (from || to))
    throw new InputError('no-dates', 'The data has no dates. Leave this out.', from ? 'from' : 'to');
  requireRows(history.rows, history.rows + start + 2 - end, `a backtest that starts after ${start} moves`, 'window');
  const rows = Array.from({ length: end - start }, (_, i) => start + i).filter(
    (t) => !dates || ((!from || dates[t] >= from) && (!to || dates[t] <= to)),
  );
  if (rows.length >= 2) return rows;
  const span = `${rowLabel(history, start)} to ${rowLabel(history, end - 1)}`;
  throw new InputError('too-few-rows', `Too few dates are left to score. Forecasts exist from ${span}.`, 'from');
}

export interface Schedule {
  /** The first row of each loss. Its date labels the loss. */
  rows: number[];
  dates: string[];
  losses: number[];
  /** How many dates' losses cover any one period. */
  overlap: number;
}

export function schedule({ history, model, warn }: Context, settings: RollingSettings): Schedule {
  const { horizon, window } = settings;
  const periods = settings.horizonMethod === 'overlapping' ? horizon : 1;
  if (window) requireWindow(window, periods);
  // A history too short for the usual warm-up is scored on its second half.
  const usual = WARM_UP[history.frequency];
  const warmUp = history.rows > usual + horizon ? usual : Math.floor(history.rows / 2);
  const start = window ?? Math.max(warmUp, minRows(periods));
  const all = rowsBetween(history, start, history.rows - horizon + 1, settings);
  const rows = settings.overlap ? all : all.filter((_, i) => i % horizon === 0);
  if (settings.from && start > 0 && rowLabel(history, start - 1) >= settings.from && all[0] === start) {
    warn(`Scoring starts on ${rowLabel(history, start)}, the first date with ${start} moves before it.`);
  }
  const overlap = settings.overlap ? horizon : 1;
  if (overlap > 1) {
    warn(
      'The horizons overlap, so breaches come in runs: the independence test is void, and the Kupiec test and the traffic light reject too readily. The other tests use only dates that do not overlap.',
    );
  }
  const losses = model.losses(overlappingMoves(history, horizon).moves);
  return { rows, dates: rows.map((t) => rowLabel(history, t)), losses: rows.map((t) => losses[t]), overlap };
}

export interface Rolled {
  var: number[];
  es: number[];
  transforms: number[];
  shortfallTest: ShortfallTest | null;
  refitEvery: number;
}

/** The fits' warnings, one for each kind, whatever numbers they hold. */
function passOn(blocks: readonly RolledBlock[], fits: number, warn: Warn): void {
  const all = blocks.flatMap(({ warnings }) => warnings);
  for (const same of Map.groupBy(all, ([, text]) => text.replace(/\(.*?\)|[\d.]+/g, '')).values()) {
    warn(`In ${same.length} of ${fits} fits, first for ${same[0][0]}: ${same[0][1]}`);
  }
}

export async function roll(
  context: Context,
  model: ModelName,
  settings: RollingSettings,
  { rows, losses, overlap }: Schedule,
): Promise<Rolled> {
  const { history, warn } = context;
  const options = forecastOptions(model, settings, context);
  const { window = null, refitEvery = isCopula(model) ? COPULA_REFIT[history.frequency] : 1 } = settings;
  if (window) warnOfShortWindow(options, window, warn);
  const fitsPerBlock = isCopula(model) ? 1 : isRegime(model) || usesCurve(model) ? 16 : 128;
  const size = refitEvery * Math.max(fitsPerBlock, Math.ceil(rows.length / refitEvery / 1000));
  const rolling = { history, options, rows, losses, window, refitEvery, stride: overlap, size };
  const blocks = await context.blocks(rollingTask, rolling, Math.ceil(rows.length / size));
  passOn(blocks, Math.ceil(rows.length / refitEvery), warn);

  const forecasts = { var: blocks.flatMap((block) => block.var), es: blocks.flatMap((block) => block.es) };
  const paths = new Float64Array(PATHS);
  for (const block of blocks) for (let path = 0; path < PATHS; path++) paths[path] += block.paths[path];
  const apart = (values: number[]): number[] => values.filter((_, i) => i % overlap === 0);
  const tested = shortfallTest(
    { losses: apart(losses), var: apart(forecasts.var), es: apart(forecasts.es) },
    paths,
    settings.confidence,
  );
  if (!tested) warn('ES is zero or a gain on some dates, so the Z₂ test, which divides by it, is left out.');
  return { ...forecasts, transforms: blocks.flatMap((block) => block.transforms), shortfallTest: tested, refitEvery };
}
