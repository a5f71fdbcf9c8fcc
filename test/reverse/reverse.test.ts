import { expect, test } from 'vitest';
import { meanStatistic } from '../../core/methods/reverse/mean-interval.ts';
import { Random } from '../../core/numerics/random.ts';
import { analyse, givenMoves, linearBook } from '../support/analyse.ts';

test('empirical likelihood gives its known answers', () => {
  expect(meanStatistic(Float64Array.of(1, 2, 3, 4, 5), 2)).toBeCloseTo(2.744855, 6);
  expect(meanStatistic(Float64Array.of(0, 0, 0, 1), 0.5)).toBeCloseTo(1.046496, 6);
  expect(meanStatistic(Float64Array.of(1, 2), 3)).toBe(Infinity);
});

test('with normal factors the scenario is the closed form', async () => {
  const random = new Random(3);
  const A = Array.from({ length: 40_000 }, () => random.normal() / 100);
  const B = A.map((a) => 0.6 * a + (0.8 * random.normal()) / 100);
  const { result } = await analyse({ data: givenMoves({ A, B }), book: linearBook({ A: 100, B: 0 }) }, 'reverse', {
    threshold: { loss: 2 },
  });
  expect(result.scenario).toEqual({ A: expect.closeTo(-0.02, 10), B: expect.closeTo(-0.012, 3) });
});
