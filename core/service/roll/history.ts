import type { Workspace } from '../../../db/workspace.ts';
import type { MonthFigures } from '../../analyses/month-end/record.ts';

/** `rollId` is the roll that brought the book to this date; the first month has none. */
export interface Month extends MonthFigures {
  rollId: number | null;
}

/** Oldest first, each valuation date as it last stood. */
export function monthsOf(workspace: Workspace, bookId: number): Month[] {
  const months = new Map<string | null, Month>();
  for (const {
    id,
    body: { before, after },
  } of workspace.rolls.list(bookId)) {
    if (before) months.set(before.asOf, { ...before, rollId: months.get(before.asOf)?.rollId ?? null });
    months.set(after.asOf, { ...after, rollId: id });
  }
  return [...months.values()].sort((a, b) => ((a.asOf ?? '') < (b.asOf ?? '') ? -1 : 1));
}
