import { expect, test } from 'vitest';
import { compileBook } from '../../core/books/book.ts';
import { complete } from '../../core/methods/reverse/completion.ts';
import { beyondDistance, radiusHolding } from '../../core/methods/reverse/elliptical.ts';
import { fitAtHorizon } from '../../core/methods/reverse/horizon-fit.ts';
import { assessPlausibility, fitPlausibility } from '../../core/methods/reverse/plausibility.ts';
import { row } from '../../core/numerics/matrix.ts';
import { linearBook } from '../support/analyse.ts';
import { historyOf, threeFactors } from './fixtures.ts';

const columns = threeFactors(20_000, 6);

async function fitted(data, periods = 1) {
  const history = historyOf(data);
  return fitPlausibility(history, await compileBook(linearBook({ A: 100 }), history.factors), periods);
}

test('the tail probability is that of the F distribution', () => {
  // In two dimensions it is (1 + d²/(ν − 2))^(−ν/2).
  expect(beyondDistance(4, 2, 6)).toBeCloseTo(5 ** -3, 14);
  expect(radiusHolding(1 - 5 ** -3, 2, 6)).toBeCloseTo(4, 8);
});

test('tail probabilities of draws from a t are uniform', async () => {
  const fit = await fitted(columns);
  expect(fit.nu).toBeGreaterThan(5.5);
  expect(fit.nu).toBeLessThan(6.5);
  const small = columns.A.slice(0, 4000).filter(
    (_, t) => assessPlausibility(fit, row(fit.history.moves, 3, t), 1e9).tailProbability < 0.1,
  );
  expect(small.length / 4000).toBeCloseTo(0.1, 1.6);
});

test('a shock against the correlation fits worst', async () => {
  const result = assessPlausibility(await fitted(columns), Float64Array.of(-0.03, 0.04, 0), 3);
  expect(result.distance).toBeCloseTo(Math.sqrt((9 + 16 + 2 * 0.6 * 12) / 0.64), 0.5);
  expect(result.misfits.map(({ factor }) => factor)).toEqual(['B', 'A', 'C']);
  expect(result.misfits[0].expected).toBeCloseTo(-0.018, 2.7);
  expect(result.exceedances).toBe(columns.A.filter((a) => a <= -0.03).length);
});

test('overlapping moves that share a fall are one episode', async () => {
  const A = columns.A.slice(0, 500).map((a, t) => (t === 100 || t === 300 ? -1 : a));
  const result = assessPlausibility(await fitted({ A }, 10), Float64Array.of(-0.5), 50);
  expect(result).toMatchObject({ observations: 491, exceedances: 20, episodes: 2 });
});

test('completion regresses, and its intervals cover as often as they claim when the fixed shock is large', () => {
  const fit = fitAtHorizon(historyOf(columns));
  const { moves, explained, warnings } = complete(fit, new Map([[0, -0.05]]));
  expect([...moves]).toEqual([-0.05, expect.closeTo(-0.03, 2.6), expect.closeTo(0, 2.6)]);
  expect(explained[1]).toBeCloseTo(0.36, 1.4);
  expect(warnings).toEqual([expect.stringContaining('"C"')]);
  const covered = columns.A.flatMap((a, t) => {
    if (Math.abs(a) < 0.02) return [];
    const { low, high } = complete(fit, new Map([[0, a]]), 0.8);
    return [low[1] < columns.B[t] && columns.B[t] < high[1]];
  });
  expect(covered.filter(Boolean).length / covered.length).toBeCloseTo(0.8, 1.2);
});

test('collinear and constant factors are followed, and a scenario that parts them is named', async () => {
  const fit = await fitted({ A: columns.A, Twice: columns.A.map((a) => 2 * a), Peg: columns.A.map(() => 0) });
  expect([...complete(fit, new Map([[1, -0.1]])).moves]).toEqual([expect.closeTo(-0.05, 10), -0.1, 0]);
  expect(
    complete(
      fit,
      new Map([
        [0, -0.1],
        [1, 0.1],
      ]),
    ).warnings,
  ).toEqual([expect.stringContaining('"Twice"')]);
  expect(assessPlausibility(fit, Float64Array.of(-0.03, -0.06, 0), 3).broken).toEqual([]);
  expect(assessPlausibility(fit, Float64Array.of(-0.03, 0, 0.01), 3).broken).toEqual(['Twice', 'Peg']);
});
