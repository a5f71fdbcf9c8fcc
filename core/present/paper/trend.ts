// The paper's trend: value and VaR by month, and why VaR moved.
import type { PaperBook, PaperFacts } from '../../analyses/month-end/paper.ts';
import type { Chart } from '../chart.ts';
import { shortMoney } from '../format.ts';
import type { Block } from '../month-end/board-facts.ts';
import { changeWaterfall, hasMoved, inOrder } from '../month-end/change.ts';
import type { Table } from '../table.ts';
import { leadBook } from './first-page.ts';

const MAX_MONTHS = 6;
const MAX_BOOKS = 12;

function trendChart({ trend, currency, name }: PaperBook, title: string, key: 'value' | 'var'): Chart[] {
  const points = trend.flatMap((month): [string, number][] =>
    month.asOf && month[key] !== null ? [[month.asOf, month[key]]] : [],
  );
  if (points.length < 2) return [];
  const y = { label: '', format: (value: number) => shortMoney(value, currency) };
  return [
    {
      kind: 'xy',
      title: `${name}: ${key === 'var' ? title : title.toLowerCase()}`,
      height: 200,
      x: { label: '', type: 'category' },
      y,
      series: [{ name: title, type: 'bar', colour: 0, points }],
    },
  ];
}

function varTable(books: readonly PaperBook[]): Table {
  const dates = [...new Set(books.flatMap(({ trend }) => trend.flatMap(({ asOf }) => asOf ?? [])))]
    .sort()
    .slice(-MAX_MONTHS);
  return {
    title: 'VaR at each month end',
    columns: [{ label: 'Book' }, ...dates.map((label) => ({ label, format: String }))],
    rows: books.map(({ name, trend, currency, holds }) => {
      const values = dates.map((date) => trend.find(({ asOf }) => asOf === date)?.var ?? null);
      return [
        { value: name, strong: holds.length > 0 },
        ...values.map((value) => (value === null ? null : { value, text: shortMoney(value, currency) })),
      ];
    }),
  };
}

export function trendBlocks(facts: PaperFacts): Block[] {
  const lead = leadBook(facts);
  const books = facts.books.filter(({ trend }) => trend.length > 1).slice(-MAX_BOOKS);
  const charts = lead ? [...trendChart(lead, 'Value', 'value'), ...trendChart(lead, 'VaR', 'var')] : [];
  const moved = lead?.change && inOrder(lead.change.changes).find(hasMoved);
  return [
    ...(charts.length ? [{ kind: 'charts' as const, charts }] : []),
    ...(moved && lead.change
      ? [{ kind: 'chart' as const, chart: { ...changeWaterfall(moved, lead.change), wide: true, height: 150 } }]
      : []),
    ...(books.length > 1 ? [{ kind: 'table' as const, table: varTable(books) }] : []),
  ];
}
