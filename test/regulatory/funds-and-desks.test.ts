import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { absoluteLimit } from '../../core/methods/regulatory/fund-limits.ts';
import { largestGap, spearman, zonesOf } from '../../core/methods/regulatory/pnl-attribution.ts';
import { analyse, givenMoves, linearBook } from '../support/analyse.ts';
import { normals } from '../support/desk.ts';

test('a UCITS limit shrinks with the days and the confidence, as in CESR/10-788', () => {
  expect([absoluteLimit(0.99, 1), absoluteLimit(0.95, 20)]).toEqual([
    expect.closeTo(0.0447, 4),
    expect.closeTo(0.1414, 4),
  ]);
});

test('a fund that is geared three times has three times its index’s VaR', async () => {
  const moves = normals(500, 0.01, 1);
  const subject = { data: givenMoves({ Index: moves }), book: linearBook({ Index: 300 }) };
  const settings = { nav: 100, model: 'historical', reference: { weights: { Index: 1 } } };
  const { result } = await analyse(subject, 'fund-var', settings);
  // The 99% point of 250 losses lies at 246.51 places from the least.
  const varAt = (end) => {
    const losses = moves
      .slice(end - 250, end)
      .map((move) => -300 * move)
      .sort((a, b) => a - b);
    return losses[246] + 0.51 * (losses[247] - losses[246]);
  };
  expect(result).toMatchObject({
    var: expect.closeTo(Math.sqrt(20) * varAt(500), 8),
    relative: { ratio: expect.closeTo(3, 9), limit: 2 },
    isWithin: false,
    overshootings: moves.filter((move, t) => t >= 250 && -300 * move > varAt(t)).length,
  });
  const { warnings } = await analyse(subject, 'fund-var', { nav: 100, rule: '18f-4' });
  expect(warnings.join()).toContain('at least 756');
  await expect(analyse(subject, 'fund-var', { rule: '18f-4', horizon: 1 })).rejects.toThrow('99% over 20 days');
});

test('Spearman’s correlation with ties is that of SciPy’s manual', () => {
  expect(spearman(Float64Array.of(1, 2, 3, 4, 5), Float64Array.of(5, 6, 7, 8, 7), 'average')).toBeCloseTo(
    0.8207826817,
    9,
  );
});

test('the KS gap is the largest difference of counts', () => {
  const pairs = fc.array(fc.tuple(fc.integer({ min: 0, max: 9 }), fc.integer({ min: 0, max: 9 })), { minLength: 1 });
  fc.assert(
    fc.property(pairs, (rows) => {
      const [x, y] = [0, 1].map((k) => Float64Array.from(rows, (row) => row[k]));
      const upTo = (values, at) => values.filter((value) => value <= at).length;
      return largestGap(x, y).gap === Math.max(...rows.flat().map((at) => Math.abs(upTo(x, at) - upTo(y, at))));
    }),
  );
});

test.each([
  [0.81, 22, 'green'],
  [0.8, 22, 'amber'],
  [0.81, 23, 'amber'],
  [0.7, 30, 'amber'],
  [0.69, 0, 'red'],
  [0.99, 31, 'red'],
])('a correlation of %d and a gap of %d in 250 are %s', (correlation, gap, zone) => {
  expect(zonesOf(correlation, gap, 250).both).toBe(zone);
});

test('a model that ranks days rightly but is shifted fails on KS alone, over the last 250 days', async () => {
  const front = Array.from({ length: 300 }, (_, t) => (t * 7) % 250);
  const data = givenMoves({ Front: front, Risk: front.map((pnl, t) => (t < 50 ? -pnl : pnl + 40)) });
  const { result } = await analyse({ data }, 'pnl-attribution', { hypothetical: 'Front', theoretical: 'Risk' });
  expect(result).toMatchObject({ spearman: expect.closeTo(1, 12), ks: expect.closeTo(0.16, 12), zone: 'red' });
});
