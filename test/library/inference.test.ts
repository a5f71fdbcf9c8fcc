import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Panel } from '../../core/market/history/panel.ts';
import { projectOntoBounds, ResidualCovariance } from '../../core/methods/inference/bounds.ts';
import { Inference } from '../../core/methods/inference/inference.ts';
import { dot } from '../../core/numerics/statistics.ts';
import { threeFactors } from '../reverse/fixtures.ts';
import { analyse, givenMoves } from '../support/analyse.ts';
import { levelsOf, normals, portfolio, price, rate } from '../support/desk.ts';

const DAYS = 3000;
const market = normals(DAYS, 0.01, 1);
function cumulate(moves, start = 0) {
  let total = start;
  return moves.map((move) => (total += move));
}
const pricesFrom = (logMoves) => cumulate(logMoves).map((log) => 100 * Math.exp(log));
const equity = price('equity', 'EUR');
const data = levelsOf({
  Index: [equity, pricesFrom(market)],
  Geared: [equity, pricesFrom(market.map((move) => 2 * move))],
  NextDay: [price('equity', 'JPY'), pricesFrom([0, ...market.slice(0, -1)])],
  Young: [equity, pricesFrom(market.map((move) => move / 2)).map((level, t) => (t < DAYS - 200 ? NaN : level))],
  // It rises with shares in the first half, and against them in the second.
  Yield: [
    rate('EUR', 10),
    cumulate(
      market.map((move, t) => (t < DAYS / 2 ? 2 : -2) * move),
      5,
    ),
  ],
  Oil: [price('commodity', 'EUR'), pricesFrom(market.map((move) => -move))],
});
const holding = (factor) =>
  factor === 'Yield'
    ? { name: factor, type: 'rate', factor, dv01: 1 }
    : { name: factor, type: 'linear', factor, value: 100 };
async function inferred(recipe, held = ['Index', 'Geared', 'NextDay', 'Young', 'Yield']) {
  const scenarios = [{ name: 'One', rest: 'infer', ...recipe }];
  return (await analyse({ data, book: portfolio(held.map(holding)) }, 'value', { scenarios })).result.scenarios[0];
}

test('betas are on log moves, so a geared share falls to a quarter when the index halves', async () => {
  const { moves } = await inferred({ shocks: { Index: '-50%' } });
  expect(moves.Geared).toBeCloseTo(-0.75, 9);
  expect(moves.Young).toBeCloseTo(Math.SQRT1_2 - 1, 9);
  // A week shares six of its seven days with the index's week, and a single day shares none.
  expect(Math.log1p(moves.NextDay) / Math.log(0.5)).toBeCloseTo(6 / 7, 1);
});

test('the dates to learn from decide the sign, even before a young holding starts', async () => {
  const yieldIn = async (from, to) => (await inferred({ shocks: { Index: '-10%' }, like: [{ from, to }] })).moves.Yield;
  expect(await yieldIn('2017-01-01', '2018-01-01')).toBeCloseTo(2 * Math.log(0.9), 9);
  expect(await yieldIn('2023-01-01', '2024-01-01')).toBeCloseTo(-2 * Math.log(0.9), 9);
  await expect(yieldIn('1990-01-01', '1991-01-01')).rejects.toMatchObject({ code: 'outside-history' });
});

test('a factor that the book does not hold drives it, and a bound pulls its relatives along', async () => {
  const driven = await inferred({ shocks: { Oil: '+25%' }, drivers: ['Oil'] }, ['Index']);
  expect(driven.moves).toEqual({ Index: expect.closeTo(-0.2, 9) });
  const { moves } = await inferred({ shocks: { Index: '<= -20%' } }, ['Index', 'Geared']);
  expect(moves).toEqual({ Index: expect.closeTo(-0.2, 12), Geared: expect.closeTo(-0.36, 9) });
});

test('bounds that contradict each other name the period and the factor', async () => {
  const period = { shocks: { Index: '>= +5%' }, rules: [{ where: { kind: 'equity' }, shock: '<= -10%' }] };
  await expect(inferred({ path: [null, period] })).rejects.toMatchObject({
    where: expect.stringContaining('period 2'),
    message: expect.stringContaining('"Index" contradict'),
  });
  await expect(inferred({ shocks: { Index: '<= -5%' }, rest: 'flat' })).rejects.toMatchObject({ code: 'bad-bound' });
});

test('the projection onto bounds is nearer, in Mahalanobis distance, than any other point that meets them', () => {
  const size = fc.double({ min: -3, max: 3, noNaN: true });
  fc.assert(
    fc.property(fc.double({ min: -0.95, max: 0.95, noNaN: true }), size, size, size, size, (rho, high, low, a, b) => {
      const residuals = [Float64Array.of(1, 0), Float64Array.of(rho, Math.sqrt(1 - rho ** 2))];
      const point = new Float64Array(2);
      projectOntoBounds(
        point,
        Float64Array.of(-Infinity, low),
        Float64Array.of(high, Infinity),
        new ResidualCovariance(2, (k) => residuals[k]),
      );
      const distance = (other) => (dot(other, other) - 2 * rho * other[0] * other[1]) / (1 - rho ** 2);
      expect([point[0] <= high, point[1] >= low]).toEqual([true, true]);
      expect(distance(point)).toBeLessThanOrEqual(distance([Math.min(a, high), Math.max(b, low)]) + 1e-4);
    }),
  );
});

test('under a multivariate t, the intervals cover as often as they claim when the fixed shock is large', () => {
  const columns = threeFactors(20_000, 6);
  const set = { ...givenMoves(columns), days: null };
  const [first, second] = set.series.map(({ factor }) => factor);
  const inference = new Inference(new Panel([set]), {});
  const covered = columns.A.flatMap((move, t) => {
    if (Math.abs(move) < 0.025) return [];
    const request = { fixed: [{ factor: first, move }], free: [{ factor: second }], tradingDays: 1, level: 0.8 };
    const [{ low, high }] = inference.infer(request, () => {}).inferred;
    return [low < columns.B[t] && columns.B[t] < high];
  });
  expect(covered.filter(Boolean).length / covered.length).toBeCloseTo(0.8, 1.1);
});

test('a replay never infers a rate from shares', async () => {
  const late = {
    ...data,
    series: data.series.map((one) =>
      one.factor.name === 'Yield' ? { ...one, values: one.values.map((level, t) => (t < 2000 ? NaN : level)) } : one,
    ),
  };
  const scenarios = [{ name: 'Old', replay: { from: '2017-03-01', to: '2017-06-01' }, rest: 'infer' }];
  const { result } = await analyse({ data: late, book: portfolio(['Index', 'Yield'].map(holding)) }, 'value', {
    scenarios,
  });
  expect(result.scenarios[0].unshocked).toEqual(['Yield']);
});

test('following a quarterly series leaves a daily book’s VaR as it was', async () => {
  const quarterly = levelsOf({
    GDP: [{ move: 'relative', kind: 'macro' }, pricesFrom(market).map((level, t) => (t % 91 ? NaN : level))],
  });
  const book = portfolio([holding('Index')]);
  const alone = await analyse({ data, book }, 'risk');
  const following = await analyse({ data: [data, quarterly], book, history: { factors: ['GDP'] } }, 'risk');
  expect([following.frame.frequency, following.result.var]).toEqual(['daily', alone.result.var]);
});
