import type { Run } from '../../../db/runs.ts';
import type { Workspace } from '../../../db/workspace.ts';
import { headlineOf, isHeadline } from '../../analyses/risk/headline.ts';

/**
 * The latest run of the book's chosen VaR, which may be out of date. Where several differ in other settings, such as
 * the window, the one first run is kept to, so that an experiment never moves the headline.
 */
export function headlineRun(workspace: Workspace, bookId: number): Run | null {
  const headline = headlineOf(workspace.books.get(bookId).body);
  const oldestFirst = workspace.runs.list({ bookId, kind: 'risk' }).reverse();
  for (const repeats of Map.groupBy(oldestFirst, ({ request }) => request).values()) {
    const run = workspace.runs.get(repeats[repeats.length - 1].id);
    if (isHeadline(run.outcome, headline)) return run;
  }
  return null;
}

/** The latest backtest of the book's chosen model. */
export function headlineBacktest(workspace: Workspace, bookId: number): Run | null {
  const { model, confidence } = headlineOf(workspace.books.get(bookId).body);
  const found = workspace.runs.list({ bookId, kind: 'backtest' }).find(({ id }) => {
    const { settings } = workspace.runs.request(id);
    return settings.model === model && settings.confidence === confidence;
  });
  return found ? workspace.runs.get(found.id) : null;
}
