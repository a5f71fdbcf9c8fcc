// The firm at a glance: each book's figures, and each scenario's loss on each book.
import type { BookSummary } from '../../analyses/month-end/summary.ts';
import { moneyFormats, percent, plural, share, shortMoney } from '../format.ts';
import { longDate } from '../month-end/scale.ts';
import type { Figure } from '../presentation.ts';
import type { Cell, RichCell, Table } from '../table.ts';
import { describeUse, useCell, worstUse } from './limits.ts';

/** The group that holds the most of the other books, if there is one. Its figures are the firm's. */
export const totalOf = <Summary extends BookSummary>(books: readonly Summary[]): Summary | undefined =>
  books
    .filter(({ holds }) => holds.length)
    .toSorted((a, b) => b.holds.length - a.holds.length)
    .at(0);

/** The books, and then the groups. */
export const inOrder = <Summary extends BookSummary>(books: readonly Summary[]): Summary[] =>
  books.toSorted((a, b) => a.holds.length - b.holds.length);

export const breachesOf = <Summary extends BookSummary>(books: readonly Summary[]): Summary[] =>
  books.filter(({ limits }) => limits.some(({ status }) => status === 'red'));

export function describeFirm(books: readonly BookSummary[]): string {
  const total = totalOf(books);
  const breached = breachesOf(books);
  const short = (value: number): string => shortMoney(value, total?.currency);
  const worth = total?.value
    ? `${total.name} is worth ${short(total.value)}${total.var === null ? '' : `, with a VaR of ${short(total.var)}`}. `
    : '';
  const uses = books.flatMap(({ limits }) => limits);
  if (breached.length === 1)
    return `${worth}${breached[0].name} breaches a limit: ${describeUse(worstUse(breached[0].limits) as (typeof uses)[number])}`;
  if (breached.length)
    return `${worth}${plural(breached.length, 'book')} breach a limit: ${new Intl.ListFormat('en-GB').format(breached.slice(0, 6).map(({ name }) => name))}${breached.length > 6 ? ', among others' : ''}.`;
  const unmeasured = uses.filter(({ status }) => !status).length;
  return `${worth}${!uses.length ? 'No book has a limit.' : unmeasured ? `No breach is known, but ${plural(unmeasured, 'limit is', 'limits are')} not measured.` : 'Every book is within its limits.'}`;
}

export function firmFigures(books: readonly BookSummary[]): Figure[] {
  const total = totalOf(books);
  if (!total) return [];
  const amount = (label: string, value: number | null | undefined, detail?: string): Figure[] =>
    typeof value === 'number' ? [{ label, value, text: shortMoney(value, total.currency), detail }] : [];
  const undiversified = total.undiversifiedVar;
  const worst = total.scenarios.at(0);
  return [
    ...amount('Value', total.value, total.asOf ? `On ${longDate(total.asOf)}` : undefined),
    ...amount('VaR', total.var, total.terms),
    ...(undiversified && total.var !== null
      ? amount(
          'Diversification',
          undiversified - total.var,
          `Against ${shortMoney(undiversified, total.currency)} for the books apart`,
        )
      : []),
    ...amount('Worst scenario', worst?.loss, worst?.name),
  ];
}

/** Written as in a sentence, so that one figure never has two roundings on a page. */
const amountCells = (books: readonly BookSummary[], of: (book: BookSummary) => number | null): RichCell[] =>
  books.map((book) => {
    const value = of(book);
    return { value, text: value === null ? undefined : shortMoney(value, book.currency) };
  });

/** The section of a book that each column of `booksTable` opens. */
export const BOOK_COLUMNS = ['overview', 'holdings', 'risk', 'history', 'library', 'library', 'manage'];

/** A group can only use the dates that all its books share, so its VaR may rest on less history than theirs. */
function historyNote(books: readonly BookSummary[]): string {
  const total = totalOf(books);
  const longer = books.filter(
    ({ bookId, historyFrom }) =>
      total?.holds.includes(bookId) && historyFrom && historyFrom.slice(0, 7) < (total.historyFrom ?? '').slice(0, 7),
  );
  if (!total?.historyFrom || !longer.length) return '';
  return ` The VaR and diversification of ${total.name} use only the history from ${longDate(total.historyFrom)}, which all its books share; ${plural(longer.length, 'book has', 'books have')} more.`;
}

export function booksTable(books: readonly BookSummary[]): Table {
  const values = amountCells(books, ({ value }) => value);
  const vars = amountCells(books, (book) => book.var);
  const losses = amountCells(books, ({ scenarios }) => scenarios.at(0)?.loss ?? null);
  const dates = new Set(books.map(({ asOf }) => asOf));
  const terms = new Set(books.flatMap((book) => (book.var === null ? [] : book.terms)));
  const usualStart = books
    .flatMap(({ previous }) => previous?.asOf ?? [])
    .sort()
    .at(-1);
  const changeOf = ({ var: now, previous }: BookSummary): Cell => {
    const change = now !== null && previous?.var ? now / previous.var - 1 : null;
    const since = previous?.asOf && previous.asOf !== usualStart ? ` since ${previous.asOf}` : '';
    return change === null ? null : { value: change, text: `${change > 0 ? '+' : ''}${share(change)}${since}` };
  };
  return {
    title: 'Books',
    caption: `The change is in VaR, from the previous month end.${terms.size === 1 ? ` VaR is at ${[...terms][0]}.` : ''}${historyNote(books)}`,
    columns: [
      { label: 'Book' },
      ...['Value', 'VaR', 'Change', 'Worst loss'].map((label) => ({ label, format: String })),
      { label: 'Worst scenario' },
      { label: 'Limit used', format: percent },
    ],
    rows: books.map((book, b) => [
      { value: book.name, strong: book.holds.length > 0, note: dates.size > 1 ? (book.asOf ?? undefined) : undefined },
      book.problem ? { value: null, text: 'Cannot be valued', tone: 'bad' } : values[b],
      book.var === null
        ? { value: null, text: book.isVarOutOfDate ? 'Out of date' : 'Not run', tone: 'muted' }
        : { ...vars[b], note: terms.size > 1 ? book.terms : undefined },
      changeOf(book),
      losses[b],
      book.scenarios.at(0)?.name ?? null,
      book.limits.length ? useCell(worstUse(book.limits)) : { value: null, text: 'No limit', tone: 'muted' },
    ]),
  };
}

/** The scenarios' names, the worst for the firm first. Without a group, that is by the largest share of any book's value. */
export function scenariosByHarm(books: readonly BookSummary[]): string[] {
  const total = totalOf(books);
  const harms = new Map<string, number>();
  for (const { scenarios, value } of books)
    for (const { name, loss } of scenarios)
      harms.set(name, Math.max(harms.get(name) ?? -Infinity, value ? loss / Math.abs(value) : 0));
  for (const { name, loss } of total?.scenarios ?? []) harms.set(name, loss / Math.abs(total?.value || 1));
  return [...harms].sort((a, b) => b[1] - a[1]).map(([name]) => name);
}

/** A row for each of `names`, and a column for each book. Shading is by the share of the book's value. */
export function heatMap(books: readonly BookSummary[], names: readonly string[], unit: 'money' | 'share'): Table {
  const byName = books.map(({ scenarios }) => new Map(scenarios.map((one) => [one.name, one.loss])));
  const shareOf = (name: string, b: number): number | null => {
    const loss = byName[b].get(name);
    const { value } = books[b];
    return loss !== undefined && value && value > 0 ? loss / value : null;
  };
  const darkest = names.reduce(
    (most, name) => books.reduce((own, _, b) => Math.max(own, shareOf(name, b) ?? 0), most),
    1e-9,
  );
  const formats = books.map((book) => moneyFormats(book).short);
  return {
    title: 'Scenario losses',
    caption: 'A gain is a negative loss. A dash means that the book does not have the scenario.',
    columns: [
      { label: 'Scenario' },
      ...books.map(({ name }, b) => ({ label: name, format: unit === 'share' ? share : formats[b] })),
    ],
    rows: names.map((name) => [
      name,
      ...books.map((_, b): Cell => {
        const ofValue = shareOf(name, b);
        const loss = byName[b].get(name);
        if (loss === undefined) return null;
        const heat = Math.max(0, (0.75 * (ofValue ?? 0)) / darkest);
        return unit === 'share' && ofValue !== null
          ? { value: ofValue, heat }
          : { value: loss, text: formats[b](loss), heat };
      }),
    ]),
  };
}
