// The example firm: a group of three of the example funds, with limits of its own and two house scenarios.
import type { StatedLimit } from '../core/books/limits.ts';
import { type LibraryScenario, libraryScenarioSchema } from '../core/scenarios/library.ts';

const limits: StatedLimit[] = [
  { name: 'Weekly VaR', measure: 'var', share: 0.05 },
  { name: 'House scenarios', measure: 'scenario', set: 'House', share: 0.2 },
  { name: 'One fund', measure: 'exposure', by: 'book', share: 0.7 },
];

const approved = {
  sets: ['House'],
  shocks: {},
  status: 'approved',
  approval: { by: 'Example risk committee', at: '2025-12-01T09:00:00Z' },
};
const rules = (equity: string, rate: string, spread: string): unknown[] => [
  { where: { kind: 'equity' }, shock: equity },
  { where: { kind: 'rate' }, shock: rate },
  { where: { kind: 'spread' }, shock: spread },
];

export const exampleFirm = {
  name: 'Firm',
  members: ['Balanced fund', 'Multi-asset fund', 'Bond and swap fund'],
  limits,
  scenarios: (): LibraryScenario[] =>
    [
      {
        ...approved,
        name: 'Supply shock',
        narrative:
          'Supply falls short and inflation returns. Central banks raise rates for a year, and shares and credit recover only slowly.',
        frequency: 'quarterly',
        horizon: { periods: 8, frequency: 'quarterly' },
        path: [
          null,
          null,
          null,
          { shocks: {}, rules: rules('-22%', '+150bp', '+90bp') },
          null,
          null,
          null,
          { shocks: {}, rules: rules('-10%', '+100bp', '+30bp') },
        ],
      },
      {
        ...approved,
        name: 'Hard landing',
        narrative: 'Demand falls sharply. Shares fall and spreads widen, while government bonds gain as rates are cut.',
        horizon: { periods: 6, frequency: 'monthly' },
        rules: rules('-30%', '-100bp', '+180bp'),
      },
    ].map((scenario) => libraryScenarioSchema.parse(scenario)),
};
