// Which of a risk manager's questions each analysis answers.
import type { Purpose } from '../../../core/books/purpose.ts';

export interface Place {
  title: string;
  question: string;
  /** The usual analyses with their tabs' words. The first is the place's obvious action. */
  tabs: Record<string, string>;
  /** One step further in. */
  others: string[];
}

export const PLACES = {
  risk: {
    title: 'Risk',
    question: 'How much might the book lose, and can the model be trusted?',
    tabs: {
      risk: 'VaR and ES',
      breakdown: 'Drill-down',
      backtest: 'Backtest',
      league: 'Model comparison',
      paths: 'Simulated paths',
    },
    others: [
      'views',
      'volatility',
      'regimes',
      'imported-backtest',
      'paths-backtest',
      'regime-scenario-backtest',
      'history',
    ],
  },
  manage: {
    title: 'Limits and trades',
    question: 'Is the book within its limits, and what would a trade change?',
    tabs: { limits: 'Limits', 'what-if': 'What-if', hedge: 'Hedges', tracking: 'Benchmark', liquidity: 'Liquidity' },
    others: [],
  },
  find: {
    title: 'Find scenarios',
    question: 'What would break the book?',
    tabs: {
      reverse: 'Breach a limit',
      replay: 'Replay the past',
    },
    others: [
      'worst-case',
      'macro',
      'blind-spots',
      'extrapolate',
      'regime-scenario',
      'completion',
      'plausibility',
      'sample',
      'shortfall',
      'value',
      'carry',
    ],
  },
  returns: {
    title: 'Regulatory',
    question: 'The figures that regulators ask for. Preparing them does not make a return compliant.',
    tabs: {
      'irrbb-outlier': 'IRRBB outlier test',
      'nii-outlier': 'NII outlier test',
      solvency: 'Solvency II',
      'fund-var': 'Fund VaR limits',
      'pnl-attribution': 'P&L attribution',
    },
    others: ['irrbb'],
  },
  capital: {
    title: 'Capital',
    question: 'What happens to the bank’s income and capital along a scenario?',
    tabs: { projection: 'Projection', 'balance-sheet': 'Balance sheet' },
    others: [],
  },
  contagion: {
    title: 'Contagion',
    question: 'Who endangers the system, and who is exposed?',
    tabs: { failures: 'Default impact', 'fire-sales': 'Fire sales' },
    others: [],
  },
} satisfies Record<string, Place>;

/**
 * The analyses that only some kinds of portfolio are offered. The IRRBB outlier test values the six rate shocks and saves
 * them to the library, so `irrbb`, which does only that, is offered to none. A stored run of any of them still opens.
 */
const OFFERED_TO: Record<string, Purpose[]> = {
  'irrbb-outlier': ['bank'],
  'nii-outlier': ['bank'],
  'pnl-attribution': ['bank'],
  solvency: ['insurer'],
  'fund-var': ['fund'],
  tracking: ['fund', 'insurer'],
  liquidity: ['fund', 'insurer'],
  irrbb: [],
};

export const isOffered = (kind: string, purpose: Purpose | null): boolean =>
  !Object.hasOwn(OFFERED_TO, kind) || OFFERED_TO[kind].some((one) => one === purpose);

export type PlaceKey = keyof typeof PLACES;

export const kindsAt = ({ tabs, others }: Place): string[] => [...Object.keys(tabs), ...others];

/** An analysis that no place lists is filed under Risk. */
export const placeOf = (kind: string): PlaceKey =>
  (Object.keys(PLACES) as PlaceKey[]).find((key) => kindsAt(PLACES[key]).includes(kind)) ?? 'risk';
