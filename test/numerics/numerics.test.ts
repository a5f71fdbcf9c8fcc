import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { binomialCdf, normalCdf, tCdf, tPdf, tQuantile } from '../../core/numerics/distributions.ts';
import { cholesky, choleskySolve, covariance, forwardSolve, row, symmetricEigen } from '../../core/numerics/matrix.ts';
import { Random } from '../../core/numerics/random.ts';
import { findRoot, maximise } from '../../core/numerics/solve.ts';
import { mean, quantile, sampleVariance, sum } from '../../core/numerics/statistics.ts';
import { kMeans } from '../../core/numerics/k-means.ts';
import { likeliestNu, fitStudentT, NU_MAX, NU_MIN } from '../../core/numerics/student-fit.ts';

const draws = (count, draw, seed = 1) => {
  const random = new Random(seed);
  return Float64Array.from({ length: count }, () => draw(random));
};

test('distributions keep their accuracy in the far tails', () => {
  expect(normalCdf(-9) / 1.1285884059538e-19).toBeCloseTo(1, 10);
  // With 2 degrees of freedom the t has a closed form.
  expect(tCdf(-50, 2) / (0.5 - 50 / (2 * Math.sqrt(2502)))).toBeCloseTo(1, 10);
  expect(tQuantile(0.99, 4)).toBeCloseTo(3.746947, 6);
  expect(binomialCdf(1, 250, 0.01)).toBeCloseTo(0.99 ** 250 + 2.5 * 0.99 ** 249, 12);
});

test('normal draws have the normal’s tails', () => {
  const values = draws(2_000_000, (random) => random.normal());
  for (const x of [-4, -3.7, -2, -0.3, 0, 1, 3, 3.9]) {
    const p = normalCdf(x);
    const seen = values.filter((value) => value <= x).length / values.length;
    expect(Math.abs(seen - p)).toBeLessThan(4 * Math.sqrt((p * (1 - p)) / values.length));
  }
});

test.each([0.4, 3])('gamma(%d) draws have that mean and variance', (shape) => {
  const values = draws(400_000, (random) => random.gamma(shape));
  expect(mean(values) / shape).toBeCloseTo(1, 1.7);
  expect(sampleVariance(values) / shape).toBeCloseTo(1, 1.3);
});

test('every seed and block has a stream of its own', () => {
  const firsts = Array.from({ length: 10_000 }, (_, i) => new Random(i % 100, Math.floor(i / 100)).uniform());
  expect(new Set(firsts).size).toBe(10_000);
  expect(sampleVariance(firsts)).toBeCloseTo(1 / 12, 2);
});

test('a quantile interpolates between the sorted values', async () => {
  await fc.assert(
    fc.property(
      fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 1 }),
      fc.integer({ min: 0, max: 1000 }),
      (values, mille) => {
        const sorted = values.toSorted((a, b) => a - b);
        const at = ((values.length - 1) * mille) / 1000;
        const expected = sorted[Math.floor(at)] + (at % 1) * (sorted[Math.ceil(at)] - sorted[Math.floor(at)]);
        expect(quantile(values, mille / 1000)).toBeCloseTo(expected, 9);
      },
    ),
  );
});

test('linear algebra and solvers give known answers', () => {
  const matrix = Float64Array.of(2, 1, 1, 2);
  expect([...choleskySolve(cholesky(matrix, 2), Float64Array.of(4, 5))]).toEqual([
    expect.closeTo(1, 12),
    expect.closeTo(2, 12),
  ]);
  expect(symmetricEigen(matrix, 2).values).toEqual([expect.closeTo(3, 12), expect.closeTo(1, 12)]);
  expect(cholesky(Float64Array.of(1, 1, 1, 1), 2)).toBeNull();
  expect(findRoot((x) => x ** 3 - 2, 0, 5)).toBeCloseTo(Math.cbrt(2), 11);
  expect(maximise((x) => x * Math.exp(-x), 0, 5)).toBeCloseTo(1, 6);
});

test('the variance of a sum is the sum of the covariances', async () => {
  await fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 2, max: 13 }), fc.integer({ min: 1, max: 6 }), (seed, rows, width) => {
      const data = draws(rows * width, (random) => 5 + random.normal(), seed);
      const totals = Array.from({ length: rows }, (_, t) => sum(row(data, width, t)));
      expect(sum(covariance(data, width))).toBeCloseTo(sampleVariance(totals), 9);
    }),
  );
});

test('no nearby parameters are likelier than a Student-t fit', async () => {
  await fc.assert(
    fc.property(fc.nat(), fc.constantFrom(1, 2.5, 4, 12, 1000), fc.constantFrom(10, 60, 500), (seed, nu, count) => {
      const values = draws(count, (random) => 3 + 2 * random.studentT(nu), seed);
      const likelihood = ({ nu, location, scale }) =>
        values.reduce((total, x) => total + Math.log(tPdf((x - location) / scale, nu) / scale), 0);
      const fit = fitStudentT(values);
      for (const key of ['nu', 'location', 'scale']) {
        for (const factor of [0.999, 1.001]) {
          const other = { ...fit, [key]: fit[key] * factor };
          if (other.nu >= NU_MIN && other.nu <= NU_MAX) expect(likelihood(other)).toBeLessThan(likelihood(fit) + 1e-9);
        }
      }
    }),
    { numRuns: 300 },
  );
});

test('a Student-t fit does not depend on units, and refuses data that is mostly one value', () => {
  const values = draws(2000, (random) => random.studentT(4));
  for (const unit of [1e-4, 1e9])
    expect(fitStudentT(values.map((x) => x * unit)).nu).toBeCloseTo(fitStudentT(values).nu, 8);
  expect(fitStudentT(values.map((x, i) => (i % 10 ? 0 : x)))).toBeNull();
  expect(fitStudentT(new Float64Array(20).fill(0.1))).toBeNull();
});

test('forward substitution undoes a triangular product of any size', async () => {
  await fc.assert(
    fc.property(fc.integer({ min: 1, max: 19 }), fc.nat(), (size, seed) => {
      const lower = draws(size * size, (random) => random.normal(), seed);
      for (let i = 0; i < size; i++) lower[i * size + i] = 5;
      const x = draws(size, (random) => random.normal(), seed + 1);
      const b = x.map((_, i) => sum(x.map((value, k) => (k <= i ? lower[i * size + k] * value : 0))));
      forwardSolve(lower, b).forEach((value, i) => expect(value).toBeCloseTo(x[i], 10));
    }),
  );
});

test('the likeliest ν is found roughly from a likelihood, exactly from its slope, and stops at its bounds', () => {
  const search = (peak, exact) =>
    likeliestNu((nu) => peak * Math.log(nu) - nu, exact ? (nu) => peak / nu - 1 : undefined);
  expect([search(7.3, false), search(7.3, true)]).toEqual([expect.closeTo(7.3, 1.5), expect.closeTo(7.3, 10)]);
  for (const exact of [false, true]) expect([search(1, exact), search(500, exact)]).toEqual([2.05, 200]);
});

test('k-means finds separate groups, and gives a lone outlier its own', () => {
  const points = [0, 0.1, 0.2, 5, 5.1, 40].map((x) => Float64Array.of(x, -x));
  expect(kMeans(points, [...points.keys()], 3).toSorted((a, b) => a[0] - b[0])).toEqual([[0, 1, 2], [3, 4], [5]]);
  expect(kMeans([points[0], points[0]], [0, 1], 2)).toEqual([[0, 1]]);
});
