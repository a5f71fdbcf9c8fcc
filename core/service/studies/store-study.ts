import { isDeepStrictEqual } from 'node:util';
import type { DataSetBody } from '../../../db/data-sets.ts';
import type { SerialisedOutcome } from '../../../db/runs.ts';
import type { Ref } from '../../../db/versioned.ts';
import type { BookBody, Workspace } from '../../../db/workspace.ts';
import { factorsFor, type Outcome } from '../../analyses/execute.ts';
import { headlineFromSettings } from '../../analyses/risk/headline.ts';
import type { StudyResults } from '../../analyses/run-study.ts';
import { asPortfolio, type GroupSpec } from '../../books/group-spec.ts';
import { InputError, listNames } from '../../errors.ts';
import { ownName } from '../../files/file-name.ts';
import type { LoadedStudy } from '../../files/load-study.ts';
import { factorsOf } from '../../market/data/data-set.ts';
import { serialise } from './serialise.ts';
import { namesIn } from './subjects.ts';

/** The same numbers are stored once, however often a study is run. New numbers revise the set that its book had. */
function storeData({ dataSets }: Workspace, body: DataSetBody, earlier: readonly number[]): Ref {
  const content = ({ daysHash, series }: DataSetBody): string => JSON.stringify([daysHash, series]);
  const names = ({ name, series }: DataSetBody): string =>
    JSON.stringify([name, series.map(({ factor }) => factor.name)]);
  const all = dataSets.list();
  const same = all.find((set) => content(set.body) === content(body));
  const older = all.find((set) => earlier.includes(set.id) && names(set.body) === names(body));
  return same ?? (older ? dataSets.revise(older, body, 'read again') : dataSets.create(body));
}

/** Other books take a factor from the oldest data set that has it. */
function shadowWarnings({ dataSets }: Workspace, ids: readonly number[]): string[] {
  const owners = new Map<string, string>();
  return dataSets.list().flatMap((set) => {
    const own = namesIn([set]);
    const shadowed = own.filter((name) => owners.has(name));
    for (const name of own) if (!owners.has(name)) owners.set(name, set.name);
    if (!shadowed.length || !ids.includes(set.id)) return [];
    return `The workspace already has ${listNames(shadowed, 4)}, in "${owners.get(shadowed[0])}". This study’s book uses its own "${set.name}", and other books use the earlier data.`;
  });
}

export const serialiseAll = ({ outcomes }: StudyResults): SerialisedOutcome[] =>
  outcomes.map(([, outcome]) => serialise(outcome));

/** A new book is known by the first VaR that its study asks for. */
function headlineFrom(runs: readonly SerialisedOutcome[]): Pick<BookBody, 'headline'> {
  const first = runs.find(({ kind }) => kind === 'risk');
  if (!first) return {};
  return { headline: headlineFromSettings((JSON.parse(new TextDecoder().decode(first.json)) as Outcome).settings) };
}

/** A book's name identifies it: storing it again adds a revision, if anything differs. */
function saveByName({ books }: Workspace, body: BookBody): Ref {
  const found = books.headings().find(({ name }) => name === body.name);
  if (!found) return books.create(body);
  return isDeepStrictEqual(books.get(found.id).body, JSON.parse(JSON.stringify(body)))
    ? { id: found.id, revision: found.revision }
    : books.revise(found, body);
}

/** Stores each of the group's books as a book of its own, on the study's data and history. */
function withMembers(workspace: Workspace, body: BookBody, group: GroupSpec): BookBody {
  const { history, preferredData, headline } = body;
  const members = group.books.map(({ name, book }) => {
    if (name === body.name)
      throw new InputError('invalid', 'A group and a book in it need different names.', `book "${name}"`);
    const own = { name, book: asPortfolio(book), history, preferredData, headline };
    return saveByName(workspace, book.kind === 'group' ? withMembers(workspace, own, book) : own);
  });
  return { ...body, members };
}

/** Stores the study's data, its book and one run for each of its analyses, or nothing at all. Returns the book. */
export function storeStudy(
  workspace: Workspace,
  { name, study, subject, warnings }: LoadedStudy,
  runs: readonly SerialisedOutcome[],
): Ref & { warnings: string[] } {
  return workspace.transaction(() => {
    // A study's name identifies its book: running a changed study adds a revision.
    const found = workspace.books.headings().find((heading) => heading.name === name);
    const earlier = found && workspace.books.get(found.id);
    const data = subject.data.map((set, s) => {
      const { file = set.name, ...options } = (study.data.at(s) ?? {}) as { file?: string };
      const own = warnings.filter((text) => text.startsWith(set.name));
      return storeData(
        workspace,
        workspace.dataSets.encode(set, {
          source: ownName(file),
          synthetic: set.synthetic ?? false,
          options,
          warnings: own,
        }),
        earlier?.body.preferredData ?? [],
      );
    });
    const notes = study.notes ?? earlier?.body.notes;
    const body: BookBody = {
      ...(earlier?.body ?? headlineFrom(runs)),
      name,
      ...(notes && { notes }),
      book: subject.book ?? null,
      history: subject.history,
      preferredData: data.map(({ id }) => id),
    };
    // The study states its own holdings and dates.
    delete body.dated;
    const book = saveByName(
      workspace,
      study.group ? withMembers(workspace, body, study.group) : { ...body, members: undefined },
    );
    runs.forEach((run, i) => {
      const inUse = factorsFor(subject, factorsOf(subject.data), study.analyses[i]);
      const used = data.filter(
        (_, s) => !inUse || subject.data[s].series.some(({ factor }) => inUse.includes(factor.name)),
      );
      workspace.runs.add(book, used, run);
    });
    return { ...book, warnings: shadowWarnings(workspace, body.preferredData) };
  });
}
