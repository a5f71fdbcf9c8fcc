// Every scenario on every book.
import type { ApiOutput } from '../../service/api/index.ts';
import { capitalise, percent, shortMoney } from '../format.ts';
import { limitTone } from '../shared.ts';
import type { RichCell, Table } from '../table.ts';
import { coverageText, isLow } from './coverage.ts';
import { STATUS_TONES, tightest } from './library.ts';

export type Grid = ApiOutput<'scenarios.grid'>;

function gridCell({ currency, limits, cells }: Grid['books'][number], s: number): RichCell {
  const { loss = null, applies = true, partial = false, coverage = 1 } = cells?.[s] ?? {};
  if (!applies) return { value: null, tone: 'muted' };
  if (loss === null) return { value: null, text: 'Not valued', tone: 'warn' };
  const [limit, text] = [
    tightest(limits),
    shortMoney(loss, currency) +
      (partial ? '*' : '') +
      (isLow({ coverage }) ? ` (covers ${coverageText(coverage)})` : ''),
  ];
  if (!limit) return { value: loss, text };
  const used = Math.max(0, loss / limit.loss);
  return {
    value: loss,
    text: `${text} · ${percent(used, 0)}`,
    heat: Math.min(1, used),
    strong: limitTone(used) === 'bad',
  };
}

export function gridTable({ scenarios, books }: Grid): Table {
  return {
    title: 'Losses against limits',
    caption:
      'Shading and percentages show the share of each book’s tightest limit; breaches are bold. * The book does not follow some of the scenario’s factors. A dash means that it follows none.',
    columns: [
      { label: 'Scenario' },
      { label: 'Status' },
      ...books.map(({ name, currency }) => ({ label: name, format: (loss: number) => shortMoney(loss, currency) })),
    ],
    rows: scenarios.map(({ name, status }, s) => [
      name,
      { value: capitalise(status), tone: STATUS_TONES[status] },
      ...books.map((book) => gridCell(book, s)),
    ]),
  };
}
