// One month of one book: every figure on its date, and why each moved since the month before.
import { isDeepStrictEqual } from 'node:util';
import type { Ref } from '../../../db/versioned.ts';
import type { Appraisal } from '../../analyses/month-end/appraise.ts';
import type { Measured } from '../../analyses/month-end/explain.ts';
import type { Change, MonthFigures, Trade } from '../../analyses/month-end/record.ts';
import { tradesBetween } from '../../analyses/month-end/trades.ts';
import { analysisOf } from '../../analyses/registry.ts';
import { headlineOf } from '../../analyses/risk/headline.ts';
import { assessLimits } from '../../books/limits.ts';
import type { Warn } from '../../caveat.ts';
import { period } from '../../present/format.ts';
import { movingLimitOf } from '../packs/parts.ts';
import { BOOK_ALONE } from '../studies/subjects.ts';
import { appraiseView, scenariosInForce } from './appraisal.ts';
import { pinnedAt } from './book-state.ts';
import { carriedTo } from './carry.ts';
import { describeExpired, expiredOn, type GivenInputs } from './expired-inputs.ts';
import { positionsOf } from './holdings.ts';
import { explainSteps, type Months, unlessUnsuited } from './measure.ts';
import type { BookPlan } from './plan.ts';
import type { RollReader } from './reader.ts';
import { type Order, rerun, type Rerun, type RerunContext } from './rerun.ts';
import { isStep, type Step } from './steps.ts';
import { type BookSnapshot, storedView, subjectOf } from './views.ts';

type Figures = Omit<MonthFigures, 'book' | 'data' | 'runIds'>;

export interface MeasuredMonth {
  step: Step;
  before: Figures | null;
  after: Figures;
  changes: Change[];
  trades: Trade[];
  reruns: Rerun[];
}

function figuresOf(
  view: BookSnapshot,
  { frame, value, scenarios, limitFigures }: Appraisal,
  reruns: Rerun[],
  month: 'before' | 'after',
): Figures {
  const chosen = reruns.find(({ isHeadline }) => isHeadline)?.[month] ?? [];
  const figure = (key: string): number | null => chosen.find((one) => one.key === key)?.value ?? null;
  const measures = reruns.flatMap((one) => one[month]);
  const tracked = new Map(
    measures.filter(({ isDeclared }) => isDeclared).map(({ name, value, unit }) => [name, { name, value, unit }]),
  );
  const limited = {
    var: figure('var'),
    es: figure('es'),
    scenarios: scenarios.map((one) => ({ ...one, loss: one.value })),
    ...limitFigures,
  };
  return {
    limitUses: assessLimits(frame.allLimits ?? frame.limits, limited),
    asOf: frame.asOf ?? null,
    currency: frame.currency,
    value: value?.value ?? null,
    headline: headlineOf(view.body),
    period: period(frame),
    var: figure('var'),
    es: figure('es'),
    limits: frame.limits,
    // A book with no library is known by the scenarios of its runs.
    scenarios: (scenarios.length ? scenarios : measures.filter(({ measure }) => measure === 'loss'))
      .map((one) => ({ name: one.name, loss: one.value, coverage: one.coverage ?? null }))
      .sort((a, b) => b.loss - a.loss),
    ...(tracked.size && { tracked: [...tracked.values()] }),
  };
}

/** The earlier month, and the two states between it and the step. */
async function statesOf(reader: RollReader, { sets }: BookPlan, step: Step): Promise<Months | null> {
  const { from } = step;
  if (!from) return null;
  const { workspace } = reader;
  const before = isStep(from) ? { body: from.body, sets } : storedView(workspace, from.book, from.data);
  const after = { body: step.body, sets };
  const aged = await carriedTo(reader, sets, { body: before.body, asOf: from.asOf }, step.asOf, () => {});
  const carried = { body: { ...step.body, book: aged.book }, sets };
  if (isDeepStrictEqual(JSON.parse(JSON.stringify(aged.book)), step.body.book))
    return { before, after, carried, traded: null };
  // Series that are new this month are taken up to the old valuation date.
  const oldSets = [...before.sets, ...sets.filter(({ id }) => !before.sets.some((set) => set.id === id))];
  const { history } = pinnedAt(before.body, from.asOf, from.asOf);
  const sourced = await unlessUnsuited(subjectOf(workspace, after, BOOK_ALONE));
  const book =
    sourced && from.asOf && from.asOf !== step.asOf && step.body.book?.kind === 'portfolio'
      ? await reader.run('tradedOnOldMarket', {
          subject: sourced.subject,
          date: from.asOf,
          held: positionsOf(before.body),
          carried: positionsOf(aged),
        })
      : step.body.book;
  return { before, after, carried, traded: { body: { ...step.body, book, history }, sets: oldSets } };
}

function contextOf(
  reader: RollReader,
  { state, sets }: BookPlan,
  step: Step,
  months: Months | null,
  warn: Warn,
): RerunContext {
  const { workspace } = reader;
  const from = step.from && !isStep(step.from) ? step.from : null;
  const runs = (from?.runIds ?? [])
    .filter((id) => workspace.bin.isLive({ kind: 'run', id }))
    .map((id) => workspace.runs.get(id));
  const substance = ({ book, history }: Step['body']): unknown => [book, history];
  const isSameBook = isDeepStrictEqual(substance(step.body), substance(state.book.body));
  const current: Ref[] = [...(isSameBook ? [state.book] : []), ...sets.filter(({ pending }) => !pending)];
  return {
    reader,
    after: { body: step.body, sets },
    months,
    earlier: { refs: from ? [from.book, ...from.data] : [], runs },
    current,
    warn,
  };
}

export interface MonthOrder {
  plan: BookPlan;
  step: Step;
  orders: readonly Order[];
  inputs: GivenInputs;
  warn: Warn;
  progress: (fraction: number) => void;
}

export async function measureMonth(
  reader: RollReader,
  { plan, step, orders, inputs, warn, progress }: MonthOrder,
): Promise<MeasuredMonth> {
  const { workspace } = reader;
  const months = await statesOf(reader, plan, step);
  const context = contextOf(reader, plan, step, months, warn);
  const scenarios = scenariosInForce(workspace, plan.state.book.id);
  const appraise = (view: BookSnapshot): Promise<Appraisal> => appraiseView(reader, view, scenarios);
  const [after, before] = await Promise.all([
    appraise(context.after),
    months && unlessUnsuited(appraise(months.before)),
  ]);
  for (const text of after.problems) warn(text, { code: 'scenario-not-valued' });
  const measuresIn = ({ value, scenarios }: Appraisal): Measured[] => [...(value ? [value] : []), ...scenarios];
  const old = before ? measuresIn(before) : [];
  const steps = { stored: old, revised: old, after: measuresIn(after) };
  const ofBook =
    months && before
      ? await explainSteps(months, async (view) => measuresIn(await appraise(view)), steps, 'library', warn)
      : [];

  const reruns: Rerun[] = [];
  for (const [k, order] of orders.entries()) {
    const within = (fraction: number): void => progress((1 + k + fraction) / (1 + orders.length));
    within(0);
    const expired = order.run ? expiredOn(order.run.outcome, step.asOf, inputs) : [];
    const missing = expired.find(({ given }) => given === null);
    if (missing) {
      warn(describeExpired(missing), { code: 'expired-input' });
      continue;
    }
    const renewed = Object.fromEntries(expired.map(({ key, given }) => [key.slice(key.indexOf('.') + 1), given]));
    const limit = after.frame.limits.find(({ name }) => order.run && name === movingLimitOf(order.run.outcome));
    const request = {
      ...order.request,
      settings: { ...order.request.settings, ...renewed, ...(limit && { threshold: { loss: limit.loss } }) },
    };
    const done = await unlessUnsuited(rerun(context, order, request, within), (text) =>
      warn(`${analysisOf(request.kind).title} was not run. ${text}`, { code: 'not-run' }),
    );
    if (done) reruns.push(done);
  }
  return {
    step,
    before: months &&
      before && { ...figuresOf(months.before, before, reruns, 'before'), headline: headlineOf(step.body) },
    after: { ...figuresOf(context.after, after, reruns, 'after'), holdingsOn: step.holdingsOn },
    changes: [
      ...reruns.flatMap((one) => one.changes),
      ...ofBook.map((change): Change => (change.measure === 'value' ? { ...change, source: 'book' } : change)),
    ],
    trades: months ? tradesBetween(positionsOf(months.carried.body), positionsOf(step.body)) : [],
    reruns,
  };
}
