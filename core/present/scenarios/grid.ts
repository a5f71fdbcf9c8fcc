// Every scenario on every book.
import type { Limit } from '../../books/book.ts';
import type { LibraryScenario } from '../../scenarios/library.ts';
import { percent, shortMoney } from '../format.ts';
import type { RichCell, Table } from '../table.ts';
import { coverageText, isLow } from './coverage.ts';
import { limitHeat, statusCell, tightest } from './library.ts';

export interface Grid {
  scenarios: (Pick<LibraryScenario, 'status' | 'stage' | 'sets' | 'horizon'> & {
    id: number;
    name: string;
    /** Null for the house. */ bookId: number | null;
  })[];
  books: {
    id: number;
    name: string;
    currency: string | null;
    limits: Limit[];
    /** One for each scenario, or null where the book cannot be valued. */
    cells:
      | {
          loss: number | null;
          coverage: number;
          partial: boolean;
          applies: boolean;
          /** A path's worst period. */ worstIn?: string;
        }[]
      | null;
    problem: string | null;
  }[];
}

export function gridCell({ currency, limits, cells }: Grid['books'][number], s: number): RichCell {
  const { loss = null, applies = true, coverage = 1, worstIn: when } = cells?.[s] ?? {};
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

export interface GridOptions {
  /** By book's id. With these, losses are shown as shares of value. */
  values?: ReadonlyMap<number, number | null>;
  /** The books that a total adds up, if they are in one currency. */
  summed?: readonly number[];
}

/** Null where a book cannot be valued. Paths are left out too, since their worst periods differ from book to book. */
function totalLoss(books: Grid['books'], s: number): number | null {
  const cells = books.map((book) => book.cells?.[s]);
  if (new Set(cells.flatMap((cell) => cell?.worstIn ?? [])).size > 1) return null;
  return cells.every((cell) => cell && (cell.loss !== null || !cell.applies))
    ? cells.reduce((total, cell) => total + (cell?.loss ?? 0), 0)
    : null;
}

export function gridTable(grid: Grid, { values, summed = [] }: GridOptions = {}): Table {
  const parts = grid.books.filter(({ id }) => summed.includes(id));
  const hasTotal = parts.length > 1 && new Set(parts.map(({ currency }) => currency)).size === 1;
  const ofValue = (cell: RichCell, books: Grid['books']): RichCell => {
    const value = books.reduce((total, { id }) => total + (values?.get(id) ?? NaN), 0);
    return typeof cell.value === 'number' && value > 0
      ? { ...cell, value: cell.value / value, text: percent(cell.value / value, 1) }
      : cell;
  };
  return {
    title: 'Losses against limits',
    caption: `Each loss${values ? ', as a share of the book’s value' : ', and its share of the book’s tightest limit'}. Breaches are bold, and darker the larger. A path stands at its worst period. A dash means that the scenario moves nothing in the book.`,
    columns: [
      { label: 'Scenario' },
      ...grid.books.map(({ name, currency }) => ({
        label: name,
        format: (loss: number) => shortMoney(loss, currency),
      })),
      ...(hasTotal ? [{ label: 'All portfolios', format: (loss: number) => shortMoney(loss, parts[0].currency) }] : []),
    ],
    rows: grid.scenarios.map((scenario, s) => [
      { value: scenario.name, note: scenario.status === 'approved' ? undefined : statusCell(scenario).value },
      ...grid.books.map((book) => ofValue(gridCell(book, s), [book])),
      ...(hasTotal ? [ofValue({ value: totalLoss(parts, s) }, parts)] : []),
    ]),
  };
}
