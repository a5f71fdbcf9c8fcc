// A roll: everything is worked out first, and then stored in one transaction.
import type { Run } from '../../../db/runs.ts';
import type { Ref } from '../../../db/versioned.ts';
import type { Workspace } from '../../../db/workspace.ts';
import type { AnalysisRequest } from '../../analyses/execute.ts';
import { type Measured, measuresOf } from '../../analyses/month-end/explain.ts';
import type { Change, RollRecord, MonthFigures } from '../../analyses/month-end/record.ts';
import type { Appraisal } from '../../analyses/month-end/appraise.ts';
import { tradesBetween } from '../../analyses/month-end/trades.ts';
import { analysisOf } from '../../analyses/registry.ts';
import { headlineOf } from '../../analyses/risk/headline.ts';
import { InputError, type Warn } from '../../errors.ts';
import { period } from '../../present/format.ts';
import { headlineRun } from '../studies/headline.ts';
import { latestRuns } from '../packs/parts.ts';
import type { RunOptions } from '../threads/pool.ts';
import { BOOK_ALONE, BOOK_FOR_REPLAYS, dataFor } from '../studies/subjects.ts';
import { positionsOf } from './holdings.ts';
import {
  type Analysed,
  analyseOn,
  explainSteps,
  type Months,
  sameMarket,
  samePositions,
  dependsOn,
  unlessUnsuited,
} from './measure.ts';
import type { Plan } from './questions.ts';
import type { RollReader } from './reader.ts';
import { lastSeen, refOf, storedView, subjectOf, type BookSnapshot } from './views.ts';

/** An analysis to bring up to date. Without `run`, it is the book's chosen VaR, which has none yet. */
interface Order {
  request: AnalysisRequest;
  run: Run | null;
  isHeadline: boolean;
}

interface Rerun extends Order {
  /** Null where the run is up to date already. */
  fresh: Analysed | null;
  before: Measured[];
  after: Measured[];
  changes: Change[];
  /** Whether `run` was made on last month's book and data. */
  stood: boolean;
}

function ordersFor(workspace: Workspace, { book }: Plan): Order[] {
  const headline = headlineRun(workspace, book.id);
  const orders = latestRuns(workspace, book.id)
    .map(({ id }): Order => {
      const run = workspace.runs.get(id);
      const { kind, settings, seed } = run.outcome;
      return { request: { kind, settings, seed }, run, isHeadline: id === headline?.id };
    })
    .reverse();
  const request = { kind: 'risk', settings: headlineOf(book.body), seed: 1 };
  return headline ? orders : [...orders, { request, run: null, isHeadline: true }];
}

async function rerun(
  reader: RollReader,
  order: Order,
  months: Months,
  seen: readonly Ref[],
  current: readonly Ref[],
  progress: (fraction: number) => void,
  warn: Warn,
): Promise<Rerun> {
  const { request, run, isHeadline } = order;
  const isCurrent = run !== null && !run.outOfDate && dependsOn(run, current);
  const fresh = isCurrent ? null : await analyseOn(reader, months.after, request, (fraction) => progress(fraction / 2));
  const own = run ? measuresOf(run.outcome, run.label) : [];
  const after = fresh?.measures ?? own;
  const stood = run !== null && dependsOn(run, seen);
  const done = { ...order, fresh, after, stood };
  if (!after.length) return { ...done, before: [], changes: [] };
  const measure = async (view: BookSnapshot): Promise<Measured[]> =>
    (await analyseOn(reader, view, request, (fraction) => progress((1 + fraction) / 2))).measures;
  const unmoved = samePositions(months) && sameMarket(months);
  const revised = stood && !run.methodRevised ? own : unmoved ? after : await unlessUnsuited(measure(months.before));
  const stored = stood ? own : (revised ?? []);
  const source = isHeadline ? 'headline' : 'run';
  const changes = revised ? await explainSteps(months, measure, { stored, revised, after }, source, warn) : [];
  return { ...done, before: stored, changes };
}

function standingOf(
  { body }: BookSnapshot,
  { frame, value, scenarios }: Appraisal,
  runs: { isHeadline: boolean; measures: Measured[] }[],
): Omit<MonthFigures, 'book' | 'data' | 'runIds'> {
  const chosen = runs.find(({ isHeadline }) => isHeadline)?.measures ?? [];
  const figure = (key: string): number | null => chosen.find((one) => one.key === key)?.value ?? null;
  // A scenario of a run, such as a replay, gives way to the library's of the same name.
  const ofRuns = runs.flatMap(({ measures }) => measures.filter(({ measure }) => measure === 'loss'));
  const losses = [...new Map([...ofRuns, ...scenarios].map((one) => [one.name, one])).values()];
  return {
    asOf: frame.asOf ?? null,
    currency: frame.currency,
    value: value?.value ?? null,
    headline: headlineOf(body),
    period: period(frame),
    var: figure('var'),
    es: figure('es'),
    limits: frame.limits,
    scenarios: losses
      .map((one) => ({ name: one.name, loss: one.value, coverage: one.coverage ?? null }))
      .sort((a, b) => b.loss - a.loss),
  };
}

/** The new data, book and runs. Gives the revisions that they took, and the runs' ids. */
function store(
  workspace: Workspace,
  { book, view }: Plan,
  reruns: Rerun[],
): Pick<MonthFigures, 'book' | 'data' | 'runIds'> {
  const { dataSets, books, runs } = workspace;
  const stored = new Map(
    view.sets.map((source): [number, Ref] => {
      if (!source.pending) return [source.id, refOf(source)];
      const body = dataSets.encode(source.pending.set, source.pending.provenance);
      return [source.id, source.id < 0 ? dataSets.create(body) : dataSets.revise(source, body, 'appended')];
    }),
  );
  const ref = books.revise(book, view.body, 'rolled');
  const runIds = reruns.map(({ fresh, run }) =>
    fresh
      ? runs.add(
          ref,
          fresh.data.map(({ id }) => stored.get(id) as Ref),
          fresh.serialised,
        )
      : (run as Run).id,
  );
  return { book: ref, data: [...stored.values()], runIds };
}

/** The id of the roll's record, or null where there was nothing to do. */
export async function roll(
  reader: RollReader,
  plan: Plan,
  files: string[],
  { signal, progress }: Required<RunOptions>,
): Promise<{ rollId: number | null; warnings: string[] }> {
  const { workspace } = reader;
  const { book, view, preview } = plan;
  const open = preview.questions.find(({ answer }) => answer === null);
  if (open) throw new InputError('question', `${open.text} Say what to do with it.`, open.file);
  const warnings = new Set(preview.warnings);
  const warn: Warn = (text) => void warnings.add(text);
  const seen = lastSeen(workspace, book.id, dataFor(workspace, book.body));
  const views = { before: storedView(workspace, seen.book, seen.data), after: view };

  const scenarios = workspace.scenarios.list(book.id).filter(({ body }) => body.status !== 'retired');
  const needs = scenarios.some(({ body }) => body.replay) ? BOOK_FOR_REPLAYS : BOOK_ALONE;
  const appraise = async (one: BookSnapshot): Promise<Appraisal> =>
    reader.run('appraise', { subject: (await subjectOf(workspace, one, needs)).subject, scenarios });
  const [after, before] = await Promise.all([appraise(view), unlessUnsuited(appraise(views.before))]);
  after.problems.forEach((text) => warn(text));
  const months = { ...views, asOf: before?.frame.asOf ?? null };
  const figuresOf = ({ value, scenarios }: Appraisal): Measured[] => [...(value ? [value] : []), ...scenarios];
  const old = before ? figuresOf(before) : [];
  const steps = { stored: old, revised: old, after: figuresOf(after) };
  const ofBook = before
    ? await explainSteps(months, async (one) => figuresOf(await appraise(one)), steps, 'library', warn)
    : [];

  const orders = ordersFor(workspace, plan);
  const current = [...(view.body === book.body ? [book] : []), ...view.sets.filter(({ pending }) => !pending)];
  const reruns: Rerun[] = [];
  for (const [k, order] of orders.entries()) {
    const within = (fraction: number): void => progress((1 + k + fraction) / (1 + orders.length));
    within(0);
    const done = await unlessUnsuited(
      rerun(reader, order, months, [seen.book, ...seen.data], current, within, warn),
      (text) => warn(`${analysisOf(order.request.kind).title} was not run. ${text}`),
    );
    if (done) reruns.push(done);
  }
  const changes = [
    ...reruns.flatMap((one) => one.changes),
    ...ofBook.map((change): Change => (change.measure === 'value' ? { ...change, source: 'book' } : change)),
  ];
  const moved = changes.some((change) => change.before !== change.after);
  if (!preview.isNew && !moved && !reruns.some(({ fresh, run }) => fresh && run))
    return { rollId: null, warnings: [...warnings] };

  const trades = tradesBetween(positionsOf(views.before.body), positionsOf(view.body));
  const count = (kind: string): number => trades.filter((trade) => trade.kind === kind).length;
  const of = (month: 'before' | 'after'): { isHeadline: boolean; measures: Measured[] }[] =>
    reruns.map((one) => ({ isHeadline: one.isHeadline, measures: one[month] }));
  const commit = (): number => {
    const record: RollRecord = {
      name: `${book.name}, ${after.frame.asOf ?? 'undated'}`,
      files,
      before: before && {
        ...standingOf(views.before, before, of('before')),
        headline: headlineOf(view.body),
        ...seen,
        runIds: reruns.flatMap(({ run, stood }) => (run && stood ? [run.id] : [])),
      },
      after: { ...standingOf(view, after, of('after')), ...store(workspace, plan, reruns) },
      changes,
      trades: { bought: count('bought'), sold: count('sold'), changed: count('changed') },
      warnings: [...warnings],
    };
    return workspace.rolls.create(record, book.id, 'rolled').id;
  };
  signal.throwIfAborted();
  return { rollId: workspace.transaction(commit), warnings: [...warnings] };
}
