import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { MeanLikelihood, meanStatistic } from '../../core/methods/reverse/likelihood.ts';
import { meanContour, meanInterval } from '../../core/methods/reverse/regions.ts';
import { Random } from '../../core/numerics/random.ts';

const draws = (seed, count) => {
  const random = new Random(seed);
  return Float64Array.from({ length: count }, () => random.studentT(4));
};
const interleave = (x, y) => Float64Array.from([...x].flatMap((value, i) => [value, y[i]]));

test('the known answers hold', () => {
  expect(meanStatistic(Float64Array.of(1, 2, 3, 4, 5), [2])).toBeCloseTo(2.744855, 6);
  expect(meanStatistic(Float64Array.of(0, 0, 0, 1), [0.5])).toBeCloseTo(1.046496, 6);
});

test('at the corners of a simplex the weights are the barycentric coordinates', async () => {
  const corners = Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1);
  await fc.assert(
    fc.property(fc.array(fc.double({ min: 1e-4, max: 1, noNaN: true }), { minLength: 4, maxLength: 4 }), (sizes) => {
      const weights = sizes.map((size) => size / sizes.reduce((a, b) => a + b));
      const expected = -2 * weights.reduce((total, weight) => total + Math.log(4 * weight), 0);
      expect(meanStatistic(corners, weights.slice(1))).toBeCloseTo(expected, 7);
    }),
  );
});

test('outside the hull, and on its edge, the statistic is infinite', () => {
  const square = Float64Array.of(0, 0, 1, 0, 0, 1, 1, 1, 0.3, 0.6);
  for (const mean of [
    [2, 0.5],
    [1.0001, 0.5],
    [1, 0.5],
    [1, 1],
  ])
    expect(meanStatistic(square, mean)).toBe(Infinity);
  expect(meanStatistic(Float64Array.of(1, 2), [3])).toBe(Infinity);
});

test('a collinear coordinate adds nothing, unless the mean leaves the line', () => {
  const x = draws(1, 30);
  const line = interleave(
    x,
    x.map((value) => 1e6 * value),
  );
  expect(meanStatistic(line, [0.3, 3e5])).toBeCloseTo(meanStatistic(x, [0.3]), 7);
  expect(meanStatistic(line, [0.3, 4e5])).toBe(Infinity);
});

test('an early stop gives a lower bound that is above the limit', () => {
  const points = draws(2, 100);
  const bound = new MeanLikelihood(50, 2).statistic(points, [1, -1], 0, 3);
  expect(bound).toBeGreaterThan(3);
  expect(bound).toBeLessThan(meanStatistic(points, [1, -1]));
});

test('intervals and contours lie where the dual solve meets the χ² quantile', async () => {
  await fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 3, max: 60 }), (seed, rows) => {
      const x = draws(seed, rows);
      const y = draws(seed + 1, rows);
      for (const end of meanInterval(x, 0.95)) expect(meanStatistic(x, [end])).toBeCloseTo(3.841459, 5);
      for (const point of meanContour(x, y, 0.99))
        expect(meanStatistic(interleave(x, y), point)).toBeCloseTo(-2 * Math.log(0.01), 5);
    }),
  );
});
