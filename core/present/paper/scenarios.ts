// The paper's heat map, and its chosen scenarios with their narratives and paths.
import type { PaperBook, PaperFacts, PaperScenario } from '../../analyses/month-end/paper.ts';
import type { BarChart, Chart, XyChart } from '../chart.ts';
import { heatMap, scenariosByHarm } from '../firm/dashboard.ts';
import { capitalise, count, move, plural, share, shortMoney } from '../format.ts';
import type { Block } from '../month-end/board-facts.ts';
import { coverageText, LOW_COVERAGE } from '../scenarios/coverage.ts';
import { describeLoss } from '../scenarios/valued.ts';

const MAX_ROWS = 12;
const MAX_COLUMNS = 8;
const MAX_NARRATIVE = 700;
const CHART_HEIGHT = 170;
const MARKET_VALUE_ONLY =
  'A bank’s loss or gain here is the change in the market value of its positions. Credit losses and income are in the capital projection.';

/** The books with their approved scenarios, and the drafts that are described. With none approved, all the drafts. */
function withShownDrafts({ books, scenarios }: PaperFacts): PaperBook[] {
  const anyApproved = books.some((book) => book.scenarios.length);
  const isShown = (name: string): boolean => !anyApproved || scenarios.some((one) => one.name === name);
  return books.map((book) => {
    const drafts = book.drafts
      .filter(({ name }) => isShown(name))
      .map((one) => ({ ...one, name: `${one.name} (draft)` }));
    return { ...book, scenarios: [...book.scenarios, ...drafts].sort((a, b) => b.loss - a.loss) };
  });
}

function lossesChart({ scenarios, currency, limits }: PaperBook): BarChart {
  const shown = scenarios.slice(0, MAX_ROWS);
  return {
    kind: 'bars',
    title:
      scenarios.length > shown.length
        ? `The worst ${shown.length} of ${count(scenarios.length)}`
        : 'Loss in each scenario',
    wide: true,
    categories: shown.map(({ name }) => name),
    axis: { label: 'Loss', format: (loss) => shortMoney(loss, currency) },
    series: [{ name: 'Loss', values: shown.map(({ loss }) => loss) }],
    marks: limits
      .filter(({ measure }) => !measure || measure === 'scenario')
      .map(({ name, limit }) => ({ label: name, x: limit })),
  };
}

const bankNotes = (books: readonly PaperBook[]): Block[] =>
  books.some(({ isBank }) => isBank) ? [{ kind: 'note', tone: 'warn', text: MARKET_VALUE_ONLY }] : [];

export function heatMapBlocks(facts: PaperFacts): Block[] {
  const books = withShownDrafts(facts).filter(({ scenarios }) => scenarios.length);
  if (!books.length) return [];
  if (facts.books.length === 1) return [...bankNotes(books), { kind: 'chart', chart: lossesChart(books[0]) }];
  const names = scenariosByHarm(books);
  const harmOf = ({ holds, scenarios, value }: PaperBook): number =>
    holds.length ? Infinity : scenarios[0].loss / Math.abs(value || 1);
  const shown = new Set(books.toSorted((a, b) => harmOf(b) - harmOf(a)).slice(0, MAX_COLUMNS));
  const table = heatMap(
    books.filter((book) => shown.has(book)),
    names.slice(0, MAX_ROWS),
    'share',
  );
  const cut = [
    names.length > MAX_ROWS && `These are the worst ${MAX_ROWS} of ${count(names.length)} scenarios.`,
    books.length > shown.size &&
      `${plural(books.length - shown.size, 'book that loses', 'books that lose')} less are left out.`,
  ];
  return [
    ...bankNotes(books),
    {
      kind: 'table',
      table: {
        ...table,
        title: 'Loss, as a share of each book’s value',
        caption: [table.caption, ...cut].filter(Boolean).join(' '),
      },
    },
  ];
}

function pathCharts({ path, currency, book }: PaperScenario): XyChart[] {
  if (!path) return [];
  const x = { label: capitalise(path.period), format: count, min: 0, max: path.losses.length };
  const fromToday = (values: number[]): [number, number][] => [0, ...values].map((value, k) => [k, value]);
  // Factors share a chart only where their moves are written in one unit.
  const unitOf = ({ factor }: (typeof path.factors)[number]): string => move(1, factor).replace(/[\d.,+−\s]/g, '');
  const alike = path.factors.filter((one) => unitOf(one) === unitOf(path.factors[0]));
  const chart = (title: string, format: (value: number) => string, series: XyChart['series']): XyChart => ({
    kind: 'xy',
    title,
    height: CHART_HEIGHT,
    x,
    y: { label: '', format },
    series,
  });
  const moves = alike.map(({ factor, moves }) => ({
    name: factor.name,
    type: 'line' as const,
    points: fromToday(moves),
  }));
  return [
    ...(alike.length
      ? [
          chart(
            alike.length > 1 ? 'The main factors’ paths' : `The path of ${alike[0].factor.name}`,
            (value) => move(value, alike[0].factor),
            moves,
          ),
        ]
      : []),
    chart(`${book}: loss`, (loss) => shortMoney(loss, currency), [
      { name: 'Loss', type: 'line', colour: 'loss', points: fromToday(path.losses) },
    ]),
  ];
}

/** Where the loss falls: by book in a firm, and by position in one book. */
function whereChart({ name, losers, currency }: PaperScenario, books: readonly PaperBook[]): Chart[] {
  const byBook = books.flatMap((book) => {
    const loss = [...book.scenarios, ...book.drafts].find((one) => one.name === name)?.loss;
    if (loss === undefined || book.holds.length) return [];
    const ofValue = book.value && book.value > 0 ? loss / book.value : null;
    return [
      {
        name: book.name,
        loss,
        ofValue,
        currency: book.currency,
        label: shortMoney(loss, book.currency) + (ofValue === null ? '' : ` (${share(ofValue)})`),
      },
    ];
  });
  // Amounts in several currencies cannot share an axis.
  const isShare = byBook.some((one) => one.currency !== currency);
  const bars =
    byBook.length > 1
      ? byBook.map(({ name, loss, ofValue, label }) => ({ name, label, size: isShare ? (ofValue ?? 0) : loss }))
      : losers.map(([name, loss]) => ({ name, label: shortMoney(loss, currency), size: loss }));
  const shown = bars.sort((a, b) => b.size - a.size).slice(0, 6);
  if (shown.length < 2) return [];
  return [
    {
      kind: 'bars',
      title: byBook.length > 1 ? 'Loss by book, and as a share of its value' : 'The largest losses',
      wide: true,
      height: 50 + 22 * shown.length,
      categories: shown.map((bar) => bar.name),
      axis: { label: '', format: isShare ? share : (loss) => shortMoney(loss, currency) },
      series: [{ name: 'Loss', values: shown.map(({ size }) => size), labels: shown.map(({ label }) => label) }],
    },
  ];
}

export function scenarioBlocks({ scenarios, books }: PaperFacts): Block[] {
  return scenarios.flatMap((scenario): Block[] => {
    const { name, standing, narrative, shocks, book, loss, losers, currency } = scenario;
    const story =
      narrative.length > MAX_NARRATIVE ? `${narrative.slice(0, MAX_NARRATIVE).replace(/\s\S*$/, '')}…` : narrative;
    const led = losers.length && loss > 0 ? `, led by ${losers[0][0]} (${shortMoney(losers[0][1], currency)})` : '';
    const coverage =
      books
        .flatMap((one) => (one.name === book ? [...one.scenarios, ...one.drafts] : []))
        .find((one) => one.name === name)?.coverage ?? 1;
    const basis = books.some((one) => one.name === book && one.isBank) ? ' in market value, before credit losses' : '';
    const charts = scenario.path ? pathCharts(scenario) : whereChart(scenario, books);
    return [
      {
        kind: 'item',
        title: name,
        detail: standing,
        text: `${story.replace(/\s+/g, ' ')} Main moves${scenario.path ? ', at its worst' : ''}: ${shocks}. ${book} ${describeLoss(loss, { currency })}${basis}${led}.`.trim(),
        caution:
          coverage < LOW_COVERAGE
            ? `It moves only ${coverageText(coverage)} of the book’s market risk, so the loss may be understated.`
            : undefined,
        charts,
      },
    ];
  });
}
