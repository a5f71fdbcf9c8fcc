// The multiple of some shocks that loses a target, within the constraints and above impossible levels.
import { lossOf, type LossModel } from '../../books/loss-model.ts';
import { minMoves } from '../../market/bounds.ts';
import { findRoot } from '../../numerics/solve.ts';
import type { Bound } from './worst-windows.ts';

export interface Scaled {
  moves: Float64Array;
  /** What the expected shocks were multiplied by to lose the target; 1 where they already did. */
  scale: number;
  /** The columns that a constraint holds at its limit. */
  held: number[];
}

export function withinBounds(moves: Float64Array, model: LossModel, bounds: readonly Bound[], scale = 1): Float64Array {
  const kept = moves.map((move, j) => Math.max(scale * move, minMoves(model.factors)[j]));
  for (const { column, min, max } of bounds) kept[column] = Math.min(max, Math.max(min, kept[column]));
  return kept;
}

/** Multiples of the shocks to try, nearest first, where they do not lose the target as they stand. */
const SCALES = [0.9, 1.1, 0.75, 1.3, 0.5, 1.6, 2, 0.25, 3, 0, 5];

export function scaleToLoss(
  expected: Float64Array,
  model: LossModel,
  bounds: readonly Bound[],
  targetLoss: number,
): Scaled {
  const miss = (scale: number): number => lossOf(model, withinBounds(expected, model, bounds, scale)) - targetLoss;
  const missed = miss(1);
  const other =
    Math.abs(missed) > 1e-6 * Math.abs(targetLoss) ? SCALES.find((scale) => miss(scale) * missed < 0) : undefined;
  const root = other === undefined ? 1 : findRoot(miss, 1, other, 1e-10);
  // Where the loss jumps past the target, as when a bank fails, the scenario is the far side of the jump.
  const jumps = other !== undefined && miss(root) < -1e-6 * Math.abs(targetLoss);
  const scale = jumps ? ([root + 1e-8, root - 1e-8].find((near) => miss(near) >= 0) ?? root) : root;
  const moves = withinBounds(expected, model, bounds, scale);
  const held = bounds.map(({ column }) => column).filter((j) => moves[j] !== scale * expected[j]);
  return { moves, scale, held: [...new Set(held)] };
}
