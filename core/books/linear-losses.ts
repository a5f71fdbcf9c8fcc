import { expm1OfAll } from '../numerics/kernels/functions.ts';
import { rowProducts } from '../numerics/matrix.ts';

/** Moves turned from logs into returns at a time. */
const BLOCK = 2 ** 15;

/** For each row, Σ `net` × move, with eᵐ − 1 for each move m that is `exponential`. */
export function linearLosses(net: Float64Array, exponential: Uint8Array): (moves: Float64Array) => Float64Array {
  const width = net.length;
  if (!exponential.includes(1)) return (moves) => rowProducts(moves, net);
  const columns = Int32Array.from([...net.keys()].filter((j) => exponential[j]));
  const ofPlain = net.map((slope, j) => (exponential[j] ? 0 : slope));
  const ofLogs = net.filter((_, j) => exponential[j]);
  const step = Math.ceil(BLOCK / columns.length);
  return (moves) => {
    const losses = rowProducts(moves, ofPlain);
    for (let first = 0; first < losses.length; first += step) {
      const logs = new Float64Array(Math.min(step, losses.length - first) * columns.length);
      for (let at = 0, start = first * width; at < logs.length; start += width) {
        for (let k = 0; k < columns.length; k++) logs[at++] = moves[start + columns[k]];
      }
      rowProducts(expm1OfAll(logs), ofLogs).forEach((loss, t) => (losses[first + t] += loss));
    }
    return losses;
  };
}
