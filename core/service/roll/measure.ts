// A book's figures last month, this month and in between.
import { isDeepStrictEqual } from 'node:util';
import type { Run, SerialisedOutcome } from '../../../db/runs.ts';
import type { Ref } from '../../../db/versioned.ts';
import type { AnalysisRequest } from '../../analyses/execute.ts';
import { explain, type Measured, measuresOf, type Steps } from '../../analyses/month-end/explain.ts';
import type { Change } from '../../analyses/month-end/record.ts';
import { describeFailure, InputError, toFailure, type Warn } from '../../errors.ts';
import { deserialise } from '../studies/serialise.ts';
import type { RollReader } from './reader.ts';
import { subjectOf, type BookSnapshot } from './views.ts';

export interface Months {
  before: BookSnapshot;
  after: BookSnapshot;
  /** Last month's valuation date. */
  asOf: string | null;
}

/** Null where the input does not suit; a fault of ours, or a cancel, is thrown on. */
export async function unlessUnsuited<Value>(work: Promise<Value>, warn?: Warn): Promise<Value | null> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof InputError) || error.code === 'damaged') throw error;
    warn?.(describeFailure(toFailure(error)));
    return null;
  }
}

const stateOf = ({ body, sets }: BookSnapshot): unknown => [
  body.history,
  sets.map(({ id, revision, pending }) => [id, revision, Boolean(pending)]),
];

export const samePositions = ({ before, after }: Omit<Months, 'asOf'>): boolean =>
  isDeepStrictEqual(before.body.book, after.body.book);
export const sameMarket = ({ before, after }: Omit<Months, 'asOf'>): boolean =>
  isDeepStrictEqual(stateOf(before), stateOf(after));

/** The new positions on the old market. Series that are new this month are taken up to the old valuation date. */
function onOldMarket({ before, after, asOf }: Months): BookSnapshot {
  const { history } = before.body;
  const pinned = asOf ? { ...history, asOf, to: history.to ?? (history.asOf ? undefined : asOf) } : history;
  const added = after.sets.filter(({ id }) => !before.sets.some((set) => set.id === id));
  return { body: { ...after.body, history: pinned }, sets: [...before.sets, ...added] };
}

/** The step between the two months, which needs no work if only one thing changed. */
export async function explainSteps(
  months: Months,
  measure: (view: BookSnapshot) => Promise<Measured[]>,
  steps: Omit<Steps, 'between'>,
  source: Change['source'],
  warn: Warn,
): Promise<Change[]> {
  if (samePositions(months)) return explain({ ...steps, between: steps.revised }, source);
  if (sameMarket(months)) return explain({ ...steps, between: steps.after }, source);
  let reason = '';
  const between = await unlessUnsuited(measure(onOldMarket(months)), (text) => (reason = text));
  if (between) return explain({ ...steps, between }, source);
  const { before, after } = months;
  const other = await unlessUnsuited(measure({ ...after, body: { ...after.body, book: before.body.book } }));
  const instead = other ? 'the market was changed first, and then the positions' : 'some changes are not explained';
  warn(`The new positions cannot be measured on the old market, so ${instead}. ${reason}`);
  return other ? explain({ ...steps, between: other, marketFirst: true }, source) : [];
}

export interface Analysed {
  serialised: SerialisedOutcome;
  data: Ref[];
  measures: Measured[];
}

export async function analyseOn(
  { workspace, run }: RollReader,
  view: BookSnapshot,
  request: AnalysisRequest,
  progress?: (fraction: number) => void,
): Promise<Analysed> {
  const { subject, data } = await subjectOf(workspace, view, request);
  const serialised = await run('analyse', { subject, request }, { progress });
  return { serialised, data, measures: measuresOf(deserialise(serialised), serialised.label) };
}

/** Whether a run was made on exactly these revisions. */
export const dependsOn = ({ inputs }: Run, refs: readonly Ref[]): boolean =>
  inputs.every(({ id, revision }) => refs.some((ref) => ref.id === id && ref.revision === revision));
