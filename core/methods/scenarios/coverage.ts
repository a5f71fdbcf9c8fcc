// Each factor's share of a book's risk, for a scenario's coverage. The measure is ours: a factor's risk is the size of
// the loss from a rise of one standard deviation in it alone. Shares ignore correlation, so that they add up to 1.
import { type LossModel, lossOf } from '../../books/loss-model.ts';
import { BP_PER_UNIT, type Factor } from '../../market/factor.ts';
import type { History } from '../../market/history/history.ts';
import { meaningOf } from '../../market/kinds.ts';

/** Rows valued at a time. */
const TRIALS = 64;

/** Where there is no history: 5 bp for a rate or a spread, and otherwise 1% of the level. */
function usualDeviation(factor: Factor): number {
  const { move, unit, level = 1 } = factor;
  const additive = move === 'absolute' || move === 'given';
  if (additive && unit) return (meaningOf(factor).shownIn === 'bp' ? 5 : 100) / BP_PER_UNIT[unit];
  return move === 'absolute' ? 0.01 * Math.abs(level) : 0.01;
}

export function deviationsOf({ moves, rows, factors: { length: width } }: History): Float64Array {
  const sums = new Float64Array(width);
  const squares = new Float64Array(width);
  for (let at = 0; at < moves.length;) {
    for (let j = 0; j < width; j++, at++) {
      const gap = moves[at] - moves[j];
      sums[j] += gap;
      squares[j] += gap * gap;
    }
  }
  return squares.map((square, j) => Math.sqrt(Math.max(0, square - sums[j] ** 2 / rows) / (rows - 1)));
}

function lossesAlone(model: LossModel, sizes: Float64Array): Float64Array {
  if (model.gradient) return model.gradient.map((slope, j) => slope * sizes[j]);
  const width = sizes.length;
  const still = lossOf(model, new Float64Array(width));
  const losses = new Float64Array(width);
  for (let first = 0; first < width; first += TRIALS) {
    const count = Math.min(TRIALS, width - first);
    const trials = new Float64Array(count * width);
    for (let i = 0; i < count; i++) trials[i * width + first + i] = sizes[first + i];
    losses.set(model.losses(trials), first);
  }
  return losses.map((loss) => loss - still);
}

/** One share for each factor, and 0 for those not `held`. They are equal where no factor alone moves the book. */
export function riskShares(model: LossModel, history: History | null, held: readonly boolean[]): Float64Array {
  const sizes = history && history.rows > 1 ? deviationsOf(history) : Float64Array.from(model.factors, usualDeviation);
  const found = lossesAlone(model, sizes).map((loss, j) => (held[j] ? Math.abs(loss) : 0));
  const risks = found.some(Boolean) ? found : Float64Array.from(held, Number);
  const total = risks.reduce((sum, risk) => sum + risk, 0);
  return risks.map((risk) => risk / (total || 1));
}
