import type { Run } from '../../../db/runs.ts';
import type { Workspace } from '../../../db/workspace.ts';
import { headlineOf, isHeadline, isHeadlineBacktest } from '../../analyses/risk/headline.ts';

/**
 * The latest run of the book's chosen VaR, which may be out of date. Where several differ in other settings, such as
 * the seed, the one first run is kept to, so that an experiment never moves the headline.
 */
export function headlineRun(
  workspace: Workspace,
  bookId: number,
  headline = headlineOf(workspace.books.get(bookId).body),
): Run | null {
  const oldestFirst = workspace.runs.list({ bookId, kind: 'risk' }).reverse();
  for (const repeats of Map.groupBy(oldestFirst, ({ request }) => request).values()) {
    const run = workspace.runs.get((repeats.findLast(({ outOfDate }) => !outOfDate) ?? repeats[repeats.length - 1]).id);
    if (isHeadline(run.outcome, headline)) return run;
  }
  return null;
}

/** The latest backtest of the book's chosen model and window, scored up to today. */
export function headlineBacktest(workspace: Workspace, bookId: number): Run | null {
  const headline = headlineOf(workspace.books.get(bookId).body);
  // Correcting an earlier month stores newer runs than those of the book as it stands.
  const found = workspace.runs
    .list({ bookId, kind: 'backtest' })
    .sort((a, b) => Number(a.outOfDate) - Number(b.outOfDate))
    .find(({ id }) => isHeadlineBacktest(workspace.runs.request(id).settings, headline));
  return found ? workspace.runs.get(found.id) : null;
}
