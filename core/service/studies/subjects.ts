// From stored books and data sets to what an analysis takes.
import type { DataSetBody } from '../../../db/data-sets.ts';
import type { Run } from '../../../db/runs.ts';
import type { Ref, Stored } from '../../../db/versioned.ts';
import type { BookBody, Workspace } from '../../../db/workspace.ts';
import { type AnalysisRequest, factorsFor, type Subject } from '../../analyses/execute.ts';
import { factorsInUse } from '../../analyses/prepare.ts';
import { analysisOf } from '../../analyses/registry.ts';
import { bookFactors, factorRoles, needsMarketData } from '../../books/book.ts';
import { dayToIso, isoToDay } from '../../market/calendar.ts';
import type { DataSet } from '../../market/data/data-set.ts';
import type { ReadOptions } from '../../market/data/data-source.ts';
import { type Factor, unknownFactor } from '../../market/factor.ts';
import { identify, inRole } from '../../market/identify/guess.ts';
import { latestDay } from '../../market/market.ts';
import { drivingFactors, hasReplay } from '../../scenarios/path.ts';
import type { Recipe } from '../../scenarios/recipe.ts';

export type Request = Omit<AnalysisRequest, 'seed'>;

/** A request that has exactly the book's own factors in use. */
export const BOOK_ALONE: Request = { kind: 'history', settings: {} };

/** And the older series through which a replay can move a young holding. */
export const BOOK_FOR_REPLAYS: Request = {
  kind: 'value',
  settings: { scenarios: [{ name: 'Any replay', replay: { from: '2000-01-03', to: '2000-01-04' } }] },
};

/** The same, with the series that drive the inference of these recipes. */
export function requestWithDrivers(recipes: readonly Partial<Recipe>[]): Request {
  const [scenario] = BOOK_FOR_REPLAYS.settings.scenarios as object[];
  return {
    kind: 'value',
    settings: { scenarios: [{ ...scenario, drivers: [...new Set(recipes.flatMap(drivingFactors))] }] },
  };
}

/** The least that gives a library's scenarios the losses that they have on screen. */
export const requestForLibrary = (recipes: readonly Partial<Recipe>[]): Request =>
  recipes.some((recipe) => hasReplay(recipe) || drivingFactors(recipe).length)
    ? requestWithDrivers(recipes)
    : BOOK_ALONE;

export interface Sourced {
  subject: Subject;
  /** The data set revisions that it was read from, in order. */
  data: Ref[];
}

/** A data set of format 1 has no kinds, and gets them from the same guess as an import. What is stored stays. */
export function withKinds(set: Stored<DataSetBody>): Stored<DataSetBody> {
  const { series, source, options } = set.body;
  if (series.every(({ factor }) => factor.kind)) return set;
  const { factors = {}, invert } = options as ReadOptions;
  const columnOf = (name: string): string => (Object.hasOwn(factors, name) && factors[name].column) || name;
  const columns = series.map(({ factor }) => columnOf(factor.name));
  const identified = series.map(({ factor, ...entry }, j) => {
    const evidence = { words: [factor.name, columns[j]], file: source.replace(/.*[/\\]/, ''), columns };
    return { factor: identify(factor, { ...evidence, invert: factors[factor.name]?.invert ?? invert }), ...entry };
  });
  return { ...set, body: { ...set.body, series: identified } };
}

/** The data sets that a book can draw on, in the order in which they are searched for a factor. */
export function dataFor(
  workspace: Workspace,
  { preferredData, book }: Pick<BookBody, 'preferredData' | 'book'>,
): Stored<DataSetBody>[] {
  const all = workspace.dataSets.list().map(withKinds);
  const preferred = preferredData.flatMap((id) => all.filter((set) => set.id === id));
  return book ? [...preferred, ...all.filter((set) => !preferred.includes(set))] : preferred;
}

/** By name, each from the first of `sets` that has it. */
export function factorsIn(sets: readonly Stored<DataSetBody>[]): Map<string, Factor> {
  const found = new Map<string, Factor>();
  for (const { factor } of sets.flatMap((set) => set.body.series))
    if (!found.has(factor.name)) found.set(factor.name, factor);
  return found;
}

/** Every factor that a book can draw on, by name. */
export function factorsInReach(workspace: Workspace, body: BookBody): Map<string, Factor> {
  const roles = body.book && factorRoles(body.book);
  const found = [...factorsIn(dataFor(workspace, body))];
  return new Map(found.map(([name, factor]) => [name, inRole(factor, roles?.get(name))]));
}

/** The factors that a stored book has in use; none without a book. */
export const namesInUse = (workspace: Workspace, body: BookBody): Set<string> =>
  new Set(
    factorsInUse({ history: body.history, book: body.book ?? undefined }, [
      ...factorsInReach(workspace, body).values(),
    ]),
  );

/** The valuation date, reading no series unless the history ends before the data does. */
export function storedValuationDate(workspace: Workspace, body: BookBody, inUse: ReadonlySet<string>): string | null {
  const { asOf, to } = body.history;
  if (asOf) return asOf;
  const wanted = new Set(inUse);
  const end = to ? isoToDay(to) : Infinity;
  const days = dataFor(workspace, body).flatMap(({ body: set }) => {
    const own = set.series.filter(({ factor }) => !body.book || wanted.delete(factor.name));
    if (own.every(({ lastDay }) => (lastDay ?? end) <= end)) return own.flatMap(({ lastDay }) => lastDay ?? []);
    return latestDay([workspace.dataSets.decode(set, new Set(own.map(({ factor }) => factor.name)))], end) ?? [];
  });
  return days.length ? dayToIso(days.reduce((a, b) => Math.max(a, b))) : null;
}

export const namesIn = (sets: readonly Stored<DataSetBody>[]): string[] =>
  sets.flatMap(({ body }) => body.series.map(({ factor }) => factor.name));

export type Loader = (set: Stored<DataSetBody>, names: ReadonlySet<string>) => Promise<DataSet>;

/** `load` lets a roll supply numbers that are not stored yet. */
export async function assemble(
  workspace: Workspace,
  body: BookBody,
  sets: Stored<DataSetBody>[],
  requests: readonly Request[],
  load: Loader = (set, names) => workspace.dataSets.load(set.body, names),
): Promise<Sourced> {
  const parts = { history: body.history, book: body.book ?? undefined };
  const known = namesIn(sets);
  const available = [...factorsIn(sets).values()];
  const wanted = new Set(requests.flatMap((request) => factorsFor(parts, available, request) ?? known));
  const needs = body.book ? bookFactors(body.book, available) : new Map<string, string>();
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
  for (const { set, own } of used) data.push(await load(set, own));
  return { subject: { ...parts, data }, data: used.map(({ set: { id, revision } }) => ({ id, revision })) };
}

/** A book on today's data, with only the factors that the requests have in use. */
export function currentSubject(
  workspace: Workspace,
  body: BookBody,
  requests: readonly Request[] = [BOOK_ALONE],
  load?: Loader,
): Promise<Sourced> {
  return assemble(workspace, body, dataFor(workspace, body), requests, load);
}

/** For a job of several analyses, which mostly want the same numbers. It keeps the last that it read of each data set. */
export function keepingLoader({ dataSets }: Workspace): Loader {
  const kept = new Map<number, { key: string; loaded: Promise<DataSet> }>();
  return ({ id, revision, body }, names) => {
    const key = JSON.stringify([revision, ...names]);
    const known = kept.get(id);
    const entry = known?.key === key ? known : { key, loaded: dataSets.load(body, names) };
    kept.set(id, entry);
    return entry.loaded;
  };
}

/** Exactly what a run was given. */
export async function frozenSubject(
  workspace: Workspace,
  { inputs: [book, ...data], outcome }: Run,
  requests: readonly Request[] = [outcome],
): Promise<Subject> {
  const sets = data.map(({ id, revision }) => withKinds(workspace.dataSets.get(id, revision)));
  return (await assemble(workspace, workspace.books.get(book.id, book.revision).body, sets, requests)).subject;
}
