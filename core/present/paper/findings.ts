// The paper's sections that tell of stored runs: capital, reverse stress tests and regulatory tests.
import type { Outcome } from '../../analyses/execute.ts';
import type { PaperBook, PaperFacts } from '../../analyses/month-end/paper.ts';
import { present } from '../index.ts';
import type { Presentation } from '../presentation.ts';
import type { Block } from '../month-end/board-facts.ts';

const REGULATORY: Record<string, string> = {
  'irrbb-outlier': 'IRRBB outlier test',
  'nii-outlier': 'Net interest income outlier test',
  solvency: 'Solvency II',
  'fund-var': 'Fund VaR limit',
  'pnl-attribution': 'P&L attribution',
  liquidity: 'Liquidity',
  tracking: 'Tracking error',
};

/** The kinds of run that the paper tells of, besides each book's own VaR and its backtest. */
export const PAPER_ANALYSES = ['projection', 'reverse', ...Object.keys(REGULATORY)];

const MAX_FINDINGS = 10;

/** The projections, the one with the lowest capital ratio first. */
const projectionsOf = ({ runs }: PaperBook): Outcome[] =>
  runs
    .filter(({ kind }) => kind === 'projection')
    .sort((a, b) => (a.result as { minRatio: number }).minRatio - (b.result as { minRatio: number }).minRatio);

/** Whether the projection that leads is under a scenario that nobody has approved. */
export function leadsWithDraft(book: PaperBook): boolean {
  const [worst] = projectionsOf(book);
  if (!worst) return false;
  const { label } = present(worst);
  return !book.scenarios.some(({ name }) => name === label);
}

/** A bank's paper leads with this. */
export function capitalFinding(book: PaperBook, isNamed: boolean): Block[] {
  const projections = projectionsOf(book);
  const shown = projections.map((outcome) => present(outcome));
  const stale = [...new Set(book.overtaken)]
    .filter((name) => !shown.some(({ label }) => label === name))
    .map((name): Block => ({
      kind: 'note',
      tone: 'warn',
      text: `“${name}” has been edited since capital was projected along it, so that projection is left out. Run it again.`,
    }));
  if (!shown.length) return stale;
  const [{ headline, figures, charts }] = shown;
  return [
    { kind: 'lead', text: isNamed ? `${book.name}: ${headline}` : headline },
    ...(leadsWithDraft(book)
      ? [
          {
            kind: 'note',
            tone: 'warn',
            text: 'These figures are provisional: the scenario has not been approved.',
          } as const,
        ]
      : []),
    ...stale,
    { kind: 'figures', figures: figures.filter(({ expert }) => !expert).slice(0, 4) },
    ...(isNamed
      ? []
      : charts.slice(0, 1).map((chart): Block => ({ kind: 'chart', chart: { ...chart, wide: true, height: 230 } }))),
  ];
}

/** What would take the capital ratio to a target, where the projection was asked. */
function reverseFinding({ figures }: Presentation): string[] {
  const found = figures.find(({ label }) => label.startsWith('To reach '));
  if (!found) return [];
  return found.value === undefined
    ? [`${found.label}, no multiple of its shocks is enough.`]
    : [`${found.label}, its shocks would have to be ${found.text} as large.`];
}

export function capitalBlocks({ books }: PaperFacts): Block[] {
  return books.flatMap((book) => {
    const [worst, ...others] = projectionsOf(book).map((outcome) => present(outcome));
    if (!worst) return [];
    const charts = worst.charts.filter(({ expert }) => !expert).slice(books.length > 1 ? 0 : 1, 3);
    return [
      ...[...Map.groupBy([worst, ...others], ({ headline }) => headline)].map(([headline, alike]): Block => ({
        kind: 'item',
        title: books.length > 1 ? `${book.name}: ${alike[0].label}` : alike[0].label,
        text: [headline, ...new Set(alike.flatMap(reverseFinding))].join(' '),
      })),
      ...charts.map((chart): Block => ({ kind: 'chart', chart: { ...chart, wide: true } })),
      ...worst.tables
        .filter(({ expert }) => !expert)
        .slice(0, 2)
        .map((table): Block => ({ kind: 'table', table })),
    ];
  });
}

/** Only a test that reaches a limit says what would break the book. Without a limit, it is the largest loss tested. */
function breakingRun({ runs, limits }: PaperBook): Outcome | undefined {
  const lossOf = ({ result }: Outcome): number => (result as { threshold: number }).threshold;
  const tests = runs
    .filter(({ kind, settings }) => kind === 'reverse' && !settings.factor)
    .sort((a, b) => lossOf(a) - lossOf(b));
  const amounts = limits.filter(({ measure }) => !measure || measure === 'scenario').map(({ limit }) => limit);
  return amounts.length ? tests.find((test) => lossOf(test) >= 0.95 * Math.min(...amounts)) : tests.at(-1);
}

export function breakingBlocks({ books }: PaperFacts): Block[] {
  const found = books.toReversed().flatMap((book) => {
    const run = breakingRun(book);
    return run ? [{ book, shown: present(run) }] : [];
  });
  return found.slice(0, MAX_FINDINGS).map(({ book, shown }, k): Block => {
    const charts = k
      ? []
      : shown.charts
          .filter((chart) => chart.kind === 'bars' && !chart.expert)
          .slice(0, 2)
          .map((chart) => ({ ...chart, wide: false, controls: undefined }));
    return { kind: 'item', title: book.name, detail: shown.label, text: shown.headline, charts };
  });
}

export function regulatoryBlocks({ books }: PaperFacts): Block[] {
  const found = books.flatMap((book) =>
    book.runs.filter(({ kind }) => kind in REGULATORY).map((run) => ({ book, run })),
  );
  return found.slice(0, MAX_FINDINGS).flatMap(({ book, run }): Block[] => {
    const { headline, figures } = present(run);
    const item: Block = {
      kind: 'item',
      title: REGULATORY[run.kind],
      detail: books.length > 1 ? book.name : undefined,
      text: headline,
    };
    return found.length > 3
      ? [item]
      : [item, { kind: 'figures', figures: figures.filter(({ expert }) => !expert).slice(0, 4) }];
  });
}
