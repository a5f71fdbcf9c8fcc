import { describe, expect, test } from 'vitest';
import { MODEL_NAMES } from '../../core/methods/forecast/forecaster.ts';
import { sum } from '../../core/numerics/statistics.ts';
import { syntheticMarket } from '../../examples/market.ts';
import { analyse, givenMoves } from '../support/analyse.ts';
import { draws, wordsOf } from './support.ts';

const option = {
  type: 'option',
  factor: 'US equity',
  spot: 100,
  strike: 100,
  expiry: 0.25,
  volatility: 0.2,
  rate: 0.03,
};
const straddle = {
  data: syntheticMarket(),
  history: { from: '2021-01-01' },
  book: {
    kind: 'portfolio',
    positions: ['call', 'put'].map((right) => ({ ...option, name: right, right, quantity: -1000 })),
  },
};
const hedged = {
  ...straddle,
  book: {
    kind: 'portfolio',
    positions: [
      { ...option, name: 'Puts', right: 'put', quantity: -1000, volatilityFactor: 'Equity volatility' },
      { name: 'Note', type: 'bond', notional: 1e5, coupon: 0.04, maturity: 7, curve: { 'USD 5Y': 5, 'USD 10Y': 10 } },
    ],
  },
};
const claims = (seed) => draws(900, (random) => random.gamma(0.8), seed);
const reinsurers = {
  data: givenMoves({ Fire: claims(1), Storm: claims(2) }),
  book: {
    kind: 'reinsurance',
    agents: [
      { name: 'A', capital: 4, exposures: { Fire: 1, Storm: 0.5 } },
      { name: 'B', capital: 4, exposures: { Storm: 1 } },
    ],
  },
};

describe.each(Object.entries({ hedged, reinsurers }))('%s', (name, subject) => {
  const models = MODEL_NAMES.filter((model) => name !== 'reinsurers' || !model.endsWith('-t'));

  test.each(models)('%s splits ES among parts and factors', async (model) => {
    const outcome = await analyse(subject, 'risk', { model, draws: 5000, margins: 'empirical' });
    const { es, contributions, factorContributions, unattributed } = outcome.result;
    expect(sum(Object.values(contributions)) / es).toBeCloseTo(1, 9);
    expect(sum(Object.values(factorContributions)) / es).toBeCloseTo(1, 6);
    expect(unattributed).toBe(0);
    expect(wordsOf(outcome)).not.toMatch(/undefined|NaN|null/);
  });

  test.each(['league', 'regimes', 'regime-scenario'])('%s runs with its defaults', async (kind) => {
    expect(wordsOf(await analyse(subject, kind))).not.toMatch(/undefined|NaN|null/);
  });
});

test('losses that are mostly zero are not filtered', async () => {
  const [filtered, plain] = await Promise.all(
    ['filtered', 'historical'].map((model) => analyse(reinsurers, 'risk', { model })),
  );
  expect(filtered.result.es).toBe(plain.result.es);
  expect(filtered.warnings.join()).toMatch(/no volatility to filter by/);
});

test.each(['posterior', 'prior'])('a short straddle’s scenario loses its target (%s weights)', async (weighting) => {
  const { result } = await analyse(straddle, 'regime-scenario', { weighting, otherConfidences: [0.5, 0.75] });
  for (const { loss, targetLoss } of result.levels) expect(loss / targetLoss).toBeCloseTo(1, 5);
  expect(result.keyFactor).toBe('US equity');
});

test('a network that seldom loses has a target of exactly nothing at a low confidence', async () => {
  const { result } = await analyse(reinsurers, 'regime-scenario', {
    length: 1,
    horizon: 2,
    otherConfidences: [0.5],
    confidence: 0.99,
  });
  expect(result.levels[1]).toMatchObject({ targetLoss: 0, loss: 0 });
  expect(result.targetLoss).toBeGreaterThan(0);
});

test('where the loss jumps past the target, the scenario loses at least as much, and says so', async () => {
  const digital = {
    kind: 'portfolio',
    positions: [{ name: 'Steps', type: 'formula', formula: '1000 * floor(50 * change(Gold))' }],
  };
  const outcome = await analyse({ ...straddle, book: digital }, 'regime-scenario');
  expect(outcome.result.loss).toBeGreaterThan(1.01 * outcome.result.targetLoss);
  expect(wordsOf(outcome)).toContain('these shocks lose');
});
