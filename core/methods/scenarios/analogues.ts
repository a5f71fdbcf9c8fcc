// The past windows that most resemble a scenario. Each factor's move is measured in its standard deviations over the
// horizon, and weighted by its share of the book's risk. Windows are ranked by their distance from the scenario, so
// one must be alike in size as well as in shape to come first.
import { descendingOrder } from '../../numerics/statistics.ts';
import { rowLabel } from '../../market/history/history.ts';
import type { PlausibilityFit } from '../reverse/plausibility.ts';
import { deviationsOf } from './coverage.ts';

export interface Analogue {
  /** The end of the window. */
  to: string;
  /** The cosine between its moves and the scenario's: 1 is the same shape. */
  resemblance: number;
  /** The length of its moves over the scenario's. */
  size: number;
  /** What today's book would lose on it. */
  loss: number;
}

const MAX_ANALOGUES = 3;
const deviationsByFit = new WeakMap<PlausibilityFit, Float64Array>();

/** The windows do not overlap. Only the factors that something has set count. */
export function nearestWindows(
  fit: PlausibilityFit,
  moves: Float64Array,
  shares: Float64Array,
  isSet: readonly unknown[],
): Analogue[] {
  const { history, periods, losses } = fit;
  const deviations = deviationsByFit.get(fit) ?? deviationsOf(history);
  deviationsByFit.set(fit, deviations);
  const weights = shares.map((share, j) => (isSet[j] && deviations[j] ? share / deviations[j] ** 2 : 0));
  const own = weights.reduce((total, weight, j) => total + weight * moves[j] ** 2, 0);
  if (!own) return [];
  const products = new Float64Array(history.rows);
  const squares = new Float64Array(history.rows);
  for (let t = 0, at = 0; t < history.rows; t++) {
    for (let j = 0; j < weights.length; j++, at++) {
      products[t] += weights[j] * history.moves[at] * moves[j];
      squares[t] += weights[j] * history.moves[at] ** 2;
    }
  }
  const chosen: number[] = [];
  for (const t of descendingOrder(products.map((product, row) => 2 * product - squares[row]))) {
    if (chosen.length === MAX_ANALOGUES || products[t] <= 0) break;
    if (chosen.every((other) => Math.abs(other - t) >= periods)) chosen.push(t);
  }
  return chosen.map((t) => ({
    to: rowLabel(history, t),
    resemblance: products[t] / Math.sqrt(own * squares[t]),
    size: Math.sqrt(squares[t] / own),
    loss: losses[t],
  }));
}
