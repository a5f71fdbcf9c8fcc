import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { empiricalRisk, weightedRisk } from '../../core/methods/risk/empirical.ts';
import { MODEL_NAMES } from '../../core/methods/forecast/forecaster.ts';
import { parametricDistribution } from '../../core/methods/risk/loss-distribution.ts';
import { studentRisk } from '../../core/methods/risk/models.ts';
import { mean, sampleDeviation, sum } from '../../core/numerics/statistics.ts';
import { analyse, givenMoves, linearBook } from '../support/analyse.ts';
import { draws, example, losing, runOn, wordsOf } from './support.ts';

const heavy = (count, seed = 1) => draws(count, (random) => random.studentT(4) / 100, seed);
const total = (values) => sum(Object.values(values));

test('VaR and ES give their known answers', () => {
  expect(studentRisk(0, 1, 4, 0.99)).toEqual({ var: expect.closeTo(3.746947, 6), es: expect.closeTo(5.220584, 6) });
  const losses = Float64Array.from({ length: 500 }, (_, i) => i + 1);
  expect(empiricalRisk(losses, 0.99)).toEqual({ var: expect.closeTo(495.01, 9), es: 498 });
  expect(empiricalRisk(losses, 0.995).es).toBeCloseTo((500 + 499 + 498 / 2) / 2.5, 9);
});

test('a weighted VaR is the smallest loss that reaches the confidence, and ES fills the tail exactly', () => {
  const risk = weightedRisk(Float64Array.of(10, 1, 5), Float64Array.of(0.04, 0.9, 0.06), 0.95);
  expect(risk).toMatchObject({ var: 5, es: expect.closeTo((0.04 * 10 + 0.01 * 5) / 0.05, 12) });
  expect(weightedRisk(Float64Array.of(10, 1, 5), Float64Array.of(0.04, 0.9, 0.06), 0.9).var).toBe(1);
});

test('the worst losses alone give the VaR and ES of them all', () => {
  const losses = Float64Array.from(heavy(1234)).sort();
  const whole = empiricalRisk(losses, 0.975);
  expect(empiricalRisk(losses.slice(-60), 0.975, 1234)).toEqual({
    var: expect.closeTo(whole.var, 12),
    es: expect.closeTo(whole.es, 12),
  });
});

test.each([
  [4, 3.746947, 5.220584],
  [Infinity, 2.326348, 2.665214],
  [Infinity, 0, 0.797885],
])('draws beyond VaR average to ES (ν %d, VaR %d)', (nu, edge, es) => {
  const tail = parametricDistribution(0, 1, nu).beyond(edge);
  expect(mean(draws(100_000, tail.draw)) / es).toBeCloseTo(1, 2);
});

describe.each(MODEL_NAMES)('%s', (model) => {
  test('contributions by position, group and factor add up to ES', async () => {
    const fund = example('60/40 monthly fund');
    for (const horizon of [{}, { horizon: 3 }, { horizon: 3, horizonMethod: 'square-root' }]) {
      const outcome = await runOn(fund, 'risk', { model, confidence: 0.975, draws: 5000, ...horizon });
      const { result } = outcome;
      for (const split of [result.contributions, result.groupContributions, result.factorContributions]) {
        expect(total(split) / result.es).toBeCloseTo(1, 9);
      }
      expect(result.factorContributions['US equity'] / result.contributions['US equities']).toBeCloseTo(1, 9);
      expect(result.es).toBeGreaterThan(result.var);
      expect(wordsOf(outcome)).not.toMatch(/undefined|NaN|null/);
    }
  });

  test('does not depend on the units of the returns', async () => {
    const run = async (scale) => {
      const columns = { A: heavy(300).map((x) => x * scale), B: heavy(300, 2).map((x) => x * scale) };
      return (
        await analyse({ data: givenMoves(columns), book: linearBook({ A: 100, B: -40 }) }, 'risk', {
          model,
          draws: 2000,
        })
      ).result;
    };
    const plain = await run(1);
    for (const scale of [1e-4, 1e9]) {
      const scaled = await run(scale);
      expect(scaled.var / scale / plain.var).toBeCloseTo(1, 6);
      expect(scaled.fit.nu ?? 0).toBeCloseTo(plain.fit.nu ?? 0, 5);
    }
  });

  test('gives a negative VaR for a book that only gains', async () => {
    const gains = draws(300, (random) => -5 - random.uniform());
    // EWMA's variance is of the losses about zero, so a steady gain widens it.
    const outcome = await analyse(losing(gains), 'risk', {
      model,
      draws: 2000,
      confidence: /ewma/.test(model) ? 0.75 : 0.99,
    });
    expect(outcome.result.var).toBeLessThan(0);
    expect(wordsOf(outcome)).toContain('gains at least');
  });

  test('gives zero, or says why not, for a book that never loses or gains', async () => {
    const run = analyse(losing(new Array(300).fill(0)), 'risk', { model, draws: 2000 });
    if (model.endsWith('-t')) await expect(run).rejects.toMatchObject({ code: 'cannot-fit' });
    else expect(Math.abs((await run).result.es)).toBe(0);
  });
});

test('a hedge contributes its share of the loss, with the opposite sign', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.nat(),
      fc.constantFrom('historical', 'normal', 'student-t', 'ewma', 'filtered'),
      async (seed, model) => {
        const moves = heavy(130, seed);
        const subject = { data: givenMoves({ A: moves, B: moves }), book: linearBook({ A: 100, B: -40 }) };
        const { result } = await analyse(subject, 'risk', { model, confidence: 0.975 });
        expect(result.contributions.B).toBeCloseTo((-40 / 60) * result.es, 9);
      },
    ),
  );
});

test('normal data puts ν at its bound, and says so', async () => {
  const losses = Array.from({ length: 999 }, (_, i) => parametricDistribution(0, 1).quantile((i + 1) / 1000));
  const { result, warnings } = await analyse(losing(losses), 'risk', { model: 'student-t' });
  expect(result.fit.nu).toBe(200);
  expect(warnings.join()).toMatch(/upper bound/);
  expect(sum(result.goodness.expected) / 999).toBeCloseTo(1, 2);
});

test('filtered simulation rescales each loss from the volatility before it', async () => {
  // The variance starts at 1, stays there for ten losses of ±1, and the last loss of 1 keeps it there too.
  const level = Array.from({ length: 12 }, (_, t) => (t % 2 ? 1 : -1));
  expect((await analyse(losing(level), 'risk', { model: 'filtered', confidence: 0.9 })).result.var).toBeCloseTo(1, 12);
  // It starts at 155 / 12 and halves its distance to 1 eleven times; the loss of 12 then raises it to half that plus 72.
  const before = 1 + (155 / 12 - 1) * 0.5 ** 11;
  const { result, warnings } = await analyse(losing([...level.slice(1), 12]), 'risk', {
    model: 'filtered',
    decay: 0.5,
  });
  expect(result.es).toBeCloseTo(12 * Math.sqrt((before / 2 + 72) / before), 8);
  expect(warnings.join()).toMatch(/over 5 times the largest loss/);
});

test('horizons use overlapping sums or the square root, and say which', async () => {
  const losses = heavy(400);
  const sums = Float64Array.from({ length: 391 }, (_, t) => sum(losses.slice(t, t + 10)));
  const overlapping = await analyse(losing(losses), 'risk', { horizon: 10 });
  expect(overlapping.result.es).toBeCloseTo(empiricalRisk(sums, 0.99).es, 12);
  expect(wordsOf(overlapping)).toContain('10 periods by overlapping moves');
  const scaled = await analyse(losing(losses), 'risk', { horizon: 9, horizonMethod: 'square-root' });
  expect(scaled.result.var).toBeCloseTo(
    3 * empiricalRisk(Float64Array.from(losses), 0.99).var + (6 * sum(losses)) / losses.length,
    12,
  );
  expect(wordsOf(scaled)).toContain('9 periods by square-root scaling');
  await expect(analyse(losing(losses), 'risk', { horizon: 10, window: 12 })).rejects.toMatchObject({ where: 'window' });
});

test('stressed VaR finds the worst window, outside the model’s own', async () => {
  const losses = heavy(1000).map((loss, t) => (t >= 100 && t < 150 ? 1 + t / 100 : loss));
  const { result } = await analyse(losing(losses), 'risk', { model: 'normal', window: 200, stressWindow: 50 });
  const normalVar = (window) => mean(window) + 2.326347874 * sampleDeviation(window);
  const highest = Math.max(...losses.slice(49).map((_, t) => normalVar(losses.slice(t, t + 50))));
  expect(result.stressed.var).toBeCloseTo(highest, 8);
  expect(result.stressed.last < '2000-07-20').toBe(true);
});

test('components of two curves in different units are found in basis points', async () => {
  const [level, slope] = [3, 1].map((size) =>
    Array.from({ length: 400 }, (_, t) => size * (t & (size === 3 ? 1 : 2) ? 1 : -1)),
  );
  const path = (sign, unit) => [
    0,
    ...level.map((_, t) => (sum(level.slice(0, t + 1)) + sign * sum(slope.slice(0, t + 1))) / unit),
  ];
  const data = givenMoves({ A: path(-1, 100), B: path(1, 1) }, 'rate');
  data.series.forEach(({ factor }, j) => Object.assign(factor, { move: 'absolute', unit: j ? 'bp' : 'percent' }));
  const steepener = {
    kind: 'portfolio',
    positions: [
      ['A', -1],
      ['B', 1],
    ].map(([name, dv01]) => ({ name, type: 'rate', factor: name, dv01 })),
  };
  const both = await analyse({ data, book: steepener }, 'risk', { model: 'pca-normal', components: 2 });
  expect(both.result.fit.explained).toEqual([expect.closeTo(0.9, 9), expect.closeTo(0.1, 9)]);
  expect(both.result.loadings[0].A).toBeCloseTo(Math.SQRT1_2, 9);
  expect(both.result.var).toBeCloseTo(2.326348 * 2 * Math.sqrt(400 / 399), 5);
  const one = await analyse({ data, book: steepener }, 'risk', { model: 'pca-normal', components: 1 });
  expect(one.warnings.join()).toMatch(/keep only 0% of the variance/);
  const spared = await analyse({ data, book: steepener }, 'risk', { model: 'pca-normal', components: 1, rates: ['A'] });
  expect(spared.result.var).toBeCloseTo(both.result.var, 9);
});
