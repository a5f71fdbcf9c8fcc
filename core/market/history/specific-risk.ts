// A synthetic factor for the risk of holdings that only a proxy moves. Without it, a concentrated book looks diversified.
import { Random } from '../../numerics/random.ts';
import { isoToDay } from '../calendar.ts';
import type { Factor } from '../factor.ts';
import type { History } from './history.ts';
import { TRADING_DAYS } from './horizon.ts';
import { SPECIFIC_RISK_NAME } from '../kinds.ts';

/** Its moves are in standard deviations of a day. */
export const SPECIFIC_RISK: Factor = { name: SPECIFIC_RISK_NAME, move: 'given', kind: 'other' };

const NU = 5;

/**
 * The history with that factor as a last column: unit Student-t draws, each fixed by its date, so that a month more of
 * data changes no earlier one. Without `random` its moves are zero, as they should be in a replay.
 */
export function withSpecificRisk(history: History, factors: Factor[], random = true): History {
  const { rows, dates, frequency } = history;
  const width = history.factors.length;
  const [moves, levels] = [0, NaN].map((value) => new Float64Array(rows * (width + 1)).fill(value));
  const scale = Math.sqrt((TRADING_DAYS[frequency] * (NU - 2)) / NU);
  for (let t = 0; t < rows; t++) {
    moves.set(history.moves.subarray(t * width, (t + 1) * width), t * (width + 1));
    levels.set(history.levels.subarray(t * width, (t + 1) * width), t * (width + 1));
    if (random)
      moves[t * (width + 1) + width] = scale * new Random(1, dates ? 1e6 + isoToDay(dates[t]) : t).studentT(NU);
  }
  return { ...history, factors, moves, levels };
}

/** The history with the synthetic draws set to zero. They belong in a distribution, never in a named or dated scenario. */
export function withoutSpecificRisk(history: History): History {
  const width = history.factors.length;
  if (history.factors[width - 1]?.name !== SPECIFIC_RISK.name) return history;
  return { ...history, moves: history.moves.map((move, at) => (at % width === width - 1 ? 0 : move)) };
}
