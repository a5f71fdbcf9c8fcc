// Splits Σ weight × loss, which is ES, among the book's parts, groups and factors.
// By part it is Euler's allocation (Tasche 2008). By factor it is ours, checked on a product's closed form. `moves` is rows × factors.
import { type LossModel, NO_GROUP, type Part, weightedPartLosses } from '../../books/loss-model.ts';

export interface Attribution {
  parts: Float64Array;
  factors: Float64Array;
}

/** Valuations of one part that the split by factor may spend on a non-linear book. */
const BUDGET = 1e7;
/** Factors stepped through at a time, so that memory does not grow with their square. */
const STEPS = 63;

/** At most about `most` rows: neighbours in weight are pooled into their weighted mean, and never across a sign. */
function pool(
  moves: Float64Array,
  width: number,
  weights: Float64Array,
  most: number,
): { move: Float64Array; weight: number }[] {
  const rows = [...weights.keys()].filter((t) => weights[t] !== 0).sort((a, b) => weights[a] - weights[b]);
  const size = Math.ceil(rows.length / most);
  const pools = Map.groupBy(rows, (t, i) => Math.sign(weights[t]) * (1 + Math.floor(i / size)));
  return [...pools.values()].map((members) => {
    const weight = members.reduce((total, t) => total + weights[t], 0);
    const move = new Float64Array(width);
    for (const t of members) for (let j = 0; j < width; j++) move[j] += (weights[t] / weight) * moves[t * width + j];
    return { move, weight };
  });
}

/** Each factor's step in the loss as the moves are applied one by one, averaged over that order and its reverse. */
function stepwise(model: LossModel, move: Float64Array, path: Float64Array): Float64Array {
  const width = move.length;
  const steps = new Float64Array(width);
  const applied = new Float64Array(width);
  const rest = move.slice();
  // A run of steps at a time, first with the factors before each applied and then with those from it on.
  for (let first = 0; first < width; first += STEPS) {
    const count = Math.min(STEPS, width - first);
    for (let i = 0; i <= count; i++) {
      if (i) [applied[first + i - 1], rest[first + i - 1]] = [move[first + i - 1], 0];
      path.set(applied, i * width);
      path.set(rest, (count + 1 + i) * width);
    }
    const losses = model.losses(path.subarray(0, 2 * (count + 1) * width));
    for (let i = 0; i < count; i++)
      steps[first + i] = (losses[i + 1] - losses[i] + losses[count + 1 + i] - losses[count + 2 + i]) / 2;
  }
  return steps;
}

/** `share` is this call's share of the budget, where the rows come in several calls. */
export function attribute(model: LossModel, moves: Float64Array, weights: Float64Array, share = 1): Attribution {
  const { gradient } = model;
  const width = model.factors.length;
  const factors = new Float64Array(width);
  const path = new Float64Array(gradient ? 0 : 2 * (Math.min(STEPS, width) + 1) * width);
  const affordable = Math.min(4000, BUDGET / (2 * width * model.parts.length));
  for (const { move, weight } of pool(moves, width, weights, gradient ? 1 : Math.max(2, share * affordable))) {
    const steps = gradient ? move.map((value, j) => value * gradient[j]) : stepwise(model, move, path);
    for (let j = 0; j < width; j++) factors[j] += weight * steps[j];
  }
  return { parts: weightedPartLosses(model, moves, weights), factors };
}

/** Totals by each part's full group path; empty when no part has a group. */
export function byGroup(parts: readonly Part[], values: Float64Array): Record<string, number> {
  const totals = new Map<string, number>();
  if (parts.some(({ group }) => group)) {
    parts.forEach(({ group }, p) => totals.set(group || NO_GROUP, (totals.get(group || NO_GROUP) ?? 0) + values[p]));
  }
  return Object.fromEntries(totals);
}
