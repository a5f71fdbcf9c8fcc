import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildFeatures } from '../../core/methods/regime/features.ts';
import { fitRegimes, outcomeOdds, regimeProbabilities } from '../../core/methods/regime/variational.ts';
import { buildHistory } from '../../core/market/history/history.ts';
import { logGamma } from '../../core/numerics/distributions.ts';
import { dot, mean, sampleDeviation, sum } from '../../core/numerics/statistics.ts';
import { analyse } from '../support/analyse.ts';
import { syntheticMarket } from '../../examples/market.ts';
import { draws, example, losing, runOn, wordsOf } from '../risk/support.ts';

const priors = (size) => ({
  featureVariance: 0.5,
  centre: 0,
  centreVariance: 4,
  concentration: 1,
  shares: new Array(size).fill(1 / size),
});

const CENTRES = [
  [-2, 1],
  [0, -2],
  [2, 1],
];
const CHANCES = [0.1, 0.4, 0.8];

function planted(rows, seed) {
  const all = draws(
    rows,
    (random, t) => ({
      x: CENTRES[t % 3].map((centre) => centre + Math.SQRT1_2 * random.normal()),
      outcome: Number(random.uniform() < CHANCES[t % 3]),
    }),
    seed,
  );
  return {
    x: Float64Array.from(all.flatMap(({ x }) => x)),
    width: 2,
    outcomes: Uint8Array.from(all, ({ outcome }) => outcome),
    severities: [0, 1],
  };
}

test('the ELBO never falls', async () => {
  await fc.assert(
    fc.property(
      fc.nat(),
      fc.integer({ min: 1, max: 7 }),
      fc.double({ min: 0.05, max: 5, noNaN: true }),
      (seed, size, value) => {
        const given = { ...priors(size), featureVariance: value, concentration: 1 / value, centre: value - 1 };
        const { trace } = fitRegimes(planted(120, seed), given, 1, seed);
        expect(Math.min(...trace.slice(1).map((elbo, i) => elbo - trace[i]))).toBeGreaterThan(-1e-9);
      },
    ),
  );
});

test('with one regime the ELBO is the exact log evidence', () => {
  const { x, outcomes } = planted(60, 1);
  const column = x.slice(0, 60);
  const fit = fitRegimes({ x: column, width: 1, outcomes, severities: [0, 1] }, priors(1), 1, 1);
  // The features are normal with covariance 0.5·I + 4·11ᵀ, and the outcomes are beta-binomial.
  const form = (dot(column, column) - (4 * sum(column) ** 2) / (0.5 + 240)) / 0.5;
  const features = -(60 * Math.log(2 * Math.PI) + 59 * Math.log(0.5) + Math.log(0.5 + 240) + form) / 2;
  const ones = sum(outcomes);
  expect(fit.trace.at(-1)).toBeCloseTo(features + logGamma(ones + 1) + logGamma(61 - ones) - logGamma(62), 8);
});

test.each([1, 2, 3])('planted regimes are recovered in order of risk (seed %d)', (seed) => {
  const fit = fitRegimes(planted(1500, 7), priors(3), 5, seed);
  CENTRES.flat().forEach((centre, at) => expect(Math.abs(fit.centres[at] - centre)).toBeLessThan(0.12));
  CHANCES.forEach((chance, k) => {
    expect(Math.abs(outcomeOdds(fit, k)[1] - chance)).toBeLessThan(0.06);
    expect(regimeProbabilities(fit, Float64Array.from(CENTRES[k]))[k]).toBeGreaterThan(0.99);
  });
  expect(regimeProbabilities(fit, Float64Array.of(1e4, 0))).toEqual([0, 0, 1]);
});

test.each([
  ['regime', 'historical'],
  ['regime-filtered', 'filtered'],
])('%s with one regime is nearly %s', async (model, plain) => {
  const subject = losing(draws(2000, (random) => random.studentT(5)));
  const [own, other] = await Promise.all(
    [model, plain].map((name) => analyse(subject, 'risk', { model: name, regimes: 1, confidence: 0.95 })),
  );
  expect(Math.abs(own.result.var / other.result.var - 1)).toBeLessThan(0.01);
  expect(Math.abs(own.result.es / other.result.es - 1)).toBeLessThan(0.01);
});

test('features are z-scores of what they say, on the past 250 rows', () => {
  const history = buildHistory([syntheticMarket()], ['Oil'], { frequency: 'daily', to: '2008-01-01' }, () => {});
  const { levels, moves } = history;
  const list = ['change', 'volatility', 'level'].map((stat) => ({ factor: 'Oil', stat, days: 5 }));
  const raws = [
    (t) => levels[t] / levels[t - 5] - 1,
    (t) => sampleDeviation(moves.subarray(t - 4, t + 1)),
    (t) => mean(levels.subarray(t - 4, t + 1)) / mean(levels.subarray(t - 249, t + 1)),
  ];
  const { values } = buildFeatures(history, moves, list, 0.94);
  raws.forEach((raw, f) => {
    const past = draws(250, (_, i) => raw(600 - i));
    expect(values[600 * 3 + f]).toBeCloseTo((past[0] - mean(past)) / sampleDeviation(past), 9);
  });
});

test('a preset is the paper’s features on the factors given', async () => {
  const fund = example('Balanced fund');
  const roles = { yieldFactor: 'USD 10Y', volatilityFactor: 'Equity volatility', currencyFactor: 'EURUSD' };
  const { result } = await runOn(fund, 'regimes', { window: 250, preset: 'one-day', ...roles });
  expect(result.features).toEqual([
    { factor: 'USD 10Y', stat: 'change', days: 1 },
    { factor: 'Equity volatility', stat: 'change', days: 5 },
    { factor: 'EURUSD', stat: 'volatility', days: 5 },
  ]);
  await expect(runOn(fund, 'regimes', { preset: 'ten-day', ...roles })).rejects.toMatchObject({
    where: 'dollarFactor',
  });
  await expect(runOn(fund, 'regimes', { priors: { shares: [0.5, 0.5] } })).rejects.toMatchObject({
    where: 'priors.shares',
  });
});

test('the regime view calls a crisis volatile, and finds like dates in the past', async () => {
  const outcome = await runOn(example('Balanced fund'), 'regimes', { asOf: '2020-03-20' });
  const { today, regimes, similar } = outcome.result;
  expect(wordsOf(outcome)).toMatch(/likeliest regime on 2020-03-20 is “(very )?volatile/);
  expect(today.regime).toBe(2);
  expect(regimes[2].var).toBeGreaterThan(regimes[0].var);
  expect(similar.every(({ date, regime }) => date < '2020-02-25' && regime === 2)).toBe(true);
});
