// The writing of an update, which its caller wraps in one transaction.
import type { Run } from '../../../db/runs.ts';
import type { Ref } from '../../../db/versioned.ts';
import type { Workspace } from '../../../db/workspace.ts';
import type { Closing, MonthFigures, Revised, RollRecord } from '../../analyses/month-end/record.ts';
import type { MeasuredMonth } from './month.ts';
import type { BookPlan } from './plan.ts';
import { isStep, type Step } from './steps.ts';
import { refOf, type Source } from './views.ts';

type Stored = Pick<MonthFigures, 'book' | 'data' | 'runIds'>;

/** Stores the new prices. Gives each data set's revision by the id that it had in the plan, and what was revised. */
export function storeMarket(
  { dataSets }: Workspace,
  sets: readonly Source[],
): { refs: Map<number, Ref>; revised: Revised[] } {
  const refs = new Map<number, Ref>();
  const revised: Revised[] = [];
  for (const source of sets) {
    const { pending } = source;
    const isNew = source.id < 0;
    const body = pending && dataSets.encode(pending.set, pending.provenance, isNew ? undefined : source.body);
    const ref = !body ? refOf(source) : isNew ? dataSets.create(body) : dataSets.revise(source, body, 'appended');
    refs.set(source.id, ref);
    if (body) revised.push({ id: ref.id, before: isNew ? null : source.revision, after: ref.revision });
  }
  return { refs, revised };
}

export interface BookToStore {
  plan: BookPlan;
  months: { measured: MeasuredMonth; warnings: string[] }[];
}

export interface StoredBook {
  revised: Revised | null;
  /** Of the runs that are new. */
  runIds: number[];
  rollIds: number[];
}

export function storeBook(
  workspace: Workspace,
  { plan, months }: BookToStore,
  refs: ReadonlyMap<number, Ref>,
  about: { files: string[]; closed?: Closing },
): StoredBook {
  const { book } = plan.state;
  const refOfSet = ({ id }: Ref): Ref => refs.get(id) as Ref;
  const storedSteps = new Map<Step, Stored>();
  const result: StoredBook = { revised: null, runIds: [], rollIds: [] };
  // A group has followed its members, which are stored before it.
  const isGroup = !!book.body.members;
  let ref = refOf(isGroup ? workspace.books.revisions(book.id)[0] : book);
  for (const { measured, warnings } of months) {
    const { step, before, after, changes, trades, reruns } = measured;
    if (!isGroup) ref = workspace.books.revise(ref, step.body, 'rolled', book.revision);
    const runIds = reruns.map(({ fresh, run }) =>
      fresh ? workspace.runs.add(ref, fresh.data.map(refOfSet), fresh.serialised) : (run as Run).id,
    );
    result.runIds.push(...runIds.filter((_, k) => reruns[k].fresh));
    const stored = { book: ref, data: plan.sets.map(refOfSet), runIds };
    storedSteps.set(step, stored);
    const { from, supersedes } = step;
    const earlier =
      from &&
      (isStep(from)
        ? storedSteps.get(from)
        : { book: from.book, data: from.data, runIds: reruns.flatMap((one) => one.earlierRunId ?? []) });
    const count = (kind: string): number => trades.filter((trade) => trade.kind === kind).length;
    const record: RollRecord = {
      name: `${book.name}, ${after.asOf ?? 'undated'}`,
      before: before && earlier ? { ...before, ...earlier } : null,
      after: { ...after, ...stored },
      changes,
      trades: { bought: count('bought'), sold: count('sold'), changed: count('changed') },
      warnings,
      holdingsFiles: step.holdingsFiles,
      interim: step.interim,
      replaces: step.replaces.length ? step.replaces : undefined,
      restates: supersedes?.closed ? (supersedes.rollId ?? undefined) : undefined,
      ...about,
    };
    const action = record.restates ? 'restated' : about.closed ? 'closed' : 'rolled';
    result.rollIds.push(workspace.rolls.create(record, book.id, action).id);
  }
  if (!isGroup) ref = workspace.books.revise(ref, plan.body, 'rolled', book.revision);
  return {
    ...result,
    revised: ref.revision === book.revision ? null : { id: book.id, before: book.revision, after: ref.revision },
  };
}
