import { fromTemplate, templateSchema } from '../core/books/build/templates.ts';
import { generateSynthetic, syntheticSchema } from '../core/market/data/synthetic.ts';
import type { Example } from './example.ts';
import { syntheticMarket } from './market.ts';

const MILLION = 1e6;
const PERILS = ['Windstorm', 'Flood', 'Earthquake', 'Wildfire', 'Hail', 'Freeze'];

/** Templates have small amounts, so they are restated in millions, to three digits. */
const inMillions = <Value>(value: Value, scale = MILLION): Value =>
  JSON.parse(
    JSON.stringify(value, (_, x: unknown) => (typeof x === 'number' ? Number((x * scale).toPrecision(3)) : x)),
  ) as Value;

const market = fromTemplate(
  'reinsurance',
  templateSchema.parse({ size: 18, factors: PERILS, cover: 2.2 * MILLION, seed: 3 }),
).book;

export const reinsuranceMarket: Example = {
  data() {
    const set = generateSynthetic(syntheticSchema.parse({ factors: PERILS.length, rows: 1500, scale: MILLION }));
    return [
      {
        ...set,
        name: 'Synthetic claims',
        series: set.series.map(({ factor, values }, j) => ({ factor: { ...factor, name: PERILS[j] }, values })),
      },
    ];
  },
  study: {
    name: 'Reinsurance market',
    book: { ...inMillions(market, 1), currency: 'USD', limits: [{ name: 'Guarantee fund', loss: 80 * MILLION }] },
    analyses: [
      { id: 'var', kind: 'risk', confidence: 0.99 },
      { id: 'backtest', kind: 'backtest', confidence: 0.99, window: 500 },
      { id: 'beyond', kind: 'extrapolate', threshold: { loss: 80 * MILLION } },
    ],
  },
  scenarios: [
    {
      name: 'Storm and flood',
      narrative: 'One weather system brings both.',
      shocks: { Windstorm: 9 * MILLION, Flood: 8 * MILLION, Hail: 3 * MILLION },
    },
    { name: 'Earthquake, then fire', shocks: { Earthquake: 14 * MILLION, Wildfire: 9 * MILLION } },
  ],
};

const system = fromTemplate(
  'interbank',
  templateSchema.parse({
    size: 30,
    factors: ['US equity', 'Euro equity', 'EM equity', 'Oil'],
    exposedShare: 0.34,
    capitalRatio: 0.04,
    seed: 5,
  }),
).book;

export const bankingSystem: Example = {
  data: () => [syntheticMarket()],
  study: {
    name: 'Banking system',
    history: { frequency: 'monthly' },
    book: {
      ...inMillions(system),
      currency: 'USD',
      recovery: { external: 0.9, interbank: 0.9 },
      limits: [{ name: 'Resolution fund', loss: 12_000 * MILLION }],
    },
    analyses: [
      { id: 'var', kind: 'risk', confidence: 0.975 },
      { id: 'backtest', kind: 'backtest', confidence: 0.975, window: 120 },
      { id: 'regimes', kind: 'regimes', confidence: 0.975 },
      { id: 'beyond', kind: 'extrapolate', threshold: { loss: 12_000 * MILLION }, count: 30 },
      { id: 'failures', kind: 'failures' },
      {
        id: 'sales',
        kind: 'fire-sales',
        shocks: { 'Euro equity': '-5%', 'EM equity': '-5%' },
        depth: 1000 * MILLION,
        rounds: 3,
      },
    ],
  },
  scenarios: [
    {
      name: 'Oil collapse',
      narrative: 'The banks that lend to producers fail first, and take others with them.',
      horizon: { periods: 1, frequency: 'quarterly' },
      shocks: { Oil: '-45%', 'EM equity': '-8%' },
    },
    {
      name: 'Global bear market',
      horizon: { periods: 1, frequency: 'quarterly' },
      shocks: { 'US equity': '-20%', 'Euro equity': '-22%', 'EM equity': '-25%', Oil: '-20%' },
    },
  ],
};
