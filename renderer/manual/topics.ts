// The page of the manual, and perhaps the heading in it, that explains each screen.

/** The contents, in order: a file under `docs`, and its title. */
export const CONTENTS: [page: string, title: string][] = [
  ['guide.md', 'Guide'],
  ['data.md', 'Market data'],
  ['market.md', 'Factors and dates'],
  ['books.md', 'Books'],
  ['instruments.md', 'Instruments'],
  ['holdings.md', 'Importing holdings'],
  ['building-books.md', 'Books from files'],
  ['tables.md', 'Reading tables'],
  ['scenarios.md', 'Scenarios'],
  ['firm.md', 'Firm, limits and trades'],
  ['month-end.md', 'Month end'],
  ['submissions.md', 'Reports'],
  ['methods/risk.md', 'Risk models'],
  ['methods/reverse.md', 'Reverse stress'],
  ['methods/extrapolate.md', 'Beyond history'],
  ['methods/regime.md', 'Market conditions'],
  ['methods/paths.md', 'Simulated paths'],
  ['methods/regulatory.md', 'Regulatory'],
  ['methods/bank.md', 'Banks'],
  ['methods/contagion.md', 'Contagion'],
  ['study.md', 'Command line'],
  ['limits.md', 'Limits'],
];

const SCREENS: Record<string, string> = {
  overview: 'guide.md#the-overview',
  holdings: 'books.md#valuation',
  network: 'building-books.md#cascades',
  risk: 'methods/risk.md',
  find: 'methods/reverse.md#reverse',
  capital: 'methods/bank.md',
  contagion: 'methods/contagion.md',
  returns: 'methods/regulatory.md',
  library: 'scenarios.md',
  house: 'scenarios.md#the-house-library',
  history: 'month-end.md#month-by-month',
  setup: 'books.md',
  firm: 'firm.md#the-dashboard',
  manage: 'firm.md#limits',
  data: 'data.md',
  runs: 'submissions.md#verifying',
  compare: 'scenarios.md#comparison',
  submissions: 'submissions.md',
  records: 'submissions.md#the-audit-log',
};

const each = (kinds: string[], topic: (kind: string) => string): [string, string][] =>
  kinds.map((kind) => [kind, topic(kind)]);

const ANALYSES: Record<string, string> = Object.fromEntries([
  ...each(['risk', 'league'], (kind) => `methods/risk.md#${kind}`),
  ...each(['backtest', 'imported-backtest'], () => 'methods/risk.md#backtest-and-imported-backtest'),
  ...each(
    ['reverse', 'worst-case', 'shortfall', 'completion', 'plausibility', 'macro', 'sample'],
    (kind) => `methods/reverse.md#${kind}`,
  ),
  ...each(['regimes', 'regime-scenario', 'regime-scenario-backtest'], (kind) => `methods/regime.md#${kind}`),
  ...each(['replay', 'irrbb', 'blind-spots', 'value'], () => 'scenarios.md#analyses'),
  ...each(['paths', 'paths-backtest', 'volatility', 'views'], (kind) => `methods/paths.md#${kind}`),
  ...each(['irrbb-outlier', 'solvency', 'fund-var', 'pnl-attribution'], (kind) => `methods/regulatory.md#${kind}`),
  ...each(['failures', 'fire-sales'], (kind) => `methods/contagion.md#${kind}`),
  ...each(['limits', 'what-if', 'liquidity'], (kind) => `firm.md#${kind}`),
  ['hedge', 'firm.md#hedges'],
  ['tracking', 'firm.md#benchmarks'],
  ['breakdown', 'firm.md#drill-down'],
  ...each(['projection', 'balance-sheet', 'nii-outlier'], (kind) => `methods/bank.md#${kind}`),
  ['carry', 'instruments.md#time-passing'],
  ['extrapolate', 'methods/extrapolate.md'],
  ['valuation', 'books.md#valuation'],
  ['history', 'market.md#history'],
]);

export function topicAt([first, , section = 'overview', kind]: string[]): string {
  const topic = first !== 'books' ? SCREENS[first] : section === 'analyses' ? ANALYSES[kind] : SCREENS[section];
  return topic ?? 'guide.md';
}

/** A heading's anchor, as GitHub makes it, so that the docs' own links hold. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

/** Where a link on `page` leads, as a path under `docs`. Null if it leaves the manual. */
export function follow(page: string, link: string): string | null {
  const { protocol, pathname, hash } = new URL(link, `manual:/docs/${page}`);
  return protocol === 'manual:' && pathname.startsWith('/docs/') ? pathname.slice(6) + decodeURIComponent(hash) : null;
}
