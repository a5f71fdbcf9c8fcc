import { expect, test } from 'vitest';
import { fitElliptical } from '../../core/methods/reverse/elliptical.ts';
import { Random } from '../../core/numerics/random.ts';

test('ν is recovered from draws of a multivariate t', () => {
  const random = new Random(1);
  const rows = Array.from({ length: 20_000 }, () => {
    const size = Math.sqrt(7 / random.chiSquare(7));
    return [0, 1, 2].map(() => size * random.normal());
  });
  expect(Math.abs(fitElliptical(Float64Array.from(rows.flat()), 3).nu - 7)).toBeLessThan(0.5);
});
