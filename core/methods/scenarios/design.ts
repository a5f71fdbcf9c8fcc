// The designer's operations on one row of moves.
import { type LossModel, lossOf } from '../../books/loss-model.ts';
import { InputError } from '../../errors.ts';
import { findRoot } from '../../numerics/solve.ts';
import { dot } from '../../numerics/statistics.ts';

const MAX_SCALE = 1000;

/** The least positive multiple of `moves` that loses `target`, without taking a price below zero. */
export function scaleToLoss(model: LossModel, moves: Float64Array, target: number): Float64Array {
  const limit = model.factors.reduce(
    (most, { move }, j) => (move === 'relative' && moves[j] < 0 ? Math.min(most, -1 / moves[j]) : most),
    MAX_SCALE,
  );
  const scaled = (scale: number): Float64Array => moves.map((move) => move * scale);
  const excess = (scale: number): number => lossOf(model, scaled(scale)) - target;
  // The loss of a hedged book need not rise with the scale, so the search walks outwards in small steps.
  for (
    let low = 0, high = Math.min(limit, 0.01);
    excess(0) < 0 && low < limit;
    [low, high] = [high, Math.min(limit, high * 1.1)]
  ) {
    if (excess(high) >= 0) return scaled(findRoot(excess, low, high));
  }
  throw new InputError(
    'unreachable',
    'No multiple of these shocks loses that much. Lower the target, or shock factors that hurt the book.',
    'target loss',
  );
}

/** Weighs each factor by how much the loss responds to it at `moves`, so that factors that do not matter do not count. */
function sensitivities(model: LossModel, moves: Float64Array): Float64Array {
  const loss = lossOf(model, moves);
  return moves.map((move, j) => {
    const step = -1e-4 * move || 1e-8;
    return Math.abs((lossOf(model, moves.with(j, move + step)) - loss) / step);
  });
}

/** The cosine between `reference` and each of `others`: 1 for the same direction, whatever the size. */
export function resemblances(model: LossModel, reference: Float64Array, others: readonly Float64Array[]): number[] {
  const weights = sensitivities(model, reference);
  const weigh = (moves: Float64Array): Float64Array => moves.map((move, j) => move * weights[j]);
  const a = weigh(reference);
  return others.map(weigh).map((b) => dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)) || 0);
}
