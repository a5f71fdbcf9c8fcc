// How far the paper's figures can be trusted: backtests, and the caveats that bear most on them.
import type { PaperBook, PaperFacts } from '../../analyses/month-end/paper.ts';
import { caveatsOf, rankCaveats, UNCODED } from '../../caveat.ts';
import type { BacktestRecord } from '../../methods/backtest/record.ts';
import { capitalise, count, plural } from '../format.ts';
import type { Block } from '../month-end/board-facts.ts';
import { rejectedTests } from '../risk/record.ts';
import type { Cell, Table } from '../table.ts';

const MAX_CAVEATS = 8;
const MAX_BOOKS = 14;

function backtestRow(book: PaperBook): Cell[] {
  const record = book.runs.find(({ kind }) => kind === 'backtest')?.result as BacktestRecord | undefined;
  if (!record) return [book.name, book.terms, null, { value: 'Not tested', tone: 'muted' }, null];
  const { zone, breaches, observations } = record.light ?? record;
  const tone = zone === 'green' ? 'good' : zone === 'red' ? 'bad' : 'warn';
  const rejected = rejectedTests(record).join(', and ');
  return [
    book.name,
    book.terms,
    `${count(breaches)} in ${count(observations)}`,
    { value: capitalise(zone), tone },
    rejected ? capitalise(rejected) : 'No fault found',
  ];
}

export function trustBlocks({ books }: PaperFacts): Block[] {
  const withVar = books.filter((book) => book.var !== null).slice(-MAX_BOOKS);
  const backtests: Table = {
    title: 'Backtests of VaR',
    caption: 'A breach is a loss beyond the VaR forecast for it. The zone is Basel’s, for the latest dates.',
    columns: ['Book', 'VaR', 'Latest breaches', 'Zone', 'Over the whole history'].map((label) => ({ label })),
    rows: withVar.map(backtestRow),
  };
  // A group repeats its members' caveats, so only its own are listed.
  const all = books.flatMap((book) =>
    [...book.caveats, ...book.runs.filter(({ kind }) => kind === 'projection').flatMap((run) => caveatsOf(run))]
      .filter(({ code, severity }) => severity !== 'low' && (!book.holds.length || code.startsWith('member-')))
      .map((caveat) => ({ ...caveat, book: book.name })),
  );
  // One of each kind is given in full, with the other books that have the like.
  const kinds = Map.groupBy(rankCaveats(all) as typeof all, ({ code, message }) =>
    code === UNCODED ? message.replace(/"[^"]*"|[\d.,-]+/g, '').slice(0, 60) : code,
  );
  const distinct = [...kinds.values()].map(([first, ...rest]) => {
    const others = [...new Set(rest.map(({ book }) => book))].filter((name) => name !== first.book);
    const alike = others.length
      ? ` The like applies to ${others.length > 3 ? plural(others.length, 'other book') : new Intl.ListFormat('en-GB').format(others)}.`
      : '';
    return { ...first, message: books.length > 1 ? `${first.book}: ${first.message}${alike}` : first.message };
  });
  const shown = rankCaveats(distinct).slice(0, MAX_CAVEATS);
  const cautions = [
    ...(books.some(({ isSynthetic }) => isSynthetic) ? ['Some or all of the market data is synthetic.'] : []),
    ...books.flatMap(({ name, problem, isVarOutOfDate }) =>
      problem
        ? `${name} cannot be valued. ${problem}`
        : isVarOutOfDate
          ? `The VaR of ${name} is out of date, and is left out.`
          : [],
    ),
  ];
  return [
    {
      kind: 'note',
      text: 'The books are held as they stand, with no trading during a scenario. VaR comes from each book’s market history, and cannot see a risk that this history lacks. Scenarios are judgements, and not forecasts.',
    },
    ...(withVar.length ? [{ kind: 'table' as const, table: backtests }] : []),
    ...cautions.map((text): Block => ({ kind: 'note', text, tone: 'warn' })),
    ...shown.map(({ message, severity }): Block => ({
      kind: 'note',
      text: message,
      tone: severity === 'high' ? 'warn' : undefined,
    })),
    ...(distinct.length > shown.length
      ? [
          {
            kind: 'note' as const,
            text: `The pack’s appendices list ${plural(distinct.length - shown.length, 'lesser caveat')}.`,
          },
        ]
      : []),
  ];
}
