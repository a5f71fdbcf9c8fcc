// Moves over several periods. Relative moves compound; log, absolute and given moves add.
import type { Factor } from './factor.ts';
import { type History, sliceHistory } from './history.ts';

/** The move over two spells in a row. */
export const chainMoves = ({ move }: Factor, first: number, second: number): number =>
  move === 'relative' ? first + second + first * second : first + second;

/** Each factor's move over rows `from` up to but not including `to`. */
export function movesOver({ factors, moves }: History, from: number, to: number): Float64Array {
  const total = new Float64Array(factors.length);
  for (let t = from, at = from * total.length; t < to; t++) {
    for (let j = 0; j < total.length; j++) total[j] = chainMoves(factors[j], total[j], moves[at++]);
  }
  return total;
}

/** Row t holds the move over rows t to t + `periods` − 1, and carries the last of their dates. */
export function overlappingMoves(history: History, periods: number): History {
  if (periods === 1) return history;
  const ends = sliceHistory(history, Math.min(periods - 1, history.rows), history.rows);
  const moves = new Float64Array(ends.moves.length);
  for (let t = 0; t < ends.rows; t++) moves.set(movesOver(history, t, t + periods), t * history.factors.length);
  return { ...ends, moves };
}
