import type { Example } from './example.ts';
import { syntheticMarket } from './market.ts';

/** Government bonds worth 40 million, as the loss from a rise of one basis point at each maturity. */
const DV01: Record<string, Record<string, number>> = {
  USD: { '2Y': 1_000, '5Y': 2_700, '10Y': 6_600, '30Y': 8_500 },
  EUR: { '2Y': 800, '5Y': 2_300, '10Y': 6_000 },
};
const ISSUERS: Record<string, string> = { USD: 'Treasuries', EUR: 'Bunds' };

const bonds = Object.entries(DV01).flatMap(([currency, curve]) =>
  Object.entries(curve).map(([maturity, dv01]) => ({
    name: `${ISSUERS[currency]} ${maturity}`,
    type: 'rate',
    factor: `${currency} ${maturity}`,
    dv01,
    group: `Bonds/${ISSUERS[currency]}`,
  })),
);

export const pensionFund: Example = {
  data: () => [syntheticMarket()],
  study: {
    name: '60/40 monthly fund',
    history: { frequency: 'monthly' },
    book: {
      kind: 'portfolio',
      currency: 'USD',
      limits: [{ name: 'Monthly loss limit', loss: 8_000_000 }],
      positions: [
        { name: 'US equities', type: 'linear', factor: 'US equity', value: 36_000_000, group: 'Equities' },
        { name: 'Euro area equities', type: 'linear', factor: 'Euro equity', value: 24_000_000, group: 'Equities' },
        ...bonds,
      ],
    },
    analyses: [
      { id: 'copula', kind: 'risk', model: 't-copula', confidence: 0.995, seed: 2 },
      { id: 'backtest', kind: 'backtest', model: 'pca-t', confidence: 0.975, window: 60 },
      { id: 'league', kind: 'league', confidence: 0.975, window: 60 },
      { id: 'regimes', kind: 'regimes', confidence: 0.975 },
    ],
  },
  scenarios: [
    {
      name: 'Bonds and equities fall together',
      narrative: 'Inflation surprises, and bonds stop hedging equities.',
      horizon: { periods: 1, frequency: 'monthly' },
      shocks: {
        'US equity': '-9%',
        'Euro equity': '-8%',
        'USD 2Y': '+70bp',
        'USD 5Y': '+65bp',
        'USD 10Y': '+55bp',
        'USD 30Y': '+45bp',
      },
    },
    {
      name: 'Euro-area sell-off',
      horizon: { periods: 1, frequency: 'monthly' },
      shocks: { 'US equity': '-4%', 'Euro equity': '-15%', 'EUR 5Y': '-30bp', 'EUR 10Y': '-35bp' },
    },
  ],
};
