import { deskPnl } from './desk-pnl.ts';
import type { Example } from './example.ts';
import { syntheticMarket } from './market.ts';

type Issue = [name: string, millions: number, coupon: number, maturity: string];

const TREASURIES: Issue[] = [
  ['Treasury 2028', 30, 0.03, '2028-05-15'],
  ['Treasury 2032', 25, 0.035, '2032-11-15'],
  ['Treasury 2035', 20, 0.0375, '2035-08-15'],
  ['Treasury 2055', 12, 0.04, '2055-02-15'],
];
/** Invented issuers, each with its sector and rating. */
const CORPORATES: [...Issue, sector: string, rating: string][] = [
  ['Harbour Bank 2030', 18, 0.0525, '2030-03-01', 'Banks', 'A'],
  ['Meridian Trust 2034', 12, 0.0575, '2034-09-15', 'Banks', 'BBB'],
  ['Coastal Power 2036', 15, 0.055, '2036-06-01', 'Utilities', 'BBB'],
  ['Northern Rail 2045', 10, 0.06, '2045-10-01', 'Industrials', 'BBB'],
  ['Summit Foods 2029', 14, 0.05, '2029-01-15', 'Industrials', 'A'],
];

const bond = ([name, millions, coupon, maturity]: Issue): Record<string, unknown> => ({
  name,
  type: 'bond',
  notional: millions * 1e6,
  coupon,
  maturity,
});

export const bondFund: Example = {
  data: () => [syntheticMarket(), deskPnl()],
  study: {
    name: 'Bond and swap fund',
    history: { years: 10 },
    book: {
      kind: 'portfolio',
      currency: 'USD',
      limits: [{ name: 'Stress loss limit', loss: 14_000_000 }],
      curves: {
        USD: { currency: 'USD', quote: 'par', points: { 'USD 2Y': 2, 'USD 5Y': 5, 'USD 10Y': 10, 'USD 30Y': 30 } },
      },
      positions: [
        ...TREASURIES.map((issue) => ({
          ...bond(issue),
          group: 'Treasuries',
          tags: { sector: 'Government', rating: 'AA' },
        })),
        ...CORPORATES.map(([name, millions, coupon, maturity, sector, rating]) => ({
          ...bond([name, millions, coupon, maturity]),
          dayCount: '30/360',
          spreadFactor: 'Credit spread',
          group: `Corporates/${sector}`,
          tags: { sector, rating },
        })),
        {
          name: 'Payer swap 2035',
          type: 'swap',
          notional: 35_000_000,
          receive: 'floating',
          rate: 0.035,
          maturity: '2035-12-31',
          group: 'Hedges',
        },
        { name: 'Cash', type: 'cash', value: 4_000_000, group: 'Cash' },
      ],
    },
    analyses: [
      { id: 'valuation', kind: 'valuation' },
      { id: 'var', kind: 'risk' },
      { id: 'backtest', kind: 'backtest', window: 500 },
      { id: 'outlier', kind: 'irrbb-outlier', tier1: 90_000_000 },
      { id: 'solvency', kind: 'solvency' },
      { id: 'limit', kind: 'fund-var' },
      { id: 'desk', kind: 'pnl-attribution', hypothetical: 'Hypothetical P&L', theoretical: 'Risk-theoretical P&L' },
    ],
  },
  scenarios: [
    {
      name: 'Inflation returns',
      narrative: 'Long yields rise most, and credit follows.',
      horizon: { periods: 3, frequency: 'monthly' },
      rules: [
        { where: { kind: 'rate' }, shock: { '2Y': '+75bp', '10Y': '+125bp' } },
        { where: { kind: 'spread' }, shock: '+60bp' },
      ],
    },
    {
      name: 'Credit crunch',
      narrative: 'Spreads widen by more than Treasuries rally.',
      horizon: { periods: 3, frequency: 'monthly' },
      rules: [
        { where: { kind: 'rate' }, shock: '-75bp' },
        { where: { kind: 'spread' }, shock: '+250bp' },
      ],
    },
  ],
};
