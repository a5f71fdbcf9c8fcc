import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { centreOf, kMeans, medoidOf, squaredDistance } from '../../core/numerics/k-means.ts';

const pointsOf = (rows) => rows.map((row) => Float64Array.from(row));

test('clusters are found, a lone outlier keeps its own, and equal points make one', () => {
  const points = pointsOf([[0], [1], [2], [10], [11], [100]]);
  expect(kMeans(points, [...points.keys()], 3).toSorted()).toEqual([[0, 1, 2], [3, 4], [5]]);
  expect(kMeans(pointsOf([[1], [1], [1]]), [0, 1, 2], 3)).toEqual([[0, 1, 2]]);
});

test('weights pull the centre and the medoid', () => {
  const points = pointsOf([[0], [4], [10]]);
  const weights = Float64Array.of(1, 1, 8);
  expect([...centreOf(points, [0, 1, 2], weights)]).toEqual([8.4]);
  expect([medoidOf(points, [0, 1, 2]), medoidOf(points, [0, 1, 2], weights)]).toEqual([1, 2]);
});

test('every point ends in one group, whose centre is its nearest', () => {
  const point = fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 2, maxLength: 2 });
  fc.assert(
    fc.property(fc.array(point, { minLength: 1, maxLength: 30 }), fc.integer({ min: 1, max: 5 }), (rows, count) => {
      const points = pointsOf(rows);
      const groups = kMeans(points, [...points.keys()], count);
      expect(groups.flat().toSorted((a, b) => a - b)).toEqual([...points.keys()]);
      expect(groups.length).toBeLessThanOrEqual(count);
      const centres = groups.map((group) => centreOf(points, group));
      groups.forEach((group, k) => {
        for (const i of group) {
          const distances = centres.map((centre) => squaredDistance(points[i], centre));
          expect(distances[k]).toBeLessThanOrEqual(Math.min(...distances) + 1e-3);
        }
      });
    }),
    { seed: 1 },
  );
});
