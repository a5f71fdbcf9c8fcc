// Horizons, and moves over several periods. Returns compound; log, absolute and other given moves add.
import type { Frequency } from '../calendar.ts';
import { compounds, type Factor, relativeChange } from '../factor.ts';
import type { History } from './history.ts';

export const TRADING_DAYS: Record<Frequency, number> = { daily: 1, weekly: 5, monthly: 21, quarterly: 63 };

export interface Horizon {
  periods: number;
  frequency: Frequency;
}

/** A horizon in periods of another frequency: exactly, and as a whole number of at least 1. */
export function periodsIn({ periods, frequency }: Horizon, other: Frequency): { exact: number; periods: number } {
  const exact = (periods * TRADING_DAYS[frequency]) / TRADING_DAYS[other];
  return { exact, periods: Math.max(1, Math.round(exact)) };
}

/** What multiplies the product of two moves when they are chained: 0 where they add, and 0.01 for returns in percent. */
const compounding = (factor: Factor): number => (compounds(factor) ? relativeChange(factor).slope : 0);

/** The move over two windows in a row. */
export const chainMoves = (factor: Factor, first: number, second: number): number =>
  first + second + compounding(factor) * first * second;

/** Each factor's move over rows `from` up to but not including `to`. */
export function movesOver({ factors, moves }: History, from: number, to: number): Float64Array {
  return chainRows(moves, Float64Array.from(factors, compounding), from, to);
}

function chainRows(moves: Float64Array, weights: Float64Array, from: number, to: number): Float64Array {
  const total = new Float64Array(weights.length);
  for (let t = from, at = from * total.length; t < to; t++) {
    for (let j = 0; j < total.length; j++, at++) total[j] = total[j] + moves[at] + weights[j] * total[j] * moves[at];
  }
  return total;
}

/** Rows `from` up to but not including `to`. Shares the arrays, and keeps the valuation date's levels. */
export function sliceHistory(history: History, from: number, to: number): History {
  const width = history.factors.length;
  const [moves, levels] = [history.moves, history.levels].map((data) => data.subarray(from * width, to * width));
  const opening = history.opening && (history.dates?.[from - 1] ?? history.opening);
  return { ...history, rows: to - from, moves, levels, dates: history.dates?.slice(from, to) ?? null, opening };
}

/** Row t holds the move over rows t to t + `periods` − 1, and carries the last of their dates. */
export function overlappingMoves(history: History, periods: number): History {
  if (periods === 1) return history;
  const ends = sliceHistory(history, Math.min(periods - 1, history.rows), history.rows);
  const moves = new Float64Array(ends.moves.length);
  const weights = Float64Array.from(history.factors, compounding);
  for (let t = 0; t < ends.rows; t++) moves.set(chainRows(history.moves, weights, t, t + periods), t * weights.length);
  return { ...ends, moves };
}
