import type { Caveat } from '../../caveat.ts';
import type { Frame } from '../../analyses/execute.ts';
import type { Services } from '../api/procedure.ts';
import { BOOK_FOR_REPLAYS, currentSubject } from './subjects.ts';
import type { BookQuestions } from '../tasks/compiled-book.ts';

export interface BookAnswer<Value> {
  frame: Frame;
  warnings: string[];
  caveats: Caveat[];
  value: Value;
}

/** Quick work on a book that a worker keeps compiled. The data is sent only to a worker that lacks it. */
export async function askBook<Name extends keyof BookQuestions>(
  { workspace, quickPool }: Services,
  bookId: number,
  name: Name,
  input: Parameters<BookQuestions[Name]>[1],
  revision?: number,
): Promise<BookAnswer<Awaited<ReturnType<BookQuestions[Name]>>>> {
  const keyNow = (): string =>
    JSON.stringify([
      workspace.books.revisions(bookId).find((heading) => heading.revision === (revision ?? heading.revision)),
      workspace.dataSets.headings(),
    ]);
  const answer =
    (await quickPool.run('askBook', { key: keyNow(), name, input })) ??
    (await quickPool.run('askBook', {
      key: keyNow(),
      name,
      input,
      subject: (await currentSubject(workspace, workspace.books.get(bookId, revision).body, [BOOK_FOR_REPLAYS]))
        .subject,
    }));
  return answer as BookAnswer<Awaited<ReturnType<BookQuestions[Name]>>>;
}
