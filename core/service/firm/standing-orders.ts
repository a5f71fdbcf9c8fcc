// The runs that every book should have up to date: its own VaR, that VaR's backtest, and what would breach its limit.
import { batteryFor } from '../../analyses/battery.ts';
import type { AnalysisRequest } from '../../analyses/execute.ts';
import { headlineOf } from '../../analyses/risk/headline.ts';
import type { Services } from '../api/procedure.ts';
import { hasParts } from '../roll/book-state.ts';
import { unlessUnsuited } from '../roll/measure.ts';
import { askBook } from '../studies/compiled-books.ts';
import { headlineBacktest, headlineRun } from '../studies/headline.ts';

export async function standingOrders(
  services: Services,
  only?: number,
): Promise<(AnalysisRequest & { bookId: number })[]> {
  const { workspace } = services;
  const orders: (AnalysisRequest & { bookId: number })[] = [];
  for (const book of workspace.books.list()) {
    const { id: bookId, body } = book;
    if (!hasParts(book) || (only ?? bookId) !== bookId) continue;
    const headline = headlineOf(body);
    const risk = headlineRun(workspace, bookId, headline);
    if (!risk || risk.outOfDate)
      orders.push({
        bookId,
        kind: 'risk',
        settings: risk?.outcome.settings ?? headline,
        seed: risk?.outcome.seed ?? 1,
      });
    // The VaR's run will say why a book cannot be valued.
    const frame = (await unlessUnsuited(askBook(services, bookId, 'losses', [])))?.frame;
    if (!frame?.rows) continue;
    const reachesLimit = (runId: number): boolean => {
      const { loss } = (workspace.runs.request(runId).settings.threshold ?? {}) as { loss?: number };
      return frame.limits.some((limit) => limit.loss === loss);
    };
    const isDone = {
      backtest: headlineBacktest(workspace, bookId)?.outOfDate === false,
      reverse:
        !frame.limits.length ||
        workspace.runs.list({ bookId, kind: 'reverse' }).some(({ id, outOfDate }) => !outOfDate && reachesLimit(id)),
    };
    for (const request of batteryFor(frame, headline, 0))
      if ((request.kind === 'backtest' || request.kind === 'reverse') && !isDone[request.kind])
        orders.push({ bookId, ...request });
  }
  return orders;
}
