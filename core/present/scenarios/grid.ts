// Every scenario on every book.
import type { Limit } from '../../books/book.ts';
import type { LibraryScenario } from '../../scenarios/library.ts';
import { capitalise, percent, shortMoney } from '../format.ts';
import type { RichCell, Table } from '../table.ts';
import { coverageText, isLow } from './coverage.ts';
import { limitHeat, tightest } from './library.ts';
import { entryRows, foldPaths, stepOf } from './paths.ts';

export interface Grid {
  scenarios: (Pick<LibraryScenario, 'status' | 'sets' | 'horizon'> & { id: number; name: string; bookId: number })[];
  books: {
    id: number;
    name: string;
    currency: string | null;
    limits: Limit[];
    /** One for each scenario, or null where the book cannot be valued. */
    cells: { loss: number | null; coverage: number; partial: boolean; applies: boolean }[] | null;
    problem: string | null;
  }[];
}

function gridCell({ currency, limits, cells }: Grid['books'][number], s: number, when?: string): RichCell {
  const { loss = null, applies = true, coverage = 1 } = cells?.[s] ?? {};
  if (!applies) return { value: null, tone: 'muted' };
  if (loss === null) return { value: null, text: 'Not valued', tone: 'warn' };
  const note = [when, isLow({ coverage }) && `covers ${coverageText(coverage)}`].filter(Boolean).join(', ');
  if (loss < 0) return { value: loss, text: `Gains ${shortMoney(-loss, currency)}`, note, tone: 'muted' };
  const limit = tightest(limits);
  const text = shortMoney(loss, currency);
  if (!limit) return { value: loss, text, note };
  const used = loss / limit.loss;
  return { value: loss, text: `${text} · ${percent(used, 0)}`, note, heat: limitHeat(used), strong: used > 1 };
}

export interface GridRow {
  name: string;
  status: Grid['scenarios'][number]['status'];
  /** The book whose library it is in. */
  bookId: number;
  /** For each book, the place in the grid of the scenario, or of the path's worst period on that book. */
  places: number[];
}

export function gridRows({ scenarios, books }: Grid): GridRow[] {
  const all = scenarios.map((scenario, s) => ({ scenario, loss: null, s }));
  const entries = [...Map.groupBy(all, ({ scenario }) => scenario.bookId).values()].flatMap(foldPaths);
  return entryRows(entries).map(({ scenario: { name, status, bookId } }, e) => ({
    name,
    status,
    bookId,
    places: books.map(({ cells }) => {
      const lossAt = (s: number): number => cells?.[s].loss ?? -Infinity;
      return entries[e].steps.map(({ s }) => s).reduce((a, b) => (lossAt(b) > lossAt(a) ? b : a));
    }),
  }));
}

export function gridTable(grid: Grid): Table {
  return {
    title: 'Losses against limits',
    caption:
      'Each loss, and its share of the book’s tightest limit. Breaches are bold, and darker the larger. A path stands at its worst period. A dash means that the scenario moves nothing in the book.',
    columns: [
      { label: 'Scenario' },
      ...grid.books.map(({ name, currency }) => ({
        label: name,
        format: (loss: number) => shortMoney(loss, currency),
      })),
    ],
    rows: gridRows(grid).map(({ name, status, places }) => [
      { value: name, note: status === 'approved' ? undefined : capitalise(status) },
      ...grid.books.map((book, b) => gridCell(book, places[b], stepOf(grid.scenarios[places[b]])?.label)),
    ]),
  };
}
