// The log of breaches: every limit that was red at a month end, or is now, with the comment made on it.
import type { Workspace } from '../../../db/workspace.ts';
import type { BookSummary, Breach } from '../../analyses/month-end/summary.ts';
import { limitUsesOf } from '../../present/month-end/history.ts';
import { monthsOf } from '../roll/history.ts';

/** Newest first. The book as it stands speaks for its own month, unless that is closed. */
export function breachesOf(workspace: Workspace, { bookId, asOf, limits }: BookSummary): Breach[] {
  const { breachComments = [] } = workspace.books.get(bookId).body;
  const months = monthsOf(workspace, bookId).filter((month) => month.asOf !== asOf || month.closed);
  const dated = months.map((month) => ({ asOf: month.asOf, uses: limitUsesOf(month) }));
  const recorded = dated.find((month) => month.asOf === asOf)?.uses.filter(({ status }) => status === 'red') ?? [];
  dated.push({ asOf, uses: limits.filter(({ name }) => !recorded.some((use) => use.name === name)) });
  return dated.reverse().flatMap(({ asOf, uses }) =>
    uses
      .filter(({ status }) => status === 'red')
      .map((use) => ({
        ...use,
        asOf,
        comment: breachComments.find((one) => one.asOf === asOf && one.limit === use.name)?.text ?? '',
      })),
  );
}

/** An empty text removes the comment. */
export function commentOnBreach(
  workspace: Workspace,
  bookId: number,
  comment: { asOf: string | null; limit: string; text: string },
): void {
  const book = workspace.books.get(bookId);
  const others = (book.body.breachComments ?? []).filter(
    ({ asOf, limit }) => asOf !== comment.asOf || limit !== comment.limit,
  );
  workspace.books.revise(
    book,
    { ...book.body, breachComments: comment.text.trim() ? [...others, comment] : others },
    'commented on a breach',
  );
}
