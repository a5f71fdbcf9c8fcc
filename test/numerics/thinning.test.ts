import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { atRows, cloudRows, envelopeRows, peakRows } from '../../core/numerics/thinning.ts';

const series = fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 2, maxLength: 400, size: 'max' });
const rising = (rows) => [...new Set(rows)].sort((a, b) => a - b);

test('each run gives its peak', () => {
  expect(peakRows([1, 5, 2, 9, 0, 3, 4], 3)).toEqual([1, 3, 6]);
  expect(envelopeRows([1, 5, 2, 9, 0, 3], 4)).toEqual([0, 1, 3, 4]);
});

test('thinning keeps order and extremes, within its budget', () => {
  fc.assert(
    fc.property(series, fc.integer({ min: 2, max: 100 }), (values, most) => {
      const rows = envelopeRows(values, most);
      expect(rows).toEqual(rising(rows));
      expect(rows.length).toBeLessThanOrEqual(most);
      expect(atRows(values, rows)).toEqual(expect.arrayContaining([Math.min(...values), Math.max(...values)]));
    }),
    { seed: 1 },
  );
});

test('a cloud keeps its outlier', () => {
  const column = Float64Array.from({ length: 5000 }, (_, t) => (t === 777 ? 50 : Math.sin(t)));
  const rows = cloudRows([column], 100);
  expect(rows).toContain(777);
  expect(rows.length).toBeLessThanOrEqual(100);
});
