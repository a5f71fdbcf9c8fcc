import { expect, test } from 'vitest';
import { independenceStatistic, kupiecStatistic, trafficLight } from '../../core/methods/backtest/coverage.ts';
import { dieboldMarianoP } from '../../core/methods/backtest/diebold-mariano.ts';
import { addSimulatedBreaches, shortfallTest } from '../../core/methods/backtest/shortfall-test.ts';
import { kolmogorovP, kolmogorovSmirnov } from '../../core/methods/backtest/uniformity.ts';
import { MODEL_NAMES } from '../../core/methods/forecast/forecaster.ts';
import { parametricDistribution } from '../../core/methods/risk/loss-distribution.ts';
import { normalRisk, studentRisk } from '../../core/methods/risk/models.ts';
import { chiSquareSurvival } from '../../core/numerics/distributions.ts';
import { Random } from '../../core/numerics/random.ts';
import { analyse, givenMoves, linearBook } from '../support/analyse.ts';
import { backwards, draws, example, losing, runOn, wordsOf } from './support.ts';

test('coverage tests give their known answers', () => {
  expect(chiSquareSurvival(kupiecStatistic(1043, 57, 0.05), 1)).toBeCloseTo(0.49694, 5);
  expect(chiSquareSurvival(kupiecStatistic(250, 0, 0.01), 1)).toBeCloseTo(0.024982, 6);
  expect(chiSquareSurvival(kupiecStatistic(5000, 300, 0.05), 1)).toBeCloseTo(0.001634, 6);
  expect(chiSquareSurvival(independenceStatistic({ n00: 932, n01: 53, n10: 53, n11: 4 }), 1)).toBeCloseTo(0.61104, 5);
  expect([4, 5, 9, 10].map((breaches) => trafficLight(250, breaches, 0.01))).toEqual([
    'green',
    'amber',
    'amber',
    'red',
  ]);
});

test('Kolmogorov–Smirnov and Diebold–Mariano agree with SciPy and NumPy', () => {
  expect(kolmogorovP(0.05, 218)).toBeCloseTo(0.62852, 3);
  expect(kolmogorovP(0.1, 218)).toBeCloseTo(0.023779, 4);
  expect(kolmogorovP(0.3, 20)).toBeCloseTo(0.043067, 2);
  expect(kolmogorovSmirnov([0.9, 0.1, 0.2, 0.3]).statistic).toBeCloseTo(0.45, 12);
  const [a, b] = [(t) => Math.abs(Math.sin(t)), (t) => 0.9 * Math.abs(Math.sin(1.7 * t))].map((f) =>
    draws(200, (_, t) => f(t)),
  );
  expect(dieboldMarianoP(a, b)).toBeCloseTo(2.586434e-5, 10);
  expect(dieboldMarianoP(a, a)).toBe(1);
});

test.each([
  // Acerbi and Szekely's 5% thresholds for 250 days at 97.5%.
  [Infinity, -0.7],
  [3, -0.82],
])('Z₂’s simulated critical value depends on the tail (ν %d)', (nu, critical) => {
  const risk = nu === Infinity ? normalRisk(0, 1, 0.975) : studentRisk(0, 1, nu, 0.975);
  const paths = new Float64Array(40_000);
  const random = new Random(1);
  for (let t = 0; t < 250; t++)
    addSimulatedBreaches(paths, parametricDistribution(0, 1, nu).beyond(risk.var), risk.es, random);
  const fill = (value) => new Array(250).fill(value);
  const losses = fill(0).fill(2 * risk.es, 0, 10);
  const tested = shortfallTest({ losses, var: fill(risk.var), es: fill(risk.es) }, paths, 0.975);
  expect(Math.abs(tested.critical5 - critical)).toBeLessThan(0.025);
  expect(tested.z2).toBeCloseTo(1 - 20 / 6.25, 9);
  expect(tested.p).toBeLessThan(0.01);
});

test.each(MODEL_NAMES)(
  'a backtest of %s gives the headline figure of the day before, on any threads',
  async (model) => {
    const fund = example('60/40 monthly fund');
    const settings = { model, window: 80, horizon: 2, confidence: 0.95, draws: 2000 };
    const scored = { ...settings, from: model.endsWith('copula') ? '2025-06-01' : '2014-01-01' };
    const outcome = await runOn(fund, 'backtest', scored);
    expect(await runOn(fund, 'backtest', scored, backwards)).toEqual(outcome);
    const { result } = await runOn({ ...fund, history: { ...fund.history, to: '2025-10-31' } }, 'risk', settings);
    const { dates, var: forecasts, es } = outcome.result.series;
    expect([dates.at(-1), forecasts.at(-1), es.at(-1)]).toEqual(['2025-11-28', result.var, result.es]);
    expect(outcome.result.independenceP).toBeNull();
    expect(outcome.warnings.join()).toMatch(/independence test is void/);
    expect(wordsOf(outcome)).not.toMatch(/undefined|NaN|null/);
  },
);

test('the right model passes on 10,000 observations, and the wrong one fails', async () => {
  const subject = losing(draws(10_500, (random) => random.studentT(3)));
  const right = (await analyse(subject, 'backtest', { model: 'student-t', window: 500 })).result;
  const wrong = (await analyse(subject, 'backtest', { model: 'normal', window: 500 })).result;
  expect(right.observations).toBe(10_000);
  expect(Math.min(right.kupiecP, right.uniformity.p, right.shortfallTest.p)).toBeGreaterThan(0.02);
  expect(Math.max(wrong.kupiecP, wrong.uniformity.p, wrong.shortfallTest.p)).toBeLessThan(0.001);
  expect(right.series.dates.length).toBeLessThanOrEqual(6000);
  expect(right.breachLog).toHaveLength(right.breaches);
});

test('transforms stay uniform when most losses are exactly zero', async () => {
  const losses = draws(1500, (random) => Math.max(0, random.normal() - 1));
  expect((await analyse(losing(losses), 'backtest', { window: 250 })).result.uniformity.p).toBeGreaterThan(0.05);
});

test('no breaches, and nothing but breaches', async () => {
  const rising = draws(300, (_, t) => t + 1);
  const never = await analyse(losing(rising.toReversed()), 'backtest', { window: 50 });
  expect(never.result).toMatchObject({
    breaches: 0,
    zone: 'green',
    independenceP: null,
    kupiecP: expect.closeTo(0.024982, 6),
  });
  expect(wordsOf(never)).toMatch(/never breached.*too rare/);
  const always = await analyse(losing(rising), 'backtest', { window: 50 });
  expect(always.result).toMatchObject({
    breaches: 250,
    zone: 'red',
    independenceP: null,
    light: { zone: 'red', addOn: 1 },
  });
  expect(always.result.kupiecP).toBeLessThan(1e-100);
});

test('without overlap, every test applies to a long horizon', async () => {
  const { result } = await analyse(losing(draws(1250, (random) => random.normal())), 'backtest', {
    horizon: 10,
    overlap: false,
    confidence: 0.9,
  });
  expect(result).toMatchObject({ observations: 100, independenceP: expect.any(Number) });
});

test('the league table names a clear winner, or says that it cannot', async () => {
  const clustered = draws(3000, (random, t) => random.normal() * (Math.floor(t / 250) % 2 ? 5 : 1));
  const settings = { models: ['normal', 'ewma'], window: 500, confidence: 0.95 };
  const clear = await analyse(losing(clustered), 'league', settings);
  expect(clear.result).toMatchObject({ best: 'ewma', tied: [], observations: 2500 });
  expect(wordsOf(clear)).toContain('Use the EWMA model');
  const alone = await analyse(losing(clustered), 'backtest', { model: 'normal', window: 500, confidence: 0.95 });
  expect(clear.result.table[1].quantileLoss).toBe(alone.result.quantileLoss);
  const same = await analyse(losing(clustered), 'league', { ...settings, models: ['normal', 'pca-normal'] });
  expect(wordsOf(same)).toContain('The data cannot tell');
});

test('the league table leaves out a model that cannot be fitted, and says so', async () => {
  const { result, warnings } = await analyse(
    losing(draws(400, (random) => Math.max(0, random.normal() - 1.2))),
    'league',
  );
  expect(result.table).toHaveLength(4);
  expect(warnings.join()).toMatch(/"student-t" is left out/);
});

const imported = (columns, settings, book = undefined) =>
  analyse({ data: givenMoves(columns), book }, 'imported-backtest', { pnl: 'PnL', var: 'VaR', ...settings });

test('an imported series is read with the signs and timing given', async () => {
  const columns = { PnL: [-3, 1, 5, -2, 4], VaR: [2, 2, 2, 5, 2], Gaps: [1, NaN, NaN, 1, 1] };
  await expect(imported(columns, {})).rejects.toMatchObject({ where: 'lossSign' });
  const breached = async (...given) => (await imported(...given)).result.breachLog.map(({ loss }) => loss);
  expect(await breached(columns, { lossSign: 'negative' })).toEqual([3]);
  expect(await breached(columns, { lossSign: 'positive' }, linearBook({ Gaps: 1 }))).toEqual([5, 4]);
  expect(await breached(columns, { lossSign: 'positive', varTiming: 'row-before' })).toEqual([5]);
  const negative = { ...columns, VaR: columns.VaR.map((value) => -value) };
  await expect(imported(negative, { lossSign: 'negative' })).rejects.toMatchObject({ where: 'varSign' });
  expect(await breached(negative, { lossSign: 'negative', varSign: 'negative' })).toEqual([3]);
});

test('the rolling traffic light forgets a breach after 250 dates', async () => {
  const PnL = draws(400, (_, t) => (t < 3 || (t >= 100 && t < 107) ? -2 : 0));
  const outcome = await imported({ PnL, VaR: PnL.map(() => 1) }, { lossSign: 'negative', to: '2000-10-31' });
  const { light } = outcome.result;
  expect(light).toMatchObject({ breaches: 7, zone: 'amber', addOn: 0.65, amberFrom: 5, redFrom: 10 });
  expect(light.counts.map(([, count]) => count)).toEqual([10, 9, 8, 7, 7]);
  expect(wordsOf(outcome)).toContain('add-on 0.65');
});
