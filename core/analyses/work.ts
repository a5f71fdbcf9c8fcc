// Keeps an analysis within a time limit: by an estimate before it starts, and by its own pace once it is under way.
import { InputError } from '../errors.ts';
import { isCopula, type ModelName } from '../methods/forecast/forecaster.ts';
import type { Frame } from './prepare.ts';

export interface WorkLimit {
  seconds: number;
  threads: number;
}

/**
 * Seconds on one core for one simulated move of one factor, for one product in correlating them, and for revaluing one position
 * that is not linear. They are from the benchmarks, and are low, so that nothing is refused that would have been in time.
 */
const COST = { move: 1.5e-8, product: 1e-10, position: 1e-8 };
/** A backtest starts after about a year of moves, and by default refits a copula about monthly. */
const WARM_UP = 250;
const USUAL_REFIT = 20;
/** The first steps of a job are slow, so its pace is not judged until it has run for so many seconds. */
const SETTLING = 60;

interface Simulation {
  model?: ModelName;
  models?: ModelName[];
  draws?: number;
  window?: number;
  refitEvery?: number;
  from?: string;
  to?: string;
}

const describeTime = (seconds: number): string =>
  seconds < 5400 ? `${Math.round(seconds / 60)} minutes` : `${Math.round(seconds / 3600)} hours`;

function tooLong(seconds: number, limit: WorkLimit, advice: string, where = ''): InputError {
  const message = `This would take about ${describeTime(seconds)}, and the limit is ${describeTime(limit.seconds)}. ${advice} To run it anyway, start Breakwater with --allow-long.`;
  return new InputError('too-long', message, where);
}

/** The dates that a backtest scores, taking its rows to be evenly spread over its history. */
function datesScored({ rows, first, last }: Frame, { window, from, to }: Simulation): number {
  const rowOf = (date: string | undefined, otherwise: number): number =>
    date && first && last
      ? (rows * (Date.parse(date) - Date.parse(first))) / (Date.parse(last) - Date.parse(first))
      : otherwise;
  return Math.min(rows, rowOf(to, rows)) - Math.max(window ?? Math.min(WARM_UP, rows / 2), rowOf(from, 0));
}

/** Refuses a simulation that would pass the limit. `revalued` counts the positions that each draw must reprice. */
export function requireAffordable(
  kind: string,
  settings: Simulation,
  frame: Frame,
  revalued: number,
  limit: WorkLimit,
): void {
  const copulas = (settings.models ?? (settings.model ? [settings.model] : [])).filter(isCopula).length;
  const width = frame.factors.length;
  const isRolling = kind === 'backtest' || kind === 'league';
  const refitEvery = settings.refitEvery ?? (frame.frequency === 'daily' ? USUAL_REFIT : 1);
  const fits = copulas * (isRolling ? Math.max(1, datesScored(frame, settings) / refitEvery) : 1);
  const perDraw = COST.move * width + COST.product * width ** 2 + COST.position * revalued;
  const seconds = (fits * (settings.draws ?? 0) * perDraw) / limit.threads;
  if (seconds <= limit.seconds) return;
  const affordable = Number((((settings.draws ?? 0) * limit.seconds) / seconds / 2).toPrecision(1));
  const advice = `Lower "draws" to ${affordable.toLocaleString('en-US')}${isRolling ? ', raise "refitEvery", or score fewer dates' : ''}.`;
  throw tooLong(seconds, limit, advice, 'draws');
}

/** Gives a listener for a job's progress, which stops the job if its pace would take it far past the limit. */
export function pacer(limit: WorkLimit, now = (): number => performance.now()): (fraction: number) => void {
  const started = now();
  return (fraction) => {
    const elapsed = (now() - started) / 1000;
    if (elapsed > SETTLING && fraction > 0 && elapsed / fraction > 2 * limit.seconds && fraction < 0.5)
      throw tooLong(elapsed / fraction, limit, 'Use fewer dates, draws or factors, or refit less often.');
  };
}
