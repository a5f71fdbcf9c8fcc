// A group's body as it is stored, which only refers to its members, and as it is read, with their positions in it.
import type { Portfolio } from '../core/books/book.ts';
import { mergeBooks } from '../core/books/group.ts';
import type { BookBody } from './books.ts';

/** Without all that follows from the members. */
export function storedGroup(body: BookBody): BookBody {
  if (!body.members) return body;
  const { currency, limits, benchmark } = body.book as Portfolio;
  const { asOf: _asOf, to: _to, proxies: _proxies, ...history } = body.history;
  return {
    ...body,
    book: { kind: 'portfolio', currency, limits, benchmark, positions: [] },
    history,
    preferredData: [],
    dated: undefined,
  };
}

const latest = (dates: readonly (string | undefined)[]): string | undefined => dates.filter(Boolean).sort().at(-1);

/** The group on the latest date at which any member is fixed, with every member's proxies and preferred data. */
export function composeGroup(own: BookBody, members: readonly BookBody[]): BookBody {
  const { currency, limits, benchmark } = own.book as Portfolio;
  const books = members.map(({ name, book, history, dated }, m) => ({
    // Two books may share a name, and two members may not.
    name: members.findIndex((other) => other.name === name) === m ? name : `${name} (${m + 1})`,
    book: book as Portfolio,
    holdingsOn: dated?.holdingsOn ?? history.asOf ?? history.to,
    frequency: history.frequency,
  }));
  const asOf = latest(members.map(({ history }) => history.asOf));
  const to = latest(
    members.map(({ history }) => history.to && (history.asOf && history.to === history.asOf ? asOf : history.to)),
  );
  const proxies = [
    ...new Map(members.flatMap(({ history }) => history.proxies ?? []).map((proxy) => [proxy.factor, proxy])).values(),
  ];
  return {
    ...own,
    book: mergeBooks({ currency, limits, benchmark }, books),
    history: {
      ...storedGroup(own).history,
      ...(asOf && { asOf }),
      ...(to && { to }),
      ...(proxies.length && { proxies }),
    },
    preferredData: [...new Set(members.flatMap(({ preferredData }) => preferredData))],
  };
}
