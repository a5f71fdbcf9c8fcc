// What a month-end update would change, before it does.
import type { BookPreview, RollPreview } from '../../analyses/month-end/preview.ts';
import { capitalise, number, plural } from '../format.ts';
import type { Figure, Presentation } from '../presentation.ts';
import type { Table } from '../table.ts';
import { longDate } from './scale.ts';
import { listNames } from '../../errors.ts';

const labelled = (...labels: string[]): Table['columns'] => labels.map((label) => ({ label }));
const exactly = (value: number): string => number(value, 10);

function describeBook({ asOf, holdings, months, waiting }: BookPreview): string {
  const moves = asOf.after && asOf.after !== asOf.before;
  const date = moves
    ? `The valuation date moves ${asOf.before ? `from ${longDate(asOf.before)} ` : ''}to ${longDate(asOf.after as string)}`
    : `The valuation date stays${asOf.after ? ` at ${longDate(asOf.after)}` : ''}`;
  const earlier = months.filter((month) => month.asOf && month.asOf !== asOf.after && month.holdingsOn === month.asOf);
  const isLatest = holdings && months.some((month) => month.asOf === asOf.after);
  const sentences = [
    `${date}${isLatest ? `, and the book will hold ${plural(holdings.positions, 'position')}` : ''}.`,
    ...earlier.map((month) => `The holdings of ${longDate(month.asOf as string)} go into the history.`),
    ...waiting.map(
      ({ file, asOf }) => `${file} waits for the ${asOf ? `prices of ${longDate(asOf)}` : 'next prices'}.`,
    ),
    holdings?.kept.length && `The book keeps ${listNames(holdings.kept, 4)}, which the file does not list.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

function booksTable(books: readonly BookPreview[]): Table {
  const holdingsOf = ({ holdings, waiting, months, isGroup }: BookPreview): string =>
    [
      isGroup
        ? 'Those of its books'
        : holdings
          ? holdings.files.join(', ')
          : months.length
            ? 'Carried forward'
            : 'Unchanged',
      ...waiting.map(({ file }) => `${file} waits for prices`),
      holdings?.kept.length && `keeps ${listNames(holdings.kept, 2)}`,
      months.some(({ isRestatement }) => isRestatement) && 'a restatement',
    ]
      .filter(Boolean)
      .join('; ');
  return {
    title: 'Books',
    columns: labelled('Book', 'From', 'To', 'Holdings'),
    rows: books.length > 1 ? books.map((book) => [book.name, book.asOf.before, book.asOf.after, holdingsOf(book)]) : [],
  };
}

export function presentPreview({ prices, books, isNew }: RollPreview): Presentation {
  const several = books.length > 1;
  const taken = books.flatMap(({ name, holdings }) => (holdings ? [{ book: several ? [name] : [], ...holdings }] : []));
  const bookColumn = labelled(...(several ? ['Book'] : []));
  const trades = taken.flatMap(({ book, trades }) => trades.map((trade) => ({ book, ...trade })));
  const traded = (kind: string): number => trades.filter((trade) => trade.kind === kind).length;
  const restated = prices.reduce((sum, one) => sum + one.restated, 0);
  const unpriced = taken.flatMap(({ book, unpriced }) => unpriced.map((one) => ({ book, ...one })));
  const dates = Math.max(0, ...prices.map(({ rows, isNew }) => (isNew ? 0 : rows)));
  const figure = (label: string, value: number, warn = false): Figure => ({
    label,
    value,
    text: number(value),
    ...(warn && value > 0 && { tone: 'warn' }),
  });
  const tables: Table[] = [
    booksTable(books),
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
      title: several ? 'Trades' : `Trades, from ${taken.at(0)?.files.join(' and ')}`,
      caption:
        'Sizes are quantities or notionals. Where a file gives only market values, they are values at the new prices.',
      columns: [
        ...bookColumn,
        ...labelled('Position', 'Change'),
        { label: 'Was', format: number },
        { label: 'Now', format: number },
      ],
      rows: trades.map(({ book, name, kind, before, after }) => [...book, name, capitalise(kind), before, after]),
    },
    {
      title: 'Holdings with no history',
      caption: 'Each moves with its proxy, plus a risk of its own. Add its prices to these files to use them instead.',
      columns: [...bookColumn, ...labelled('Position', 'Moves with'), { label: 'Value', format: number }],
      rows: unpriced.map(({ book, name, proxy, value }) => [...book, name, proxy, value]),
    },
  ];
  const updated = books.filter(({ months }) => months.length).length;
  const headline = several
    ? `${updated} of ${plural(books.length, 'book')} will be updated.`
    : books.length
      ? describeBook(books[0])
      : 'The prices will be added. No book uses them.';
  return {
    label: 'What will change',
    headline: isNew ? headline : 'The workspace already has all that these files bring.',
    figures: [
      ...(prices.length ? [figure('New dates', dates), figure('Restated prices', restated, true)] : []),
      ...(taken.length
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
