import type { Book } from '../../../core/books/book.ts';
import type { Built } from '../../../core/books/build/from-debts.ts';
import type { ImportMethod } from '../../../core/books/build/import-methods.ts';
import { type Interbank, joinDebts } from '../../../core/books/build/join-debts.ts';
import type { ApiOutput } from '../../lib/api.ts';

export type HoldingsReading = ApiOutput<'books.get'>['body']['holdingsReading'];

/** What a desk would choose: a decade, which no young holding shortens. */
export const NEW_HISTORY = { years: 10, extend: true };

/** The history of a book that is valued on its holdings' date. It ends then, so no figure uses what came later. */
export const historyOn = <History extends object>(
  history: History,
  { valuedOn, mustState }: ApiOutput<'books.build'>,
): History => (mustState ? { ...history, asOf: valuedOn, to: valuedOn } : history);

/** A network with new debts and its own balance sheets, or with new balance sheets and its own debts. */
export function joinedTo(
  network: Interbank,
  built: Built<Book>,
  recipe: ImportMethod,
): Pick<Built<Book>, 'book' | 'assumptions'> {
  const made = built.book as Interbank;
  const { banks } = recipe === 'totals' ? joinDebts(made, network) : joinDebts(network, made);
  const joined =
    'The debts are those listed, in place of any that were assumed. Each bank keeps its total assets and its capital.';
  return { book: { ...network, banks }, assumptions: [joined] };
}
