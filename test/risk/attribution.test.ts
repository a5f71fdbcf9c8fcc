import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { byGroup } from '../../core/methods/risk/attribution.ts';
import { sum } from '../../core/numerics/statistics.ts';
import { analyse, givenMoves } from '../support/analyse.ts';
import { normals } from '../support/desk.ts';

const formulaBook = (formula) => ({ kind: 'portfolio', positions: [{ name: 'All', type: 'formula', formula }] });

test('a product of two factors is split evenly between them, and a linear term goes to its own', async () => {
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 1000 }), async (seed) => {
      const [A, B, C] = [0, 1, 2].map((k) => normals(100, 1, 3 * seed + k));
      const subject = { data: givenMoves({ A, B, C }), book: formulaBook('-(A * B + 3 * C)') };
      const { result } = await analyse(subject, 'risk', { model: 'historical', confidence: 0.95 });
      const loss = (t) => A[t] * B[t] + 3 * C[t];
      const tail = [...A.keys()].sort((s, t) => loss(t) - loss(s)).slice(0, 5);
      const mean = (of) => expect.closeTo(sum(tail.map(of)) / 5, 9);
      const half = mean((t) => (A[t] * B[t]) / 2);
      expect(result.factorContributions).toEqual({ A: half, B: half, C: mean((t) => 3 * C[t]) });
    }),
    { seed: 1, numRuns: 5 },
  );
});

test('groups add their parts, and a book without groups has none', () => {
  const values = Float64Array.of(1, 2, 4);
  const totals = byGroup([{ group: 'Bonds' }, {}, { group: 'Bonds' }], values);
  expect([totals.Bonds, sum(Object.values(totals))]).toEqual([5, 7]);
  expect(byGroup([{}, {}, {}], values)).toEqual({});
});
