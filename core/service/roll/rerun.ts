// One analysis brought to a new month, with the reasons for the change in each of its figures.
import type { Run } from '../../../db/runs.ts';
import type { Ref } from '../../../db/versioned.ts';
import type { Workspace } from '../../../db/workspace.ts';
import type { AnalysisRequest } from '../../analyses/execute.ts';
import { type Measured, measuresOf } from '../../analyses/month-end/explain.ts';
import type { Change } from '../../analyses/month-end/record.ts';
import { headlineOf } from '../../analyses/risk/headline.ts';
import type { Warn } from '../../caveat.ts';
import { latestRuns, lastingSettings } from '../packs/parts.ts';
import { headlineRun } from '../studies/headline.ts';
import { type Analysed, analyseOn, dependsOn, explainSteps, type Months, unlessUnsuited } from './measure.ts';
import type { RollReader } from './reader.ts';
import type { BookSnapshot } from './views.ts';

/** An analysis to bring up to date. Without `run`, it is the book's chosen VaR, which has none yet. */
export interface Order {
  request: AnalysisRequest;
  run: Run | null;
  isHeadline: boolean;
}

export interface Rerun extends Order {
  /** Null where the run is up to date already. */
  fresh: Analysed | null;
  before: Measured[];
  after: Measured[];
  changes: Change[];
  /** The run that gave last month's figures, if one is stored. */
  earlierRunId: number | null;
}

/** The latest run of each of the book's analyses, oldest first. */
export function ordersFor(workspace: Workspace, bookId: number): Order[] {
  const headline = headlineRun(workspace, bookId);
  const orders = latestRuns(workspace, bookId)
    .map(({ id, request }): Order => {
      const run = workspace.runs.get(id);
      const { kind, settings, seed } = run.outcome;
      return { request: { kind, settings, seed }, run, isHeadline: request === headline?.request };
    })
    .reverse();
  const request = { kind: 'risk', settings: headlineOf(workspace.books.get(bookId).body), seed: 1 };
  return headline ? orders : [...orders, { request, run: null, isHeadline: true }];
}

export interface RerunContext {
  reader: RollReader;
  after: BookSnapshot;
  /** Null where there is no earlier month to compare with. */
  months: Months | null;
  /** The stored revisions and runs of the earlier month, and the stored revisions of the new one. */
  earlier: { refs: Ref[]; runs: Run[] };
  current: Ref[];
  warn: Warn;
}

function earlierRun({ reader, earlier }: RerunContext, { run, isHeadline }: Order): Run | undefined {
  if (!run) return undefined;
  const isSame = (other: Run): boolean =>
    other.request === run.request ||
    (!isHeadline && other.kind === run.kind && lastingSettings(other.outcome) === lastingSettings(run.outcome));
  return [...earlier.runs, run].find((other) => isSame(other) && dependsOn(reader.workspace, other, earlier.refs));
}

/** `request` is the order's, with this month's inputs. */
export async function rerun(
  context: RerunContext,
  order: Order,
  request: AnalysisRequest,
  progress: (fraction: number) => void,
): Promise<Rerun> {
  const { reader, months, current, warn } = context;
  const { run, isHeadline } = order;
  const isCurrent = run !== null && !run.outOfDate && dependsOn(reader.workspace, run, current);
  const fresh = isCurrent
    ? null
    : await analyseOn(reader, context.after, request, (fraction) => progress(fraction / 2));
  const after = fresh?.measures ?? (run ? measuresOf(run.outcome, run.label) : []);
  const old = earlierRun(context, order);
  const done = { ...order, fresh, after, earlierRunId: old?.id ?? null };
  if (!after.length || !months) return { ...done, before: [], changes: [] };
  // Last month's inputs go with last month's market.
  const oldRequest = { ...order.request, settings: old?.outcome.settings ?? order.request.settings };
  const measure = async (view: BookSnapshot): Promise<Measured[]> =>
    (await analyseOn(reader, view, oldRequest, (fraction) => progress((1 + fraction) / 2))).measures;
  const own = old && measuresOf(old.outcome, old.label);
  const revised = own && !old.methodRevised ? own : await unlessUnsuited(measure(months.before));
  const stored = own ?? revised ?? [];
  const source = isHeadline ? 'headline' : 'run';
  const changes = revised ? await explainSteps(months, measure, { stored, revised, after }, source, warn) : [];
  return { ...done, before: stored, changes };
}
