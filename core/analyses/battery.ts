// What "Stress this book" runs, sized to the book's history.
import type { Frequency } from '../market/calendar.ts';
import type { AnalysisRequest, Frame } from './execute.ts';
import { MIN_ROWS } from './paths/path-settings.ts';
import type { Headline } from './risk/headline.ts';

/** The length of the worst windows that are replayed, in periods. */
const REPLAY_LENGTH: Record<Frequency, number> = { daily: 10, weekly: 4, monthly: 3, quarterly: 2 };

/** In periods. A limit is breached over weeks, and seldom in a day. */
export const A_MONTH: Record<Frequency, number> = { daily: 21, weekly: 4, monthly: 1, quarterly: 1 };

const TAIL_ROWS = 50;

/** VaR and its backtest are the book's own `headline`, so that stressing a book never changes the VaR it is known by. */
export function batteryFor(
  { frequency, rows, first, factors, limits }: Frame,
  headline: Headline,
  worstLoss: number,
): AnalysisRequest[] {
  const length = REPLAY_LENGTH[frequency];
  // Claims are events, not a market: they have no volatility to follow and no crises to replay.
  const market = first !== null && factors.some(({ move }) => move !== 'given');
  const horizon = market && rows >= 10 * A_MONTH[frequency] ? A_MONTH[frequency] : 1;
  const toLimit = { threshold: { loss: Math.min(...limits.map(({ loss }) => loss)) }, horizon, extrapolate: true };
  const requests: [kind: string, settings: Record<string, unknown>, wanted?: boolean][] = [
    ['risk', { ...headline }],
    ['backtest', { ...headline }],
    ['paths', {}, market && rows >= MIN_ROWS],
    [
      'reverse',
      limits.length ? toLimit : { threshold: { worst: Math.max(1, Math.min(TAIL_ROWS, Math.floor(rows / 20))) } },
    ],
    ['replay', { length: market ? length : 1, count: 3 }],
    ['replay', { source: 'episodes' }, market],
    ['extrapolate', { threshold: { loss: Number((1.5 * worstLoss).toPrecision(2)) } }, worstLoss > 0],
  ];
  return requests.filter(([, , wanted = true]) => wanted).map(([kind, settings]) => ({ kind, settings, seed: 1 }));
}
