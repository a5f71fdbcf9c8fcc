// What holds for every analysis of a book, whatever its method.
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyses } from '../../core/analyses/registry.ts';
import { shockToMove } from '../../core/scenarios/shocks.ts';
import { Random } from '../../core/numerics/random.ts';
import { present } from '../../core/present/index.ts';
import { analyse } from '../support/analyse.ts';
import { SETTINGS } from '../support/settings.ts';

const ROWS = 900;

/** Volatility ends low, so that its past falls would take it below zero. */
function marketOf(seed) {
  const random = new Random(seed);
  const levels = { equity: 100, rate: 3, spread: 2, fear: 25, idle: 50 };
  const rows = Array.from({ length: ROWS }, (_, t) => {
    const shock = random.studentT(4);
    levels.equity *= Math.exp(shock / 100);
    levels.rate += 0.02 * shock + 0.04 * random.normal();
    levels.spread *= Math.exp(-0.01 * shock + 0.02 * random.normal());
    levels.fear *= Math.exp(-0.04 * shock + 0.05 * random.normal() + 0.05 * Math.log(25 / levels.fear));
    levels.idle *= Math.exp(random.normal() / 100);
    if (t >= ROWS - 30) levels.fear *= 0.85;
    return { ...levels };
  });
  const series = (name, key, about) => ({
    factor: { name, ...about },
    values: Float64Array.from(rows, (row) => row[key]),
  });
  const points = { move: 'absolute', unit: 'percent', currency: 'USD' };
  return [
    series('US equity', 'equity', { move: 'relative', kind: 'equity', currency: 'USD' }),
    series('USD 10Y', 'rate', { ...points, kind: 'rate', tenor: 10 }),
    series('Spread', 'spread', { ...points, kind: 'spread' }),
    series('Fear', 'fear', { ...points, kind: 'volatility' }),
    series('Idle', 'idle', { move: 'relative', kind: 'equity' }),
  ];
}

const days = Int32Array.from({ length: ROWS }, (_, t) => 18_265 + t + 2 * Math.floor(t / 5) + 2);
const book = {
  kind: 'portfolio',
  currency: 'USD',
  limits: [{ name: 'Limit', loss: 2e5 }],
  benchmark: { weights: { 'US equity': 1 } },
  positions: [
    { name: 'Shares', type: 'linear', factor: 'US equity', value: 1e6 },
    { name: 'Notes', type: 'rate', factor: 'USD 10Y', dv01: 900 },
    { name: 'Credit', type: 'rate', factor: 'Spread', dv01: -700 },
    { name: 'Puts', type: 'greeks', factor: 'US equity', delta: -9e5, vega: 6000, volatilityFactor: 'Fear' },
  ],
};
const SHOCKS = { 'US equity': '-8%', 'USD 10Y': '+40bp' };
const OWN_SETTINGS = {
  value: { scenarios: [{ name: 'S', shocks: SHOCKS }] },
  completion: { scenario: { shocks: { 'US equity': '+15%' } } },
  plausibility: { scenario: { shocks: SHOCKS } },
  'what-if': {
    trades: [{ name: 'Sale', type: 'linear', factor: 'US equity', value: -5e4 }],
    scenarios: [{ name: 'S', shocks: SHOCKS }],
  },
  league: { from: '2023-04-01' },
  'regime-scenario-backtest': { from: '2023-02-01' },
  'paths-backtest': { from: '2023-02-01', draws: 100, step: 20 },
  views: { views: [{ factor: 'US equity', stat: 'mean', is: '<=', value: '-0.1%' }] },
  macro: { variables: ['US equity', 'USD 10Y', 'Fear'], onBook: true },
  extrapolate: { threshold: { quantile: 0.9995 } },
};
const run = (kind, series, history = {}) =>
  analyse({ data: { name: 'Market', days, series }, book, history }, kind, OWN_SETTINGS[kind] ?? SETTINGS[kind] ?? {});

const figuresOf = (outcome) => present(outcome).figures.filter(({ value }) => value !== undefined);
function expectSameFigures(a, b) {
  const [first, second] = [a, b].map(figuresOf);
  expect(second.map(({ label }) => label)).toEqual(first.map(({ label }) => label));
  first.forEach(({ label, value }, i) =>
    expect(Math.abs(second[i].value - value), label).toBeLessThanOrEqual(1e-5 * Math.max(1, Math.abs(value))),
  );
}

/** These need a network, or balances that bear interest. */
const FOR_OTHER_BOOKS = ['failures', 'fire-sales', 'nii-outlier'];
const kinds = analyses.filter(
  ({ kind, needs, forBanks }) => !forBanks && (needs.book || kind === 'macro') && !FOR_OTHER_BOOKS.includes(kind),
);
const forSeeds = (check) =>
  fc.assert(fc.asyncProperty(fc.nat(), check), { numRuns: Number(process.env.MARKETS ?? 2), endOnFailure: true });

describe.each(kinds.map(({ kind }) => kind))('%s', (kind) => {
  test('the order of factors, the unit of a rate and an unused factor change nothing, and no level is impossible', () =>
    forSeeds(async (seed) => {
      const series = marketOf(seed);
      const base = await run(kind, series.slice(0, 4));
      expectSameFigures(base, await run(kind, series.toReversed()));
      const inBp = { factor: { ...series[1].factor, unit: 'bp' }, values: series[1].values.map((rate) => 100 * rate) };
      if (kind !== 'macro') expectSameFigures(base, await run(kind, series.with(1, inBp)));
      for (const { shocks } of present(base).scenarios ?? []) {
        for (const factor of base.frame.factors.filter(({ name, kind }) => kind !== 'rate' && name in shocks)) {
          const move = shockToMove(shocks[factor.name], factor);
          expect(factor.move === 'absolute' ? factor.level + move : 1 + move, factor.name).toBeGreaterThanOrEqual(0);
        }
      }
    }));
});

test.each(['risk', 'value', 'replay', 'backtest', 'shortfall'])(
  'following a factor that the book ignores changes no loss in %s',
  (kind) =>
    forSeeds(async (seed) =>
      expectSameFigures(await run(kind, marketOf(seed)), await run(kind, marketOf(seed), { factors: ['Idle'] })),
    ),
);
