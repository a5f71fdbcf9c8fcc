// Historical simulation. Losses are positive; `confidence` is a fraction.
import { partition, quantile, roundOff, sum } from '../../numerics/statistics.ts';

export interface TailRisk {
  var: number;
  es: number;
}

/** The size n(1 − c) of the tail, and the loss at its boundary. `work` is left with the worse losses after `edge`. */
function boundary(losses: Float64Array, confidence: number): { size: number; edge: number; work: Float64Array } {
  const size = roundOff(losses.length * (1 - confidence));
  const [edge, work] = [losses.length - Math.ceil(size), losses.slice()];
  partition(work, edge);
  return { size, edge, work };
}

/** ES is the mean of the worst n(1 − c) losses, the boundary one taken fractionally. */
export function empiricalRisk(losses: Float64Array, confidence: number): TailRisk {
  const { size, edge, work } = boundary(losses, confidence);
  const worse = work.subarray(edge + 1);
  return { var: quantile(work, confidence), es: (sum(worse) + (size - worse.length) * work[edge]) / size };
}

/** Each row's weight in the empirical ES. Rows tied at the boundary share its weight. */
export function tailWeights(losses: Float64Array, confidence: number): Float64Array {
  const { size, edge, work } = boundary(losses, confidence);
  const cut = work[edge];
  const share = (size - losses.filter((loss) => loss > cut).length) / losses.filter((loss) => loss === cut).length;
  return losses.map((loss) => (loss > cut ? 1 : loss === cut ? share : 0) / size);
}
