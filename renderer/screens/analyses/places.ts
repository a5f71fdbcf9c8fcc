// Which of a risk manager's questions each analysis answers.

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
      league: 'Which model?',
      paths: 'The weeks ahead',
      views: 'Your views',
    },
    others: ['volatility', 'regimes', 'imported-backtest', 'paths-backtest', 'regime-scenario-backtest', 'history'],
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
      'worst-case': 'Worst plausible',
      macro: 'From the economy',
      'blind-spots': 'Blind spots',
    },
    others: [
      'extrapolate',
      'regime-scenario',
      'completion',
      'plausibility',
      'sample',
      'shortfall',
      'irrbb',
      'value',
      'carry',
    ],
  },
  returns: {
    title: 'Returns',
    question: 'The figures that regulators ask for. Preparing them does not make a return compliant.',
    tabs: {
      'irrbb-outlier': 'IRRBB outlier test',
      'nii-outlier': 'NII outlier test',
      solvency: 'Solvency II',
      'fund-var': 'Fund VaR limits',
      'pnl-attribution': 'P&L attribution',
    },
    others: [],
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
    tabs: { failures: 'Each bank fails', 'fire-sales': 'Fire sales' },
    others: [],
  },
} satisfies Record<string, Place>;

export type PlaceKey = keyof typeof PLACES;

export const kindsAt = ({ tabs, others }: Place): string[] => [...Object.keys(tabs), ...others];

/** An analysis that no place lists is filed under Risk. */
export const placeOf = (kind: string): PlaceKey =>
  (Object.keys(PLACES) as PlaceKey[]).find((key) => kindsAt(PLACES[key]).includes(kind)) ?? 'risk';
