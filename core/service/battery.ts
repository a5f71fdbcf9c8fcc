import type { AnalysisRequest, Frame } from '../analyses/execute.ts';
import type { Frequency } from '../market/calendar.ts';

/** For each frequency: the confidence of VaR, the backtest's window, and the length of a bad spell. */
const USUAL: Record<Frequency, { confidence: number; window: number; spell: number }> = {
  daily: { confidence: 0.99, window: 500, spell: 10 },
  weekly: { confidence: 0.99, window: 156, spell: 4 },
  monthly: { confidence: 0.95, window: 60, spell: 3 },
  quarterly: { confidence: 0.95, window: 40, spell: 2 },
};

const TAIL_ROWS = 50;

/** What "Stress this book" runs, sized to the book's history. */
export function batteryFor({ frequency, rows, first, factors }: Frame, worstLoss: number): AnalysisRequest[] {
  const { confidence, window, spell } = USUAL[frequency];
  // Claims are events, not a market: they have no volatility to follow and no crises to replay.
  const market = first !== null && factors.some(({ move }) => move !== 'given');
  const model = market ? 'filtered' : 'historical';
  const requests: [kind: string, settings: Record<string, unknown>, wanted?: boolean][] = [
    ['risk', { model, confidence }],
    ['backtest', { model, confidence, window: Math.max(10, Math.min(window, Math.floor(rows / 2))) }],
    ['regimes', {}, market],
    ['reverse', { threshold: { worst: Math.max(1, Math.min(TAIL_ROWS, Math.floor(rows / 20))) } }],
    ['replay', { length: market ? spell : 1, count: 3 }],
    ['replay', { source: 'episodes' }, market],
    ['extrapolate', { threshold: { loss: Number((1.5 * worstLoss).toPrecision(2)) } }, worstLoss > 0],
  ];
  return requests.filter(([, , wanted = true]) => wanted).map(([kind, settings]) => ({ kind, settings, seed: 1 }));
}
