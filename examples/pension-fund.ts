import type { Example } from './example.ts';
import { syntheticMarket } from './market.ts';

export const pensionFund: Example = {
  data: () => [syntheticMarket()],
  study: {
    name: '60/40 monthly fund',
    history: { frequency: 'monthly' },
    book: {
      kind: 'portfolio',
      currency: 'USD',
      positions: [{ name: 'US equities', type: 'linear', factor: 'US equity', value: 40_000_000 }],
    },
  },
};
