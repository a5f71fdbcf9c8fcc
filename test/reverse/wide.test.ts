import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitElliptical, fitTails } from '../../core/methods/reverse/elliptical.ts';
import { Random } from '../../core/numerics/random.ts';

test('with more factors than rows, the fit in the space of rows equals the fit on all the correlations', () => {
  const sizes = [
    fc.nat(),
    fc.integer({ min: 10, max: 30 }),
    fc.integer({ min: 31, max: 90 }),
    fc.integer({ min: 1, max: 2 }),
  ];
  fc.assert(
    fc.property(...sizes, (seed, rows, width, overlap) => {
      const random = new Random(seed);
      const common = Array.from({ length: rows }, () => random.normal());
      // One factor never moves, and one repeats its neighbour.
      const moves = new Float64Array(rows * width);
      for (let t = 0; t < rows; t++) {
        for (let j = 2; j < width; j++) moves[t * width + j] = (j * (common[t] + random.normal() ** 3)) / 1000;
        moves[t * width + 1] = moves[t * width + 2];
      }
      const direct = fitElliptical(moves, width, overlap);
      const wide = fitTails(moves, width, overlap);
      expect(wide.basis.kept).toEqual([...direct.basis.kept]);
      expect(wide.basis.shrinkage).toBeCloseTo(direct.basis.shrinkage, 10);
      expect(wide.nu).toBeCloseTo(direct.nu, 6);
      expect([...wide.deviations]).toEqual([...direct.deviations].map((deviation) => expect.closeTo(deviation, 12)));
    }),
    { numRuns: 15 },
  );
});
