import { isDeepStrictEqual } from 'node:util';
import type { DataSetBody } from '../../db/data-sets.ts';
import type { SealedOutcome } from '../../db/runs.ts';
import type { Ref } from '../../db/versioned.ts';
import type { BookBody, Workspace } from '../../db/workspace.ts';
import { factorsFor } from '../analyses/execute.ts';
import type { StudyResults } from '../analyses/run-study.ts';
import type { LoadedStudy } from '../files/load-study.ts';
import { seal } from './seal.ts';

/** The same numbers are stored once, however often a study is run. */
function storeData(workspace: Workspace, body: DataSetBody): Ref {
  const content = ({ daysHash, series }: DataSetBody): string => JSON.stringify([daysHash, series]);
  return (
    workspace.dataSets.list().find((set) => content(set.body) === content(body)) ?? workspace.dataSets.create(body)
  );
}

/** A study's name identifies its book: running a changed study adds a revision. */
function storeBook(workspace: Workspace, body: BookBody): Ref {
  const found = workspace.books.headings().find(({ name }) => name === body.name);
  if (!found) return workspace.books.create(body);
  return isDeepStrictEqual(workspace.books.get(found.id).body, body) ? found : workspace.books.revise(found, body);
}

export const sealAll = ({ outcomes }: StudyResults): SealedOutcome[] => outcomes.map(([, outcome]) => seal(outcome));

/** Stores the study's data, its book and one run for each of its analyses, or nothing at all. Returns the book. */
export function storeStudy(
  workspace: Workspace,
  { name, study, subject, warnings }: LoadedStudy,
  runs: readonly SealedOutcome[],
  synthetic = false,
): Ref {
  return workspace.transaction(() => {
    const data = subject.data.map((set, s) => {
      const { file = set.name, ...options } = (study.data.at(s) ?? {}) as { file?: string };
      const own = warnings.filter((text) => text.startsWith(set.name));
      return storeData(
        workspace,
        workspace.dataSets.encode(set, {
          source: file,
          synthetic: synthetic || 'synthetic' in options,
          options,
          warnings: own,
        }),
      );
    });
    const book = storeBook(workspace, {
      name,
      book: subject.book ?? null,
      history: subject.history,
      preferredData: data.map(({ id }) => id),
    });
    runs.forEach((run, i) => {
      const inUse = factorsFor(subject, study.analyses[i]);
      const used = data.filter(
        (_, s) => !inUse || subject.data[s].series.some(({ factor }) => inUse.includes(factor.name)),
      );
      workspace.runs.add(book, used, run);
    });
    return book;
  });
}
