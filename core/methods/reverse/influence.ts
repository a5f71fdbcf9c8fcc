// How much each factor matters to a book, in money, so that factors in different units can be compared.
import { type LossModel, lossOf } from '../../books/loss-model.ts';
import { row } from '../../numerics/matrix.ts';

/** Rows valued at a time. */
const TRIALS = 64;

/** For each factor, the loss that goes away when it alone returns to `origin`. */
export function lossEffects(model: LossModel, moves: Float64Array, origin?: Float64Array): Float64Array {
  const width = moves.length;
  if (model.gradient) return model.gradient.map((slope, j) => slope * (moves[j] - (origin?.[j] ?? 0)));
  const whole = lossOf(model, moves);
  const effects = new Float64Array(width);
  const trials = new Float64Array(Math.min(TRIALS, width) * width);
  for (let at = 0; at < trials.length; at += width) trials.set(moves, at);
  for (let first = 0; first < width; first += TRIALS) {
    const count = Math.min(TRIALS, width - first);
    for (let i = 0, j = first; i < count; i++, j++) trials[i * width + j] = origin?.[j] ?? 0;
    const losses = model.losses(trials.subarray(0, count * width));
    for (let i = 0, j = first; i < count; i++, j++) [effects[j], trials[i * width + j]] = [whole - losses[i], moves[j]];
  }
  return effects;
}

/** Each factor's typical loss per unit move over the rows of `tail`; 0 for one that the book ignores. */
export function lossSlopes(model: LossModel, tail: Float64Array, origin: Float64Array): Float64Array {
  if (model.gradient) return model.gradient.map(Math.abs);
  const width = origin.length;
  const rows = tail.length / width;
  // Each row costs a valuation for every factor.
  const taken = Math.min(rows, 100, Math.max(8, Math.floor(4000 / width)));
  const effects = new Float64Array(width);
  const sizes = new Float64Array(width);
  for (let i = 0; i < taken; i++) {
    const moves = row(tail, width, Math.floor((i * rows) / taken));
    lossEffects(model, moves, origin).forEach((effect, j) => {
      effects[j] += effect ** 2;
      sizes[j] += (moves[j] - origin[j]) ** 2;
    });
  }
  return effects.map((effect, j) => (sizes[j] ? Math.sqrt(effect / sizes[j]) : 0));
}
