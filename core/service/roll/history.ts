// A book's months, from the records of its updates.
import type { Workspace } from '../../../db/workspace.ts';
import type { Closing, MonthFigures } from '../../analyses/month-end/record.ts';

export interface Month extends MonthFigures {
  /** The record that brought the book to this date. The first month may have none. */
  rollId: number | null;
  closed?: Closing;
  /** The closed versions that were restated, oldest first. */
  earlierVersions?: (MonthFigures & { rollId: number; closed: Closing })[];
  holdingsFiles?: string[];
}

/** Oldest first, each valuation date as it last stood. */
export function monthsOf(workspace: Workspace, bookId: number): Month[] {
  const months = new Map<string | null, Month>();
  for (const { id, body } of workspace.rolls.list(bookId)) {
    const { before, after, closed, interim, replaces = [] } = body;
    // In format 2, each update also rewrote the month before it.
    const isFormat2 = after.holdingsOn === undefined;
    if (before && (isFormat2 || !months.has(before.asOf)))
      months.set(before.asOf, { ...before, rollId: months.get(before.asOf)?.rollId ?? null });
    if (interim) continue;
    for (const date of replaces) months.delete(date);
    const old = months.get(after.asOf);
    const { earlierVersions = [], ...figures } = old ?? { closed: undefined, rollId: null };
    const versions = figures.closed
      ? [...earlierVersions, figures as NonNullable<Month['earlierVersions']>[number]]
      : earlierVersions;
    const holdingsFiles = body.holdingsFiles ?? old?.holdingsFiles;
    months.set(after.asOf, {
      ...after,
      rollId: id,
      ...(closed && { closed }),
      ...(versions.length && { earlierVersions: versions }),
      ...(holdingsFiles && { holdingsFiles }),
    });
  }
  return [...months.values()].sort((a, b) => ((a.asOf ?? '') < (b.asOf ?? '') ? -1 : 1));
}

/** Whether only prices came for this month, so that its positions are carried from an earlier one. */
export const isCarried = ({ asOf, holdingsOn }: Pick<MonthFigures, 'asOf' | 'holdingsOn'>): boolean =>
  !!asOf && !!holdingsOn && holdingsOn < asOf;

/** The record that explains the book's figures as they stand: that of its latest month, or of later interim holdings. */
export function latestRollId(workspace: Workspace, bookId: number): number | null {
  const last = workspace.rolls.headings(bookId).at(-1);
  if (!last) return null;
  return workspace.rolls.get(last.id).body.interim ? last.id : (monthsOf(workspace, bookId).at(-1)?.rollId ?? last.id);
}
