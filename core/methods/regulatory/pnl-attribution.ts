// FRTB's P&L attribution test: MAR32.34-42, and Regulation (EU) 2022/2059, art. 7-9. Checked against SciPy.
import { jStat } from '../../numerics/jstat.ts';
import { rank } from '../../numerics/ranks.ts';
import type { Zone } from '../backtest/coverage.ts';

export const ATTRIBUTION_DAYS = 250;
/** In hundredths, so that a count is compared with a count. Every comparison is strict. */
export const THRESHOLDS = { spearman: { green: 80, red: 70 }, ks: { green: 9, red: 12 } };
/** MAR32.19: with more exceptions than these in 250 days, a desk goes to the standardised approach. */
export const MAX_EXCEPTIONS = [
  { confidence: 0.99, most: 12 },
  { confidence: 0.975, most: 30 },
];

/** Tied values share their mean rank, or by the EU's rule take the lowest of their ranks plus 1 ÷ their number. */
export type Ties = 'average' | 'eu';

function ranksOf(values: Float64Array, ties: Ties): number[] {
  const { doubled, below } = rank(values);
  return Array.from(doubled, (twice, t) => {
    const tied = twice - 2 * below[t] - 1;
    return ties === 'average' ? twice / 2 : below[t] + 1 + (tied > 1 ? 1 / tied : 0);
  });
}

export const spearman = (x: Float64Array, y: Float64Array, ties: Ties): number =>
  jStat.corrcoeff(ranksOf(x, ties), ranksOf(y, ties));

/** The largest gap between the counts of values at or below any x, and that x. The series are equally long. */
export function largestGap(x: Float64Array, y: Float64Array): { gap: number; at: number } {
  const a = x.toSorted();
  const b = y.toSorted();
  let largest = { gap: 0, at: a[0] };
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const at = Math.min(a[i], b[j]);
    while (a[i] === at) i++;
    while (b[j] === at) j++;
    if (Math.abs(i - j) > largest.gap) largest = { gap: Math.abs(i - j), at };
  }
  return largest;
}

export function zonesOf(correlation: number, gap: number, days: number): Record<'spearman' | 'ks' | 'both', Zone> {
  const hundredths = Number((100 * correlation).toPrecision(12));
  const zone = (green: boolean, red: boolean): Zone => (red ? 'red' : green ? 'green' : 'amber');
  const { spearman: high, ks: low } = THRESHOLDS;
  const zones = [
    zone(hundredths > high.green, hundredths < high.red),
    zone(100 * gap < low.green * days, 100 * gap > low.red * days),
  ];
  return { spearman: zones[0], ks: zones[1], both: zone(!zones.includes('amber'), zones.includes('red')) };
}
