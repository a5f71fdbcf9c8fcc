import type { Example } from './example.ts';
import { syntheticMarket } from './market.ts';

const curve = { 'USD 2Y': 2, 'USD 5Y': 5, 'USD 10Y': 10, 'USD 30Y': 30 };
// Prices are indexed to 100, so a quantity of 100,000 is an exposure of $10m.
const option = {
  type: 'option',
  factor: 'US equity',
  spot: 100,
  volatility: 0.18,
  volatilityFactor: 'Equity volatility',
  rateFactor: 'USD 2Y',
  group: 'Equities/Options',
};

export const optionFund: Example = {
  data: () => [syntheticMarket()],
  study: {
    name: 'Multi-asset fund',
    history: { frequency: 'weekly' },
    book: {
      kind: 'portfolio',
      currency: 'USD',
      limits: [{ name: 'Stress limit', loss: 15_000_000 }],
      positions: [
        { name: 'US stocks', type: 'linear', factor: 'US equity', value: 12_000_000, group: 'Equities/Cash' },
        {
          name: 'Euro area stocks',
          type: 'linear',
          factor: 'Euro equity',
          value: 8_000_000,
          currency: 'EUR',
          fx: 'EURUSD',
          group: 'Equities/Cash',
        },
        { ...option, name: 'Written calls', right: 'call', quantity: -600_000, strike: 102, expiry: 0.25 },
        { ...option, name: 'Written puts', right: 'put', quantity: -400_000, strike: 97, expiry: 0.25 },
        { ...option, name: 'Crash puts', right: 'put', quantity: 200_000, strike: 80, expiry: 0.5 },
        {
          name: 'Gold calls',
          type: 'greeks',
          factor: 'Gold',
          delta: 3_000_000,
          gamma: 20_000_000,
          group: 'Commodities',
        },
        {
          name: 'Oil collar',
          type: 'formula',
          formula: '4e6 * max(min(change(Oil), 0.1), -0.15)',
          group: 'Commodities',
        },
        {
          name: 'Ten-year Treasury',
          type: 'bond',
          notional: 25_000_000,
          coupon: 0.04,
          maturity: 10,
          curve,
          group: 'Rates/Bonds',
        },
        {
          name: 'Corporate bond',
          type: 'bond',
          notional: 15_000_000,
          coupon: 0.055,
          maturity: 6,
          curve,
          spreadFactor: 'Credit spread',
          group: 'Rates/Bonds',
        },
        { name: 'Steepener swaps', type: 'ladder', dv01s: { 'USD 2Y': 6000, 'USD 30Y': -6000 }, group: 'Rates/Swaps' },
      ],
    },
    analyses: [
      { id: 'regimes', kind: 'regimes' },
      { id: 'var', kind: 'risk', model: 'filtered' },
      { id: 'backtest', kind: 'backtest', model: 'filtered', window: 260 },
      { id: 'break', kind: 'reverse', threshold: { quantile: 0.95 } },
    ],
  },
  scenarios: [
    {
      name: 'Crash with a volatility spike',
      tags: ['equity'],
      horizon: { periods: 4, frequency: 'weekly' },
      shocks: {
        'US equity': '-25%',
        'Euro equity': '-25%',
        'Equity volatility': '+150%',
        'Credit spread': '+90bp',
        Oil: '-30%',
      },
    },
    {
      name: 'Melt-up',
      narrative: 'A rally hurts too, through the written calls.',
      tags: ['equity'],
      horizon: { periods: 4, frequency: 'weekly' },
      shocks: { 'US equity': '+20%', 'Euro equity': '+12%', 'USD 5Y': '+40bp', 'USD 10Y': '+40bp' },
    },
  ],
};
