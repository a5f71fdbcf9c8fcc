// Historical simulation, as in McNeil, Frey and Embrechts (2015), Quantitative Risk Management, section 9.2. Losses are positive; `confidence` is a fraction.
import { dot, partition, quantile, roundOff, sum } from '../../numerics/statistics.ts';

export interface TailRisk {
  var: number;
  es: number;
}

/** The size n(1 − c) of the tail, and the loss at its boundary. `work` is left with the worse losses after `edge`. */
function boundary(
  losses: Float64Array,
  confidence: number,
  total: number,
): { size: number; edge: number; work: Float64Array } {
  const size = roundOff(total * (1 - confidence));
  const edge = losses.length - Math.ceil(size);
  const work = losses.slice();
  partition(work, edge);
  return { size, edge, work };
}

/** The `count` largest, ascending, by insertion. */
function largest(losses: Float64Array, count: number): Float64Array {
  const kept = new Float64Array(count).fill(-Infinity);
  for (let t = 0; t < losses.length; t++) {
    const loss = losses[t];
    if (loss <= kept[0]) continue;
    let at = 1;
    for (; at < count && !(kept[at] >= loss); at++) kept[at - 1] = kept[at];
    kept[at - 1] = loss;
  }
  return kept;
}

/** The quantile of `total` losses, of which `worst` holds at least all from that quantile up. */
export function upperQuantile(worst: Float64Array, p: number, total: number): number {
  if (total === worst.length) return quantile(worst, p);
  return quantile(worst, Math.max(0, 1 - ((total - 1) * (1 - p)) / (worst.length - 1)));
}

/**
 * VaR is interpolated between two losses, as NumPy's quantile is; `weightedRisk` does not interpolate. ES is the mean
 * of the worst n(1 − c) losses, the boundary one taken fractionally. `losses` may be only the worst of `total`.
 */
export function empiricalRisk(losses: Float64Array, confidence: number, total = losses.length): TailRisk {
  // A short tail and the losses beside it are picked in one pass, since backtests ask for thousands.
  const needed = Math.ceil(total * (1 - confidence)) + 2;
  const worst = needed <= 64 && 8 * needed < losses.length ? largest(losses, needed) : losses;
  const { size, edge, work } = boundary(worst, confidence, total);
  const worse = work.subarray(edge + 1);
  return {
    var: upperQuantile(work, confidence, total),
    es: (sum(worse) + (size - worse.length) * work[edge]) / size,
  };
}

/** Each row's weight in the empirical ES. Rows tied at the boundary share its weight. */
export function tailWeights(losses: Float64Array, confidence: number, total = losses.length): Float64Array {
  const { size, edge, work } = boundary(losses, confidence, total);
  const cut = work[edge];
  const share = (size - losses.filter((loss) => loss > cut).length) / losses.filter((loss) => loss === cut).length;
  return losses.map((loss) => (loss > cut ? 1 : loss === cut ? share : 0) / size);
}

/** The smallest loss whose cumulative probability reaches `p`. */
export function weightedQuantile(losses: Float64Array, probabilities: Float64Array, p: number): number {
  // Selects as quickselect does, keeping only the side that holds the answer.
  const values = losses.slice();
  const chances = probabilities.slice();
  for (let count = values.length, needed = p - 1e-12; ;) {
    const pivot = values[count >> 1];
    let below = 0;
    let equal = 0;
    let smaller = 0;
    let larger = 0;
    for (let t = 0; t < count; t++) {
      below += Number(values[t] < pivot) * chances[t];
      equal += Number(values[t] === pivot) * chances[t];
      smaller += Number(values[t] < pivot);
      larger += Number(values[t] > pivot);
    }
    const side = smaller && below >= needed ? -1 : larger && below + equal < needed ? 1 : 0;
    if (!side) return pivot;
    if (side > 0) needed -= below + equal;
    let kept = 0;
    for (let t = 0; t < count; t++) {
      const value = (values[kept] = values[t]);
      chances[kept] = chances[t];
      kept += Number(side * value > side * pivot);
    }
    count = kept;
  }
}

/**
 * VaR and ES of losses with these probabilities, and each row's weight in that ES. Unlike in `empiricalRisk`, VaR is
 * always one of the losses: unequal weights give no agreed way to interpolate.
 */
export function weightedRisk(
  losses: Float64Array,
  probabilities: Float64Array,
  confidence: number,
): TailRisk & { weights: Float64Array } {
  const cut = weightedQuantile(losses, probabilities, confidence);
  let above = 0;
  let tied = 0;
  for (let t = 0; t < losses.length; t++) {
    if (losses[t] > cut) above += probabilities[t];
    else if (losses[t] === cut) tied += probabilities[t];
  }
  const share = Math.max(0, 1 - confidence - above) / tied;
  const weights = new Float64Array(losses.length);
  for (let t = 0; t < losses.length; t++) {
    if (losses[t] >= cut)
      weights[t] = (losses[t] > cut ? probabilities[t] : probabilities[t] * share) / (1 - confidence);
  }
  return { var: cut, es: dot(weights, losses), weights };
}
