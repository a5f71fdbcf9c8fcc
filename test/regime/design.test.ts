import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildHistory } from '../../core/market/history/history.ts';
import { worstWindowsAhead } from '../../core/methods/regime/worst-windows.ts';
import { sum } from '../../core/numerics/statistics.ts';
import { analyse, givenMoves, linearBook } from '../support/analyse.ts';
import { backwards, draws, example, losing, runOn, wordsOf } from '../risk/support.ts';

const fund = example('Balanced fund');

test('the worst window is the one that a search of them all finds', async () => {
  await fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 6 }), fc.constantFrom(-Infinity, 1), (seed, length, min) => {
      const [A, B] = [seed, seed + 1].map((own) => draws(30, (random) => random.normal(), own));
      const history = buildHistory([givenMoves({ A, B })], ['A', 'B'], { frequency: 'daily' }, () => {});
      const model = { losses: (moves) => moves.filter((_, at) => at % 2 === 0) };
      const windows = worstWindowsAhead(
        history,
        model,
        { length, horizon: 8, bounds: [{ column: 1, min, max: Infinity }] },
        0,
        30,
      );
      for (let t = 0; t < 22; t++) {
        let worst = -Infinity;
        for (let from = t + 1; from <= t + 8; from++) {
          for (let to = from + 1; to <= Math.min(from + length, t + 9); to++) {
            if (sum(B.slice(from, to)) >= min) worst = Math.max(worst, sum(A.slice(from, to)));
          }
        }
        expect(windows[t]?.loss ?? -Infinity).toBe(worst);
      }
      expect(windows[22]).toBeNull();
    }),
  );
});

test('for independent normal losses the target is the quantile of their maximum', async () => {
  const subject = losing(draws(6000, (random) => random.normal()));
  const { result } = await analyse(subject, 'regime-scenario', {
    length: 1,
    horizon: 10,
    window: 5000,
    regimes: 1,
    confidence: 0.9,
  });
  // Φ⁻¹(0.9^(1/10)). A normal law for the skewed top category overshoots it a little.
  expect(Math.abs(result.targetLoss / 2.3087 - 1)).toBeLessThan(0.06);
});

test.each(['posterior', 'prior'])('each level’s scenario loses its target (%s weights)', async (weighting) => {
  const outcome = await runOn(fund, 'regime-scenario', { otherConfidences: [0.75, 0.99], weighting });
  const { levels, categories, episodeCount } = outcome.result;
  const valued = await runOn(fund, 'value', {
    scenarios: levels.map(({ scenario }) => ({ name: 'Level', shocks: scenario })),
  });
  levels.forEach(({ targetLoss, scale }, i) =>
    expect([valued.result.scenarios[i].loss / targetLoss, scale]).toEqual([expect.closeTo(1, 9), 1]),
  );
  expect(levels[1].targetLoss).toBeLessThan(levels[0].targetLoss);
  expect(levels[2].targetLoss).toBeGreaterThan(levels[0].targetLoss);
  expect(sum(categories.map(({ episodes }) => episodes))).toBe(episodeCount);
  expect(Math.min(...categories.map(({ episodes }) => episodes))).toBeGreaterThanOrEqual(5);
  const mildest = levels[2].weights[0];
  if (weighting === 'prior') expect(mildest).toBe(categories[0].probability);
  else expect(mildest).toBeLessThan(0.001);
  expect(wordsOf(outcome)).not.toMatch(/undefined|NaN|null/);
});

test('categories follow the user’s cuts and key factor', async () => {
  const { result } = await runOn(fund, 'regime-scenario', {
    lossCuts: [3e6],
    keyFactor: 'USD 10Y',
    keyCut: '+5bp',
    window: 2000,
  });
  expect(result.categories.map(({ direction, range }) => [direction, range[0] > 3e6, range[1] > 3e6])).toEqual([
    ['down', false, false],
    ['down', true, true],
    ['up', false, false],
    ['up', true, true],
  ]);
  for (const { category, moves } of result.episodes) expect(moves['USD 10Y'] > 0.05).toBe(category >= 2);
});

test('a constrained scenario meets every constraint, as does each episode', async () => {
  const constraints = [
    { factor: 'USD 10Y', min: '+10bp', max: '+25bp' },
    { factor: 'Oil', max: 0 },
  ];
  for (const asOf of ['2019-06-28', '2020-04-30', '2023-01-31']) {
    const { result } = await runOn(fund, 'regime-scenario', { constraints, asOf, otherConfidences: [0.05, 0.9999] });
    for (const moves of [
      ...result.levels.map(({ scenario }) => scenario),
      ...result.episodes.map((episode) => episode.moves),
    ]) {
      expect(Math.abs(moves['USD 10Y'] - 0.175)).toBeLessThan(0.075 + 1e-9);
      expect(moves.Oil).toBeLessThanOrEqual(0);
    }
    expect(result.loss / result.targetLoss).toBeCloseTo(1, 5);
  }
});

test('impossible requests say what is wrong', async () => {
  const design = (settings) => runOn(fund, 'regime-scenario', settings);
  await expect(design({ constraints: [{ factor: 'USD 10Y', min: '+300bp' }] })).rejects.toThrow(
    /holds 0 distinct worst windows/,
  );
  await expect(design({ constraints: [{ factor: 'Oil', min: 0.1, max: 0 }] })).rejects.toMatchObject({
    where: 'constraints[0]',
  });
  await expect(design({ length: 20, horizon: 10 })).rejects.toMatchObject({ where: 'length' });
  await expect(design({ asOf: '2015-02-02' })).rejects.toMatchObject({ code: 'too-few-rows' });
});

test('changing later data cannot change an earlier figure', async () => {
  const [A, B] = [1, 2].map((seed) =>
    draws(700, (random, t) => random.normal() * (1 + (Math.floor(t / 90) % 2)), seed),
  );
  // Row 599 is 2001-08-22.
  const asOf = '2001-08-22';
  const book = linearBook({ A: 1, B: 0.5 });
  const spoil = (values) => values.map((value, t) => (t > 599 ? -30 * value - 5 : value));
  const features = [{ stat: 'volatility' }, { factor: 'B', stat: 'level' }, { factor: 'A', stat: 'change', days: 3 }];
  const both = (kind, settings) =>
    Promise.all(
      [
        { A, B },
        { A: spoil(A), B: spoil(B) },
      ].map(
        async (columns) => (await analyse({ data: givenMoves(columns), book }, kind, { features, ...settings })).result,
      ),
    );
  for (const kind of ['regimes', 'regime-scenario']) {
    const [before, after] = await both(kind, { asOf, horizon: 20 });
    expect(after).toEqual(before);
  }
  for (const model of ['regime', 'regime-filtered']) {
    const [before, after] = await both('backtest', {
      model,
      horizon: 10,
      window: 250,
      from: '2001-08-10',
      to: '2001-08-25',
    });
    const known = before.series.dates.indexOf('2001-08-23') + 1;
    expect(after.series.es.slice(0, known)).toEqual(before.series.es.slice(0, known));
    expect(after.series.es[known]).not.toBe(before.series.es[known]);
  }
  const [before, after] = await both('regime-scenario-backtest', { from: '2001-08-10', to: asOf });
  expect(after.levels[0].targetLosses).toEqual(before.levels[0].targetLosses);
  expect(after.peakLosses).not.toEqual(before.peakLosses);
});

test('the design’s backtest repeats the design of each date, on any threads', async () => {
  const settings = { from: '2019-06-01', to: '2020-12-31', step: 20, otherConfidences: [0.75] };
  const outcome = await runOn(fund, 'regime-scenario-backtest', settings);
  expect(await runOn(fund, 'regime-scenario-backtest', settings, backwards)).toEqual(outcome);
  const { dates, levels, peakLosses, exceedances } = outcome.result;
  const { result } = await runOn(fund, 'regime-scenario', { asOf: dates[12] });
  expect([levels[0].targetLosses[12], levels[0].shocks.Gold[12]]).toEqual([result.targetLoss, result.scenario.Gold]);
  expect(exceedances).toBe(peakLosses.filter((loss, i) => loss > levels[0].targetLosses[i]).length);
  expect(exceedances).toBeGreaterThan(0);
  expect(wordsOf(outcome)).not.toMatch(/undefined|NaN|null/);
});
