import { expect, test } from 'vitest';
import { compileBook } from '../../core/books/book.ts';
import { beyondDistance, radiusHolding } from '../../core/methods/reverse/elliptical.ts';
import { fitLossChance } from '../../core/methods/reverse/loss-chance.ts';
import { tCdf } from '../../core/numerics/distributions.ts';
import { Random } from '../../core/numerics/random.ts';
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
  expect(assessPlausibility(fit, new Float64Array(3), 0).nu).toBeCloseTo(6, 0);
  const small = columns.A.slice(0, 2000).filter(
    (_, t) => assessPlausibility(fit, row(fit.history.moves, 3, t), 1e9).tailProbability < 0.1,
  );
  expect(small.length / 2000).toBeCloseTo(0.1, 1.6);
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

test('a scenario that parts collinear or constant factors is named', async () => {
  const fit = await fitted({ A: columns.A, Twice: columns.A.map((a) => 2 * a), Peg: columns.A.map(() => 0) });
  expect(assessPlausibility(fit, Float64Array.of(-0.03, -0.06, 0), 3).broken).toEqual([]);
  expect(assessPlausibility(fit, Float64Array.of(-0.03, 0, 0.01), 3).broken).toEqual(['Twice', 'Peg']);
});

test('beyond the data, the chance of a loss follows the true t, within its range, until no figure is given', () => {
  const random = new Random(3);
  const chanceOf = fitLossChance(
    Float64Array.from({ length: 2000 }, () => random.studentT(4)),
    1,
  );
  for (const loss of [2, 6, 12]) {
    const { probability, low, high } = chanceOf(loss);
    expect(Math.abs(Math.log(probability / tCdf(-loss, 4)))).toBeLessThan(1);
    expect([low < tCdf(-loss, 4), tCdf(-loss, 4) < high]).toEqual([true, true]);
  }
  expect([2, 100].map((loss) => chanceOf(loss).basis)).toEqual(['observed', 'unsupported']);
});

test('the chance of a scenario does not depend on a factor that neither it nor the book touches', async () => {
  const judge = async (data, moves) => assessPlausibility(await fitted(data, 5), Float64Array.from(moves), 20, [0]);
  const alone = await judge({ A: columns.A }, [-0.2]);
  expect(await judge(columns, [-0.2, 0, 0])).toMatchObject({ chance: alone.chance, nu: expect.closeTo(alone.nu, 6) });
});
