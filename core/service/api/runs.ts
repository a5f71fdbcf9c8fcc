import { availableParallelism } from 'node:os';
import { z } from 'zod';
import { batteryFor } from '../../analyses/battery.ts';
import { headlineOf } from '../../analyses/risk/headline.ts';
import type { Run, SerialisedOutcome } from '../../../db/runs.ts';
import type { Workspace } from '../../../db/workspace.ts';
import { describeSettings } from '../../analyses/describe.ts';
import { type AnalysisRequest, factorsFor } from '../../analyses/execute.ts';
import { analysisOf } from '../../analyses/registry.ts';
import { describeFailure, FAULT, toFailure } from '../../errors.ts';
import { mean } from '../../numerics/statistics.ts';
import { differences } from '../../files/differences.ts';
import { seedSchema } from '../../schema.ts';
import { askBook } from '../studies/compiled-books.ts';
import { latestRuns } from '../packs/parts.ts';
import type { RunOptions } from '../threads/pool.ts';
import { deserialise } from '../studies/serialise.ts';
import {
  assemble,
  currentSubject,
  dataFor,
  factorsIn,
  frozenSubject,
  keepingLoader,
  type Loader,
} from '../studies/subjects.ts';
import { id, procedure, type Services } from './procedure.ts';
import { describeExpired, expiredSince } from '../roll/expired-inputs.ts';
import { standingOrders } from '../firm/standing-orders.ts';

type Order = AnalysisRequest & { bookId: number };

const order = {
  bookId: id,
  kind: z.string(),
  settings: z.record(z.string(), z.unknown()).default({}),
  seed: seedSchema.default(1),
};
const MAX_BOOK_CHANGES = 500;

interface Sharing {
  load?: Loader;
  /** It takes no helper threads. */
  alone?: boolean;
}

/** Runs an analysis on the book as it stands. The returned function stores the run. */
async function analyse(
  { workspace, pool }: Services,
  { bookId, ...request }: Order,
  options: RunOptions,
  { load, alone }: Sharing = {},
): Promise<() => number> {
  const book = workspace.books.get(bookId);
  const { subject, data } = await currentSubject(workspace, book.body, [request], load);
  const serialised = await pool.run('analyse', { subject, request, alone }, options);
  options.signal?.throwIfAborted();
  return () => workspace.runs.add(book, data, serialised);
}

/** Analyses that do not suit their book are reported, and the rest are stored together. A null id marks the former. */
async function analyseAll(
  services: Services,
  orders: Order[],
  { signal, progress }: Required<RunOptions>,
  alone = false,
): Promise<{ runIds: (number | null)[]; skipped: string[] }> {
  const stores = orders.map((): (() => number) | null => null);
  const skipped = orders.map((): string | null => null);
  const done = new Float64Array(orders.length);
  const load = keepingLoader(services.workspace);
  const waiting = [...orders.keys()];
  async function lane(next: () => number | undefined): Promise<void> {
    for (let i = next(); i !== undefined; i = next()) {
      const one = orders[i];
      const report = (fraction: number): void => {
        done[i] = fraction;
        progress(mean(done));
      };
      try {
        stores[i] = await analyse(services, one, { signal, progress: report }, { load, alone });
      } catch (error) {
        const failure = toFailure(error);
        if (failure.code === FAULT) {
          waiting.length = 0;
          throw error;
        }
        // The user did not write these settings, so one of their keys is no place to look.
        if (Object.hasOwn(Object(one.settings), failure.where ?? '')) failure.where = '';
        skipped[i] = `${analysisOf(one.kind).title} was not run. ${describeFailure(failure)}`;
      }
      report(1);
    }
  }
  // From both ends, since a battery's longest analysis is its last.
  await Promise.all([lane(() => waiting.shift()), lane(() => waiting.pop())]);
  signal.throwIfAborted();
  return {
    runIds: services.workspace.transaction(() => stores.map((store) => store?.() ?? null)),
    skipped: skipped.filter((text) => text !== null),
  };
}

function bookOf(workspace: Workspace, { inputs: [{ id, revision }] }: Run): unknown {
  const { book, history } = workspace.books.get(id, revision).body;
  return { ...book, history };
}

export const runApi = {
  'runs.list': procedure(
    { bookId: id.optional(), kind: z.string().optional(), limit: id.optional() },
    ({ workspace }, filter) => workspace.runs.list(filter),
  ),
  'runs.get': procedure({ id }, ({ workspace }, input) => workspace.runs.get(input.id)),
  /** The newest run of each analysis and settings. */
  'runs.latest': procedure({ bookId: id.optional() }, ({ workspace }, { bookId }) => latestRuns(workspace, bookId)),

  'runs.start': procedure(order, (services, input) => {
    const title = `${analysisOf(input.kind).title}: ${services.workspace.books.get(input.bookId).name}`;
    return services.jobs.start(title, `analysis/${input.bookId}/${input.kind}`, async (options) => ({
      runId: (await analyse(services, input, options))(),
    }));
  }),

  /** An analysis that is not stored, for sliders and other live views. `runId` takes that run's book and data. */
  'runs.preview': procedure(
    { ...order, runId: id.optional() },
    async ({ workspace, quickPool }, { bookId, runId, ...request }) => {
      if (runId) {
        const subject = await frozenSubject(workspace, workspace.runs.get(runId), [request]);
        return deserialise(await quickPool.run('analyse', { subject, request }));
      }
      const { body, ...heading } = workspace.books.get(bookId);
      const sets = dataFor(workspace, body);
      const inUse = factorsFor(
        { history: body.history, book: body.book ?? undefined },
        [...factorsIn(sets).values()],
        request,
      );
      const key = JSON.stringify([heading, workspace.dataSets.headings(), request.kind, inUse]);
      const outcome =
        (await quickPool.run('preview', { key, request })) ??
        (await quickPool.run('preview', {
          key,
          request,
          subject: (await assemble(workspace, body, sets, [request])).subject,
        }));
      return deserialise(outcome as SerialisedOutcome);
    },
  ),

  /** Runs again, on today's book and data, each latest run that is out of date. */
  'runs.refresh': procedure({ bookId: id.optional() }, (services, { bookId }) => {
    const outOfDate = latestRuns(services.workspace, bookId)
      .filter((run) => run.outOfDate)
      .reverse();
    const expired = outOfDate.map((run) => expiredSince(services.workspace, run));
    const stale = outOfDate.filter((_, k) => !expired[k].length);
    const orders = stale.map((run) => ({ bookId: run.bookId, ...services.workspace.runs.request(run.id) }));
    return services.jobs.start('Running out-of-date analyses again', 'refresh', async (options) => {
      const { runIds, skipped } = await analyseAll(services, orders, options);
      skipped.push(...expired.flat().map(describeExpired));
      return { pairs: runIds.flatMap((after, i) => (after === null ? [] : [{ before: stale[i].id, after }])), skipped };
    });
  }),

  /** Runs what the dashboard and the committee paper need of each book, or of one, where it is not up to date. */
  'firm.stress': procedure({ bookId: id.optional() }, (services, { bookId }) =>
    services.jobs.start('Stressing the books', 'firm', async (options) => {
      const orders = await standingOrders(services, bookId);
      const { runIds, skipped } = await analyseAll(services, orders, options);
      const failed = orders
        .filter((_, k) => runIds[k] === null)
        .map((one) => services.workspace.books.revisions(one.bookId)[0].name);
      return {
        runIds: runIds.filter((runId) => runId !== null),
        skipped: skipped.map((text, k) => `${failed[k]}: ${text}`),
      };
    }),
  ),

  'runs.battery': procedure({ bookId: id }, (services, { bookId }) => {
    const { name, body } = services.workspace.books.get(bookId);
    return services.jobs.start(`Stressing ${name}`, `battery/${bookId}`, async (options) => {
      const { frame, warnings, value: worstLoss } = await askBook(services, bookId, 'worstLoss', null);
      const requests = batteryFor(frame, headlineOf(body), worstLoss);
      const { runIds, skipped } = await analyseAll(
        services,
        requests.map((request) => ({ bookId, ...request })),
        options,
        // Its two lanes are of much the same length, and fill two cores.
        availableParallelism() <= 2,
      );
      return { runIds: runIds.filter((runId) => runId !== null), skipped, warnings };
    });
  }),

  /** Each run with its settings in words, and how its book differs from the first one's. */
  'runs.compare': procedure({ ids: z.array(id).min(1).max(8) }, ({ workspace }, { ids }) => {
    const runs = ids.map((runId) => workspace.runs.get(runId));
    const base = bookOf(workspace, runs[0]);
    return runs.map((run) => {
      const changes = [...differences(base, bookOf(workspace, run))];
      return {
        ...run,
        title: analysisOf(run.kind).title,
        settings: describeSettings(run.outcome),
        bookChanges: changes.slice(0, MAX_BOOK_CHANGES),
        bookChangeCount: changes.length,
      };
    });
  }),
};
