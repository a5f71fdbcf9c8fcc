// Wilson's (1927) 95% interval for a rate of exceedance, on the number of independent dates that the record is worth.
// That number is ours: dates ÷ the greater of their overlap and the Newey–West inflation. A simulation tests its coverage.
import { mean } from '../../numerics/statistics.ts';
import { neweyWest } from './diebold-mariano.ts';

const Z = 1.959963984540054;

/** `overlap` is how many dates' outcomes cover any one period. */
export function exceedanceInterval(exceeded: readonly boolean[], overlap: number): [low: number, high: number] {
  const hits = Float64Array.from(exceeded, Number);
  const rate = mean(hits);
  const variance = rate * (1 - rate);
  const inflation = variance ? neweyWest(hits, Math.ceil(overlap)) / variance : 1;
  const n = Math.max(1, hits.length / Math.max(1, overlap, inflation));
  const centre = rate + Z ** 2 / (2 * n);
  const half = Z * Math.sqrt(variance / n + (Z / (2 * n)) ** 2);
  const shrink = 1 + Z ** 2 / n;
  return [rate ? (centre - half) / shrink : 0, rate < 1 ? (centre + half) / shrink : 1];
}
