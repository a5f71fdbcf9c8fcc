// The designer's operations on one row of moves.
import { type LossModel, lossOf } from '../../books/loss-model.ts';
import { InputError } from '../../errors.ts';
import { zeroMove } from '../../market/bounds.ts';
import { findRoot } from '../../numerics/solve.ts';

const MAX_SCALE = 1000;

/**
 * The least positive multiple of `moves` that loses `target`, without taking a level below its kind's least. `scaled`
 * gives the moves at a multiple, where they are not in proportion to it.
 */
export function scaleForLoss(
  model: LossModel,
  moves: Float64Array,
  target: number,
  scaled = (scale: number): Float64Array => moves.map((move) => move * scale),
): number {
  const limit = model.factors.reduce(
    (most, factor, j) => (moves[j] < 0 ? Math.min(most, zeroMove(factor) / moves[j]) : most),
    MAX_SCALE,
  );
  return leastScale((scale) => lossOf(model, scaled(scale)), target, limit);
}

/** The least scale, up to `limit`, at which the loss reaches `target`. */
export function leastScale(lossAt: (scale: number) => number, target: number, limit = MAX_SCALE): number {
  const excess = (scale: number): number => lossAt(scale) - target;
  const isBelowAtStart = excess(0) < 0;
  // The loss of a hedged book need not rise with the scale, so the search walks outwards in small steps.
  for (
    let low = 0, high = Math.min(limit, 0.01);
    isBelowAtStart && low < limit;
    [low, high] = [high, Math.min(limit, high * 1.1)]
  ) {
    if (excess(high) >= 0) return findRoot(excess, low, high);
  }
  throw new InputError(
    'unreachable',
    'No multiple of these shocks loses that much. Lower the target, or shock factors that hurt the book.',
    'target loss',
  );
}
