import type { Caveat } from '../../caveat.ts';
import type { Frame } from '../../analyses/execute.ts';
import type { Services } from '../api/procedure.ts';
import { currentSubject, namesInUse, requestWithDrivers } from './subjects.ts';
import type { BookQuestions } from '../tasks/compiled-book.ts';
import type { BookBody, Workspace } from '../../../db/workspace.ts';
import { drivingFactors } from '../../scenarios/path.ts';
import type { Recipe } from '../../scenarios/recipe.ts';

export interface BookAnswer<Value> {
  frame: Frame;
  warnings: string[];
  caveats: Caveat[];
  value: Value;
}

/** The recipes in a question's input: the input itself, a list of them, or those among its fields. */
function recipesIn(input: unknown): Partial<Recipe>[] {
  if (!input || typeof input !== 'object') return [];
  return 'shocks' in input ? [input as Recipe] : Object.values(input).flatMap(recipesIn);
}

let lastInUse: { workspace: Workspace; key: string; names: ReadonlySet<string> } | undefined;

/** Quick work on a book that a worker keeps compiled. The data is sent only to a worker that lacks it. */
export async function askBook<Name extends keyof BookQuestions>(
  { workspace, quickPool }: Services,
  bookId: number,
  name: Name,
  input: Parameters<BookQuestions[Name]>[1],
  revision?: number,
): Promise<BookAnswer<Awaited<ReturnType<BookQuestions[Name]>>>> {
  const stateNow = (): string =>
    JSON.stringify([
      workspace.books.revisions(bookId).find((heading) => heading.revision === (revision ?? heading.revision)),
      workspace.dataSets.headings(),
    ]);
  const bodyNow = (): BookBody => workspace.books.get(bookId, revision).body;
  const recipes = recipesIn(input);
  const driving = recipes.flatMap(drivingFactors);
  const state = `${bookId} ${stateNow()}`;
  if (driving.length && (lastInUse?.workspace !== workspace || lastInUse.key !== state))
    lastInUse = { workspace, key: state, names: namesInUse(workspace, bodyNow()) };
  // Only a factor from outside the book calls for more data, and so for another compiled copy.
  const outside = [...new Set(driving.filter((factor) => !lastInUse?.names.has(factor)))].sort();
  const keyNow = (): string => stateNow() + JSON.stringify(outside);
  const answer =
    (await quickPool.run('askBook', { key: keyNow(), name, input })) ??
    (await quickPool.run('askBook', {
      key: keyNow(),
      name,
      input,
      subject: (await currentSubject(workspace, bodyNow(), [requestWithDrivers(recipes)])).subject,
    }));
  return answer as BookAnswer<Awaited<ReturnType<BookQuestions[Name]>>>;
}
