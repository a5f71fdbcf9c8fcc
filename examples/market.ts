// A synthetic daily market from a fixed seed: fat tails, volatility clusters and three crises. It is no real market.
import { dayToIso, isoToDay } from '../core/market/calendar.ts';
import type { DataSet } from '../core/market/data/data-set.ts';
import type { Factor } from '../core/market/factor.ts';
import type { Identity } from '../core/market/kinds.ts';
import { Random } from '../core/numerics/random.ts';

const CRISES = [
  { from: '2008-09-15', to: '2008-12-05', fear: 2.6, rates: -0.16 },
  { from: '2020-02-24', to: '2020-03-23', fear: 3.2, rates: -0.25 },
  { from: '2022-04-01', to: '2022-10-14', fear: 1.4, rates: 0.22 },
];

/** Loadings on the common shocks (risk appetite, level of rates, slope, dollar), then on the factor's own. */
type Loadings = [risk: number, level: number, slope: number, dollar: number, own: number];

const curve = (currency: string, tenors: number[]): Record<string, Identity> =>
  Object.fromEntries(tenors.map((tenor) => [`${currency} ${tenor}Y`, { kind: 'rate', currency, tenor }]));

const IDENTITIES: Record<string, Identity> = {
  'US equity': { kind: 'equity', currency: 'USD' },
  'Euro equity': { kind: 'equity', currency: 'EUR' },
  'EM equity': { kind: 'equity', currency: 'USD', tags: { region: 'EM' } },
  Gold: { kind: 'commodity', currency: 'USD', tags: { commodity: 'gold' } },
  Oil: { kind: 'commodity', currency: 'USD', tags: { commodity: 'oil' } },
  EURUSD: { kind: 'fx', currency: 'USD', pair: 'EURUSD' },
  ...curve('USD', [2, 5, 10, 30]),
  ...curve('EUR', [2, 5, 10]),
  'Credit spread': { kind: 'spread', currency: 'USD', tags: { rating: 'BBB' } },
};

const price = (name: string, start: number, drift: number, loadings: Loadings): Driver => ({
  factor: { name, move: 'relative', ...IDENTITIES[name] },
  start,
  drift,
  loadings,
});
const rate = (name: string, start: number, loadings: Loadings): Driver => ({
  factor: { name, move: 'absolute', unit: 'percent', ...IDENTITIES[name] },
  start,
  drift: 0,
  loadings,
});

interface Driver {
  factor: Factor;
  start: number;
  drift: number;
  /** Percent a day for prices; percentage points for rates. */
  loadings: Loadings;
}

const DRIVERS: Driver[] = [
  price('US equity', 1200, 0.022, [0.85, 0, 0, 0, 0.25]),
  price('Euro equity', 3000, 0, [0.82, 0.05, 0, 0.1, 0.5]),
  price('EM equity', 600, 0.012, [0.85, 0, 0, -0.25, 0.7]),
  price('Gold', 450, 0.05, [-0.08, -0.2, 0, -0.35, 0.7]),
  price('Oil', 55, -0.005, [0.6, 0.25, 0, -0.3, 1.5]),
  price('EURUSD', 1.2, 0.005, [0.06, 0, 0, -0.42, 0.12]),
  rate('USD 2Y', 2.8, [0.01, 0.034, -0.018, 0, 0.005]),
  rate('USD 5Y', 3.2, [0.013, 0.041, -0.005, 0, 0.005]),
  rate('USD 10Y', 3.6, [0.014, 0.04, 0.008, 0, 0.005]),
  rate('USD 30Y', 4, [0.013, 0.034, 0.016, 0, 0.006]),
  rate('EUR 2Y', 1.8, [0.007, 0.018, -0.012, -0.012, 0.011]),
  rate('EUR 5Y', 2.2, [0.01, 0.024, -0.003, -0.013, 0.011]),
  rate('EUR 10Y', 2.6, [0.011, 0.025, 0.006, -0.012, 0.011]),
  rate('Credit spread', 2, [-0.016, -0.004, 0, 0, 0.012]),
];

function simulate(): DataSet {
  const random = new Random(11);
  const shock = (): number => random.studentT(6) * Math.sqrt(4 / 6);
  const days: number[] = [];
  for (let day = isoToDay('2005-01-03'); day <= isoToDay('2025-12-31'); day++) if ((day + 3) % 7 < 5) days.push(day);
  const levels = DRIVERS.map(({ start }) => start);
  const values = [...DRIVERS, null].map(() => new Float64Array(days.length));
  let variance = 1;
  days.forEach((day, t) => {
    const date = dayToIso(day);
    const crisis = CRISES.find(({ from, to }) => date >= from && date <= to);
    if (crisis) variance += 0.15 * (crisis.fear ** 2 - variance);
    const size = Math.sqrt(variance);
    const common = [
      size * (shock() - (crisis ? 0.13 * crisis.fear : 0)),
      size ** 0.6 * (shock() + (crisis?.rates ?? 0)),
      shock(),
      size ** 0.5 * shock(),
    ];
    DRIVERS.forEach(({ factor, start, drift, loadings }, j) => {
      const change = common.reduce(
        (total, value, k) => total + value * loadings[k],
        loadings[4] * size ** 0.7 * shock(),
      );
      levels[j] =
        factor.move === 'relative'
          ? levels[j] * Math.exp((drift + change) / 100)
          : levels[j] + change + 0.002 * (start - levels[j]);
      values[j][t] = Number(levels[j].toPrecision(6));
    });
    // GARCH, in which falls raise volatility more than rises.
    variance = 0.025 + 0.89 * variance + (common[0] < 0 ? 0.13 : 0.03) * common[0] ** 2;
    values[DRIVERS.length][t] = Number((6 + 12 * Math.sqrt(variance) * Math.exp(0.02 * shock())).toFixed(2));
  });
  const factors: Factor[] = [
    ...DRIVERS.map(({ factor }) => factor),
    { name: 'Equity volatility', move: 'relative', unit: 'percent', kind: 'volatility', currency: 'USD' },
  ];
  return {
    name: 'Synthetic market',
    days: Int32Array.from(days),
    series: factors.map((factor, j) => ({ factor, values: values[j] })),
  };
}

let market: DataSet | undefined;
export const syntheticMarket = (): DataSet => (market ??= simulate());
