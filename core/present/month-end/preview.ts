// What a roll would change, before it does.
import type { RollPreview } from '../../analyses/month-end/preview.ts';
import { capitalise, number, plural } from '../format.ts';
import type { Figure, Presentation } from '../presentation.ts';
import type { Table } from '../table.ts';
import { longDate } from './scale.ts';

const labelled = (...labels: string[]): Table['columns'] => labels.map((label) => ({ label }));
const exactly = (value: number): string => number(value, 10);

export function presentPreview({ asOf, prices, holdings, isNew }: RollPreview): Presentation {
  const trades = holdings?.trades ?? [];
  const traded = (kind: string): number => trades.filter((trade) => trade.kind === kind).length;
  const restated = prices.reduce((sum, one) => sum + one.restated, 0);
  const unpriced = holdings?.unpriced ?? [];
  const dates = Math.max(0, ...prices.map(({ rows, isNew }) => (isNew ? 0 : rows)));
  const figure = (label: string, value: number, warn = false): Figure => ({
    label,
    value,
    text: number(value),
    ...(warn && value > 0 && { tone: 'warn' }),
  });
  const tables: Table[] = [
    {
      title: 'Prices',
      columns: labelled('File', 'Goes into', 'New dates', 'Restated', 'Up to'),
      rows: prices.map((one) => [
        one.file,
        one.isNew ? `${one.dataSet} (new)` : one.dataSet,
        one.rows,
        one.restated,
        one.after,
      ]),
    },
    {
      title: 'Restated prices',
      caption: 'The new values are taken. Earlier months keep the old ones.',
      columns: [...labelled('Series', 'Date'), { label: 'Was', format: exactly }, { label: 'Now', format: exactly }],
      rows: prices.flatMap((one) =>
        one.restatements.map(({ factor, date, before, after }) => [factor, date, before, after]),
      ),
    },
    {
      title: `Positions, from ${holdings?.files.join(' and ')}`,
      caption: 'Sizes are in each position’s own currency: its value, or the notional of a bond.',
      columns: [...labelled('Position', 'Change'), { label: 'Was', format: number }, { label: 'Now', format: number }],
      rows: trades.map(({ name, kind, before, after }) => [name, capitalise(kind), before, after]),
    },
    {
      title: 'Holdings with no history',
      caption:
        'Each moves with its stand-in, plus a risk of its own. Add its prices to these files to use them instead.',
      columns: [...labelled('Position', 'Moves with'), { label: 'Value', format: number }],
      rows: unpriced.map(({ name, proxy, value }) => [name, proxy, value]),
    },
  ];
  const moves = asOf.after && asOf.after !== asOf.before;
  const date = moves
    ? `The valuation date moves ${asOf.before ? `from ${longDate(asOf.before)} ` : ''}to ${longDate(asOf.after as string)}`
    : `The valuation date stays${asOf.after ? ` at ${longDate(asOf.after)}` : ''}`;
  const held = holdings
    ? `the book will hold ${plural(holdings.positions, 'position')}`
    : 'the holdings stay as they are';
  return {
    label: 'What will change',
    headline: isNew ? `${date}, and ${held}.` : 'The workspace already has all that these files bring.',
    figures: [
      ...(prices.length ? [figure('New dates', dates), figure('Restated prices', restated, true)] : []),
      ...(holdings
        ? [
            figure('Bought', traded('bought')),
            figure('Sold', traded('sold')),
            figure('Changed in size', traded('changed')),
            figure('With no history', unpriced.length, true),
          ]
        : []),
    ],
    charts: [],
    tables: tables.filter(({ rows }) => rows.length),
    note: '',
  };
}
