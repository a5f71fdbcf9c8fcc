// A book's figures last month, this month and in between.
import { isDeepStrictEqual } from 'node:util';
import type { Run, SerialisedOutcome } from '../../../db/runs.ts';
import type { Ref } from '../../../db/versioned.ts';
import type { Workspace } from '../../../db/workspace.ts';
import type { AnalysisRequest } from '../../analyses/execute.ts';
import { explain, type Measured, measuresOf, type Steps } from '../../analyses/month-end/explain.ts';
import type { Change } from '../../analyses/month-end/record.ts';
import { describeFailure, InputError, toFailure, type Warn } from '../../errors.ts';
import { deserialise } from '../studies/serialise.ts';
import type { RollReader } from './reader.ts';
import { subjectOf, type BookSnapshot } from './views.ts';

/** The states of a book that a change is measured through. */
export interface Months {
  before: BookSnapshot;
  after: BookSnapshot;
  /** The new quantities on the old market. Null where nothing was traded. */
  traded: BookSnapshot | null;
  /** The old positions, carried to the new market. */
  carried: BookSnapshot;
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

const marketOf = ({ body, sets }: BookSnapshot): unknown => [
  body.history,
  sets.map(({ id, revision, pending }) => [id, revision, Boolean(pending)]),
];

/** The step between the two months, which needs no work if only one thing changed. */
export async function explainSteps(
  { after, traded, carried }: Months,
  measure: (view: BookSnapshot) => Promise<Measured[]>,
  steps: Omit<Steps, 'between'>,
  source: Change['source'],
  warn: Warn,
): Promise<Change[]> {
  if (!traded) return explain({ ...steps, between: steps.revised }, source);
  if (isDeepStrictEqual(marketOf(traded), marketOf(after))) return explain({ ...steps, between: steps.after }, source);
  let reason = '';
  const between = await unlessUnsuited(measure(traded), (text) => (reason = text));
  if (between) return explain({ ...steps, between }, source);
  const other = await unlessUnsuited(measure(carried));
  const instead = other ? 'the market was changed first, and then the positions' : 'some changes are not explained';
  warn(`The new positions cannot be measured on the old market, so ${instead}. ${reason}`, {
    code: 'market-first',
    severity: 'low',
  });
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

/** Whether two revisions of a book or data set give the same figures. */
export function areAlike({ books }: Workspace, a: Ref, b: Ref): boolean {
  // Revisions of every kind of item are in one table, so any store can answer.
  return a.id === b.id && books.original(a).revision === books.original(b).revision;
}

/** Whether a run was made on these revisions, or on others that give the same figures. */
export const dependsOn = (workspace: Workspace, { inputs }: Run, refs: readonly Ref[]): boolean =>
  inputs.every((input) => refs.some((ref) => areAlike(workspace, input, ref)));
