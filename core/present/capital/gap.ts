import type { GapBucket } from '../../books/bank/balance-sheet.ts';
import type { Chart } from '../chart.ts';
import type { Format } from '../format.ts';
import type { Table } from '../table.ts';

const gapOf = ({ assets, liabilities, derivatives }: GapBucket): number => assets - liabilities + derivatives;

function runningTotals(buckets: readonly GapBucket[]): number[] {
  let total = 0;
  const gross = buckets.reduce((sum, bucket) => sum + Math.abs(gapOf(bucket)), 0);
  // What is left when the gaps cancel is rounding.
  return buckets.map((bucket) => (total += gapOf(bucket))).map((sum) => (Math.abs(sum) < 1e-12 * gross ? 0 : sum));
}

export function gapChart(buckets: readonly GapBucket[], format: Format): Chart {
  const totals = runningTotals(buckets);
  return {
    kind: 'xy',
    title: 'Repricing gap',
    caption: 'Assets less liabilities, by when their rates are next set. A negative gap costs income when rates rise.',
    wide: true,
    x: { label: 'Next repricing', type: 'category' },
    y: { label: 'Gap', format },
    series: [
      { name: 'Gap', type: 'bar', points: buckets.map((bucket) => [bucket.name, gapOf(bucket)]) },
      { name: 'Cumulative', type: 'line', points: buckets.map(({ name }, k) => [name, totals[k]]) },
    ],
  };
}

export function gapTable(buckets: readonly GapBucket[], format: Format): Table {
  const totals = runningTotals(buckets);
  const hasDerivatives = buckets.some(({ derivatives }) => derivatives);
  const labels = ['Assets', 'Liabilities', ...(hasDerivatives ? ['Derivatives'] : []), 'Gap', 'Cumulative'];
  return {
    title: 'Repricing gap by bucket',
    columns: [{ label: 'Next repricing' }, ...labels.map((label) => ({ label, format }))],
    rows: buckets.map((bucket, k) => [
      bucket.name,
      bucket.assets,
      bucket.liabilities,
      ...(hasDerivatives ? [bucket.derivatives] : []),
      gapOf(bucket),
      totals[k],
    ]),
  };
}
