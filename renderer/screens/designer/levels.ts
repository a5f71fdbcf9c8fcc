import { type Factor, levelChange, respond } from '../../../core/market/factor.ts';
import { type Shock, shockToMove } from '../../../core/scenarios/shocks.ts';

/** Null while the text is not yet a shock; the result panel says why. */
export function tryMove(shock: Shock | undefined, factor: Factor): number | null {
  try {
    return shock === undefined ? 0 : shockToMove(shock, factor);
  } catch {
    return null;
  }
}

export const levelAfter = (move: number, factor: Factor): number | null =>
  factor.level === undefined ? null : factor.level + respond(levelChange(factor), move);
