import type { Example } from './example.ts';
import { syntheticMarket } from './market.ts';

export const balancedFund: Example = {
  data: () => [syntheticMarket()],
  study: {
    name: 'Balanced fund',
    history: { from: '2015-01-01' },
    book: {
      kind: 'portfolio',
      currency: 'USD',
      limits: [{ name: 'Stress limit', loss: 20_000_000 }],
      benchmark: { weights: { 'US equity': 0.6, 'Euro equity': 0.25, 'EM equity': 0.15 } },
      positions: [
        { name: 'US large caps', type: 'linear', factor: 'US equity', value: 38_000_000, group: 'Equities' },
        {
          name: 'Euro area stocks',
          type: 'linear',
          factor: 'Euro equity',
          currency: 'USD',
          value: 14_000_000,
          group: 'Equities',
        },
        { name: 'Emerging markets', type: 'linear', factor: 'EM equity', value: 8_000_000, group: 'Equities' },
        { name: 'Gold bullion', type: 'linear', factor: 'Gold', value: 5_000_000, group: 'Commodities' },
        { name: 'Two-year notes', type: 'rate', factor: 'USD 2Y', dv01: 2_000, group: 'Bonds' },
        { name: 'Ten-year notes', type: 'rate', factor: 'USD 10Y', dv01: 17_000, group: 'Bonds' },
        { name: 'Corporate bonds', type: 'rate', factor: 'Credit spread', dv01: 7_500, group: 'Bonds' },
      ],
    },
    analyses: [
      { id: 'var', kind: 'risk', model: 'student-t' },
      { id: 'backtest', kind: 'backtest', model: 'student-t', window: 500 },
      { id: 'regimes', kind: 'regimes' },
      { id: 'ahead', kind: 'paths', draws: 2000 },
      { id: 'views', kind: 'views', views: [{ factor: 'US equity', stat: 'volatility', is: '>=', value: '1.6%' }] },
      { id: 'break', kind: 'reverse', threshold: { loss: 20_000_000 }, horizon: 21, extrapolate: true },
    ],
  },
  scenarios: [
    {
      name: 'Equity crash',
      narrative: 'A sudden fall in equities, with a flight to government bonds and gold.',
      tags: ['equity'],
      horizon: { periods: 20, frequency: 'daily' },
      shocks: {
        'US equity': '-25%',
        'Euro equity': '-27%',
        'EM equity': '-30%',
        Gold: '+5%',
        'USD 2Y': '-60bp',
        'USD 10Y': '-70bp',
        'Credit spread': '+80bp',
      },
    },
    {
      name: 'Credit freeze',
      narrative: 'Spreads gap wider, and government bonds rally too little to help.',
      tags: ['credit'],
      horizon: { periods: 20, frequency: 'daily' },
      shocks: {
        'US equity': '-8%',
        'Euro equity': '-9%',
        'EM equity': '-14%',
        'USD 10Y': '-25bp',
        'Credit spread': '+250bp',
      },
    },
    {
      name: 'Stagflation',
      narrative: 'A year in which equities and bonds both fall a long way.',
      tags: ['equity', 'rates'],
      horizon: { periods: 250, frequency: 'daily' },
      shocks: {
        'US equity': '-28%',
        'Euro equity': '-30%',
        'EM equity': '-32%',
        Gold: '+15%',
        'USD 2Y': '+250bp',
        'USD 10Y': '+200bp',
        'Credit spread': '+120bp',
      },
    },
    {
      name: 'Inflation shock',
      narrative: 'Yields jump and equities fall with them, so bonds give no shelter.',
      tags: ['rates'],
      horizon: { periods: 60, frequency: 'daily' },
      shocks: {
        'US equity': '-12%',
        'Euro equity': '-12%',
        'EM equity': '-15%',
        'USD 2Y': '+150bp',
        'USD 10Y': '+120bp',
        'Credit spread': '+40bp',
      },
    },
  ],
};
