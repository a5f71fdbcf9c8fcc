// Where a book stands before an update: its recorded months, and the state that its figures were last seen in.
import type { Stored } from '../../../db/versioned.ts';
import type { BookBody, Workspace } from '../../../db/workspace.ts';
import { partNames } from '../../books/book.ts';
import { dayToIso, isoToDay } from '../../market/calendar.ts';
import { latestDay } from '../../market/market.ts';
import { BOOK_ALONE, dataFor } from '../studies/subjects.ts';
import { type Month, monthsOf } from './history.ts';
import { unlessUnsuited } from './measure.ts';
import { type BookSnapshot, lastSeen, storedView, subjectOf } from './views.ts';

export interface BookState {
  book: Stored<BookBody>;
  /** The date at which its positions are stated. Null where its data has no dates, or is missing. */
  asOf: string | null;
  /** Oldest first. Before the first update, the only one is the book as it was last seen, which has no record. */
  months: DatedMonth[];
}

export interface DatedMonth extends Pick<Month, 'asOf' | 'holdingsOn' | 'book' | 'data' | 'runIds' | 'rollId'> {
  closed?: Month['closed'];
  wasRestated: boolean;
  holdingsFiles?: string[];
}

export const hasParts = ({ body }: Stored<BookBody>): boolean => !!body.book && partNames(body.book).length > 0;

/** The last date, up to `to`, on which any of the book's factors has a level. */
export async function lastPriced(workspace: Workspace, view: BookSnapshot, to?: string): Promise<string | null> {
  const sourced = await unlessUnsuited(subjectOf(workspace, view, BOOK_ALONE));
  const day = sourced && latestDay(sourced.subject.data, to ? isoToDay(to) : Infinity);
  return day === null ? null : dayToIso(day);
}

async function valuationDateOf(workspace: Workspace, view: BookSnapshot): Promise<string | null> {
  const { asOf, to } = view.body.history;
  return asOf ?? lastPriced(workspace, view, to);
}

export async function stateOf(workspace: Workspace, book: Stored<BookBody>): Promise<BookState> {
  const months = monthsOf(workspace, book.id).map((month): DatedMonth => ({
    ...month,
    wasRestated: !!month.earlierVersions,
  }));
  const seen = lastSeen(workspace, book.id, dataFor(workspace, book.body));
  // Prices that were appended since then have not moved the positions, which are still stated at the old date.
  const { sets } = storedView(workspace, seen.book, seen.data);
  const added = dataFor(workspace, book.body).filter(({ id }) => !sets.some((set) => set.id === id));
  const asOf = await valuationDateOf(workspace, { body: book.body, sets: [...sets, ...added] });
  if (months.length) return { book, asOf, months };
  const seenOn = await valuationDateOf(workspace, storedView(workspace, seen.book, seen.data));
  return { book, asOf, months: [{ asOf: seenOn, ...seen, runIds: [], rollId: null, wasRestated: false }] };
}

/** The book fixed at a valuation date, so that later prices cannot re-date it. A history that the user ended earlier stays so. */
export function pinnedAt(body: BookBody, date: string | null, statedAt: string | null): BookBody {
  if (!date) return body;
  const { to } = body.history;
  const endsEarlier = to && statedAt && to < statedAt && to < date;
  return { ...body, history: { ...body.history, asOf: date, to: endsEarlier ? to : date } };
}

type Managed = 'dated' | 'members' | 'breachComments';

/** An edit keeps what other procedures manage. If it changes the valuation date, the history's end goes with it. */
export function asEdited(
  stored: BookBody | null,
  given: Omit<BookBody, Managed> & Partial<Record<Managed, unknown>>,
): BookBody {
  const { dated, members, breachComments, history } = stored ?? {};
  const isPinned = dated && history?.to === history?.asOf && given.history.to === history?.to;
  return {
    ...given,
    history: isPinned ? { ...given.history, to: given.history.asOf } : given.history,
    dated,
    members,
    breachComments,
  };
}
