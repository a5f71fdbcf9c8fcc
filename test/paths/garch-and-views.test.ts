import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { momentsOf, poolEntropy } from '../../core/methods/paths/entropy-pooling.ts';
import { fitGarch, garchVariances } from '../../core/methods/risk/garch.ts';
import { analyse, givenMoves, linearBook } from '../support/analyse.ts';
import { normals } from '../support/desk.ts';

const truth = { mu: 0.05, omega: 0.04, alpha: 0.04, gamma: 0.12, beta: 0.86 };
let variance = 1;
const variances = [];
const moves = Float64Array.from(normals(20_000, 1, 5), (z) => {
  variances.push(variance);
  const shock = Math.sqrt(variance) * z;
  variance = truth.omega + (truth.alpha + (shock < 0 ? truth.gamma : 0)) * shock ** 2 + truth.beta * variance;
  return truth.mu + shock;
});
const likelihood = { asymmetric: true, fit: 'likelihood' };

test('a fit recovers the GJR process that made the moves', () => {
  const fit = fitGarch(moves, likelihood);
  expect(fit.status).toBe('fitted');
  for (const [key, value] of Object.entries(truth)) expect(Math.abs(fit[key] - value), key).toBeLessThan(0.02);
  expect(garchVariances(moves, truth)[1000]).toBeCloseTo(variances[1000], 10);
});

test.each([1e-6, 1e6])('the fit is the same at a scale of %d', (scale) => {
  const some = moves.subarray(0, 2000);
  const [plain, scaled] = [some, some.map((move) => move * scale)].map((one) => fitGarch(one, likelihood));
  expect([scaled.alpha, scaled.beta, scaled.omega / scale ** 2]).toEqual(
    [plain.alpha, plain.beta, plain.omega].map((value) => expect.closeTo(value, 6)),
  );
});

test('moves that do not vary, or do not cluster, are not called fitted', () => {
  expect(fitGarch(new Float64Array(300).fill(0.1)).status).toBe('constant');
  const alternating = Float64Array.from({ length: 600 }, (_, t) => [2, 0.5, -2, -0.5][t % 4]);
  expect(fitGarch(alternating).status).toBe('no-clustering');
});

test('a view on the mean of a coin has the relative entropy of the tilted coin', () => {
  fc.assert(
    fc.property(fc.double({ min: 0.02, max: 0.98, noNaN: true }), (p) => {
      const { weights, relativeEntropy } = poolEntropy([
        { moves: Float64Array.of(0, 1), stat: 'mean', is: '=', value: p },
      ]);
      expect(weights[1]).toBeCloseTo(p, 6);
      expect(relativeEntropy).toBeCloseTo(p * Math.log(2 * p) + (1 - p) * Math.log(2 - 2 * p), 6);
    }),
  );
});

test('views on higher moments are met, and one that already holds changes nothing', () => {
  const some = moves.slice(0, 2000);
  const wanted = { volatility: 1.3, skewness: -0.5, kurtosis: 5 };
  const { weights } = poolEntropy(
    Object.entries(wanted).map(([stat, value]) => ({ moves: some, stat, is: '=', value })),
  );
  const found = momentsOf(some, weights);
  for (const [stat, value] of Object.entries({ ...wanted, mean: momentsOf(some).mean }))
    expect(found[stat], stat).toBeCloseTo(value, 5);
  expect(poolEntropy([{ moves: some, stat: 'mean', is: '<=', value: 1 }]).relativeEntropy).toBeCloseTo(0, 12);
});

test('a view shifts a normal VaR by its mean; a strong one warns, and an impossible one is named', async () => {
  const subject = { data: givenMoves({ A: normals(20_000, 0.01, 6) }), book: linearBook({ A: 100 }) };
  const on = (value) =>
    analyse(subject, 'views', { confidence: 0.95, views: [{ factor: 'A', stat: 'mean', is: '=', value }] });
  const { result } = await on(-0.005);
  expect(result.var - result.before.var).toBeCloseTo(0.5, 1);
  expect(result.relativeEntropy).toBeCloseTo(0.125, 1);
  expect((await on(-0.02)).warnings.join()).toMatch(/effective/i);
  await expect(on(-0.5)).rejects.toMatchObject({ code: 'impossible-views', message: expect.stringContaining('A') });
});
