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
    rows: grid.scenarios.map((scenario, s) => [
      { value: scenario.name, note: scenario.status === 'approved' ? undefined : statusCell(scenario).value },
      ...grid.books.map((book) => gridCell(book, s)),
    ]),
  };
}
