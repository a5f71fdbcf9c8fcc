// A book with its data at one moment: as it stood, as it stands, or as it will once a roll is stored.
import type { DataSetBody, Provenance } from '../../../db/data-sets.ts';
import type { Ref, Stored } from '../../../db/versioned.ts';
import type { BookBody, Workspace } from '../../../db/workspace.ts';
import type { DataSet } from '../../market/data/data-set.ts';
import { assemble, type Request, type Sourced, withKinds } from '../studies/subjects.ts';

/** With `pending`, its numbers are not stored yet; and then a negative id marks a new data set. */
export interface Source extends Stored<DataSetBody> {
  pending?: { set: DataSet; provenance: Provenance };
}

export interface BookSnapshot {
  body: BookBody;
  /** In the order in which they are searched for a factor. */
  sets: Source[];
}

export const refOf = ({ id, revision }: Ref): Ref => ({ id, revision });

export async function loadSource(
  { dataSets }: Workspace,
  { body, pending }: Source,
  wanted: ReadonlySet<string> = new Set(body.series.map(({ factor }) => factor.name)),
): Promise<DataSet> {
  if (!pending) return dataSets.load(body, wanted);
  return { ...pending.set, series: pending.set.series.filter(({ factor }) => wanted.has(factor.name)) };
}

export const subjectOf = (workspace: Workspace, { body, sets }: BookSnapshot, request: Request): Promise<Sourced> =>
  assemble(workspace, body, sets, [request], (set, wanted) => loadSource(workspace, set, wanted));

export const storedView = (workspace: Workspace, book: Ref, data: readonly Ref[]): BookSnapshot => ({
  body: workspace.books.get(book.id, book.revision).body,
  // A data set that no run used may since have been purged.
  sets: data
    .filter(({ id }) => workspace.dataSets.revisions(id).length)
    .map(({ id, revision }) => withKinds(workspace.dataSets.get(id, revision))),
});

/**
 * The book and data of the last figures that anyone saw: those of its latest run or roll. So a change is measured from
 * there, even where its prices have since been appended for another book.
 */
export function lastSeen(workspace: Workspace, bookId: number, inReach: readonly Ref[]): { book: Ref; data: Ref[] } {
  const [run] = workspace.runs.list({ bookId, limit: 1 });
  const roll = workspace.rolls.list(bookId).at(-1);
  const current = { book: refOf(workspace.books.get(bookId)), data: inReach.map(refOf) };
  if (roll && (!run || run.createdAt <= roll.savedAt)) {
    const { book, data } = roll.body.after;
    return { book, data: data.filter(({ id }) => workspace.dataSets.revisions(id).length) };
  }
  if (!run) return current;
  const [book, ...used] = workspace.runs.get(run.id).inputs.map(refOf);
  const others = inReach
    .filter(({ id }) => !used.some((ref) => ref.id === id))
    .flatMap(({ id }) => workspace.dataSets.revisions(id).find(({ savedAt }) => savedAt <= run.createdAt) ?? []);
  const place = ({ id }: Ref): number => inReach.findIndex((ref) => ref.id === id);
  return { book, data: [...used, ...others.map(refOf)].sort((a, b) => place(a) - place(b)) };
}
