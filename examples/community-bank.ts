// An invented bank, on a synthetic economy with three recessions.
import { isoToDay } from '../core/market/calendar.ts';
import type { DataSet } from '../core/market/data/data-set.ts';
import type { Factor } from '../core/market/factor.ts';
import { Random } from '../core/numerics/random.ts';
import type { Example } from './example.ts';
import { syntheticMarket } from './market.ts';

const FIRST_YEAR = 1986;
const QUARTERS = 160;
/** The first quarter of each recession, its length in quarters, and the rise in unemployment in each, in points. */
const RECESSIONS = [
  [18, 5, 0.45],
  [60, 5, 0.4],
  [88, 7, 0.7],
];

const FACTORS: Factor[] = [
  {
    name: 'Unemployment rate',
    kind: 'macro',
    move: 'absolute',
    unit: 'percent',
    currency: 'USD',
    tags: { measure: 'unemployment' },
  },
  { name: 'House price index', kind: 'property', move: 'relative', currency: 'USD', tags: { sector: 'residential' } },
  { name: 'Commercial property price index', kind: 'property', move: 'relative', currency: 'USD' },
  { name: 'Card charge-off rate', kind: 'macro', move: 'absolute', unit: 'percent' },
];

function syntheticEconomy(): DataSet {
  const random = new Random(12);
  let unemployment = 5.5;
  let houses = 100;
  let offices = 100;
  let chargeOffs = 3.8;
  const rows = Array.from({ length: QUARTERS }, (_, q) => {
    const recession = RECESSIONS.find(([start, length]) => q >= start && q < start + length);
    const rise = (recession?.[2] ?? 0.05 * (4.2 - unemployment)) + 0.1 * random.normal();
    unemployment += rise;
    houses *= Math.exp(0.01 - 0.035 * rise + 0.009 * random.normal());
    offices *= Math.exp(0.009 - 0.055 * rise + 0.016 * random.normal());
    chargeOffs = 0.55 + 0.86 * chargeOffs + 1.1 * rise + 0.2 * random.normal();
    return [unemployment, houses, offices, chargeOffs].map((level) => Number(level.toFixed(2)));
  });
  return {
    name: 'Synthetic economy',
    days: Int32Array.from(rows, (_, q) =>
      isoToDay(`${FIRST_YEAR + (q >> 2)}-${['03-31', '06-30', '09-30', '12-31'][q % 4]}`),
    ),
    series: FACTORS.map((factor, j) => ({ factor, values: Float64Array.from(rows, (row) => row[j]) })),
  };
}

/** For each quarter: the rise in unemployment in points, and the changes in house prices, office prices and rates. */
function pathOf(
  steps: [unemployment: number, houses: number, offices: number, ratesBp: number][],
): { rules: object[] }[] {
  const signed = (size: number, unit: string): string => `${size < 0 ? '' : '+'}${size}${unit}`;
  return steps.map(([unemployment, houses, offices, rates]) => ({
    rules: [
      {
        where: { kind: 'rate' },
        shock: { '2Y': signed(rates, 'bp'), '10Y': signed(Math.round(0.6 * rates), 'bp') },
        floor: 0,
      },
      {
        where: { kind: 'macro', tags: { measure: 'unemployment' } },
        shock: signed(Math.round(100 * unemployment), 'bp'),
      },
      { where: { kind: 'property' }, shock: signed(offices, '%') },
      { where: { kind: 'property', tags: { sector: 'residential' } }, shock: signed(houses, '%') },
    ],
  }));
}

const recession = {
  name: 'Deep recession',
  frequency: 'quarterly' as const,
  path: pathOf([
    [1, -6, -3, -100],
    [2.2, -12, -7, -175],
    [3.4, -18, -12, -225],
    [4.4, -22, -18, -250],
    [5, -25, -23, -250],
    [5.3, -27, -27, -250],
    [5.4, -28, -30, -240],
    [5, -27, -31, -230],
    [4.6, -25, -31, -215],
    [4.2, -23, -30, -200],
    [3.8, -21, -29, -185],
    [3.4, -19, -28, -170],
    [3, -17, -27, -150],
  ]),
};
const baseline = {
  name: 'Baseline',
  frequency: 'quarterly' as const,
  path: pathOf(Array.from({ length: 13 }, (_, q) => [0.1, (q + 1) / 2, (q + 1) / 2, -5 * Math.min(q + 1, 5)])),
};

const loan = (
  name: string,
  millions: number,
  coupon: number,
  maturity: string,
  riskWeight: number,
  more: object,
): object => ({
  name,
  type: 'bond',
  notional: millions * 1e6,
  coupon,
  maturity,
  frequency: 12,
  price: 100,
  group: 'Loans',
  segment: name,
  riskWeight,
  ...more,
});
const deposit = (name: string, millions: number, rate: number, category: string): object => ({
  name,
  type: 'deposit',
  balance: -millions * 1e6,
  rate,
  category,
  group: 'Deposits',
});

const TIER_1 = 205e6;

export const communityBank: Example = {
  data: () => [syntheticMarket(), syntheticEconomy()],
  study: {
    name: 'Community bank',
    history: { years: 10 },
    book: {
      kind: 'portfolio',
      currency: 'USD',
      curves: {
        USD: { currency: 'USD', quote: 'par', points: { 'USD 2Y': 2, 'USD 5Y': 5, 'USD 10Y': 10, 'USD 30Y': 30 } },
      },
      positions: [
        { name: 'Reserves', type: 'cash', value: 140e6, rate: 0.03, group: 'Cash' },
        {
          name: 'Treasury notes',
          type: 'bond',
          notional: 260e6,
          coupon: 0.035,
          maturity: '2028-11-15',
          group: 'Securities',
          riskWeight: 0,
          accounting: 'fair-value-oci',
        },
        loan('Residential mortgages', 420, 0.052, '2040-12-01', 0.5, {
          repayment: 'annuity',
          prepayment: { cpr: 0.1 },
        }),
        loan('Commercial real estate', 580, 0.056, '2031-06-01', 1, { floating: { margin: 0.026 } }),
        loan('Business loans', 400, 0.06, '2029-12-01', 1, { floating: { margin: 0.03 }, pd: 0.02, lgd: 0.4 }),
        loan('Auto loans', 130, 0.072, '2030-03-01', 1, { repayment: 'annuity' }),
        loan('Credit cards', 90, 0.15, '2027-12-01', 1, { floating: { margin: 0.12 } }),
        deposit('Current accounts', 700, 0.003, 'retail-transactional'),
        deposit('Savings accounts', 560, 0.021, 'retail-other'),
        deposit('Business accounts', 230, 0.022, 'wholesale'),
        {
          name: 'Term deposits',
          type: 'bond',
          notional: -300e6,
          coupon: 0.034,
          maturity: '2026-12-15',
          frequency: 4,
          price: 100,
          group: 'Deposits',
        },
      ],
      bank: {
        cet1: TIER_1,
        allowance: 25e6,
        otherIncome: 16e6,
        expenses: 72e6,
        taxRate: 0.21,
        otherRwa: 190e6,
        dividends: 6e6,
        segments: {
          'Residential mortgages': { supervisory: 'first-lien' },
          'Commercial real estate': { supervisory: 'commercial-property' },
          'Auto loans': { supervisory: 'other-consumer' },
          'Credit cards': { series: 'Card charge-off rate', drivers: [{ factor: 'Unemployment rate', as: 'change' }] },
        },
      },
    },
    analyses: [
      { id: 'value', kind: 'irrbb-outlier', tier1: TIER_1 },
      { id: 'income', kind: 'nii-outlier', tier1: TIER_1 },
      { id: 'sheet', kind: 'balance-sheet' },
      { id: 'capital', kind: 'projection', scenario: recession, baseline, target: 0.07 },
    ],
  },
  scenarios: [
    {
      ...recession,
      narrative: 'Unemployment rises by more than five points, property loses over a quarter, and rates are cut.',
      horizon: { periods: 13, frequency: 'quarterly' },
    },
    {
      ...baseline,
      narrative: 'Steady growth, and slightly lower rates.',
      horizon: { periods: 13, frequency: 'quarterly' },
    },
  ] as Example['scenarios'],
};
