// From stored books and data sets to what an analysis takes.
import type { DataSetBody } from '../../db/data-sets.ts';
import type { Run } from '../../db/runs.ts';
import type { Ref, Stored } from '../../db/versioned.ts';
import type { BookBody, Workspace } from '../../db/workspace.ts';
import { type AnalysisRequest, factorsFor, type Subject } from '../analyses/execute.ts';
import { analysisOf } from '../analyses/registry.ts';
import { bookFactors, needsMarketData } from '../books/book.ts';
import type { DataSet } from '../market/data-set.ts';
import { type Factor, unknownFactor } from '../market/factor.ts';

type Request = Omit<AnalysisRequest, 'seed'>;

/** A request that has exactly the book's own factors in use. */
export const BOOK_ALONE: Request = { kind: 'history', settings: {} };

export interface Sourced {
  subject: Subject;
  /** The data set revisions that it was read from, in order. */
  data: Ref[];
}

/** The data sets that a book can draw on, in the order in which they are searched for a factor. */
export function dataFor(
  workspace: Workspace,
  { preferredData, book }: Pick<BookBody, 'preferredData' | 'book'>,
): Stored<DataSetBody>[] {
  const all = workspace.dataSets.list();
  const preferred = preferredData.flatMap((id) => all.filter((set) => set.id === id));
  return book ? [...preferred, ...all.filter((set) => !preferred.includes(set))] : preferred;
}

/** Every factor that a book can draw on, by name. */
export function factorsInReach(workspace: Workspace, body: BookBody): Map<string, Factor> {
  const found = new Map<string, Factor>();
  for (const { factor } of dataFor(workspace, body).flatMap((set) => set.body.series))
    if (!found.has(factor.name)) found.set(factor.name, factor);
  return found;
}

export const namesIn = (sets: readonly Stored<DataSetBody>[]): string[] =>
  sets.flatMap(({ body }) => body.series.map(({ factor }) => factor.name));

async function assemble(
  workspace: Workspace,
  body: BookBody,
  sets: Stored<DataSetBody>[],
  requests: readonly Request[],
): Promise<Sourced> {
  const parts = { history: body.history, book: body.book ?? undefined };
  const known = namesIn(sets);
  const wanted = new Set(requests.flatMap((request) => factorsFor(parts, request) ?? known));
  const needs = body.book ? bookFactors(body.book) : new Map<string, string>();
  // A network can be shocked by hand until all of its factors have a history.
  const byHand = requests.every((request) => request === BOOK_ALONE || !analysisOf(request.kind).needs.history);
  const lacking = byHand
    ? [...needs.keys()].some((name) => !known.includes(name)) || !wanted.size
    : !known.some((name) => wanted.has(name));
  if (body.book && !needsMarketData(body.book) && lacking) return { subject: { ...parts, data: [] }, data: [] };
  const used = sets.flatMap((set) => {
    const own = new Set(namesIn([set]).filter((name) => wanted.delete(name)));
    return own.size ? [{ set, own }] : [];
  });
  for (const name of wanted) throw unknownFactor(name, known, needs.get(name));
  const data: DataSet[] = [];
  for (const { set, own } of used) data.push(await workspace.dataSets.load(set.body, own));
  return { subject: { ...parts, data }, data: used.map(({ set: { id, revision } }) => ({ id, revision })) };
}

/** A book on today's data, with only the factors that the requests have in use. */
export function currentSubject(
  workspace: Workspace,
  body: BookBody,
  requests: readonly Request[] = [BOOK_ALONE],
): Promise<Sourced> {
  return assemble(workspace, body, dataFor(workspace, body), requests);
}

/** Exactly what a run was given. */
export async function frozenSubject(
  workspace: Workspace,
  { inputs: [book, ...data], outcome }: Run,
  requests: readonly Request[] = [outcome],
): Promise<Subject> {
  const sets = data.map(({ id, revision }) => workspace.dataSets.get(id, revision));
  return (await assemble(workspace, workspace.books.get(book.id, book.revision).body, sets, requests)).subject;
}
