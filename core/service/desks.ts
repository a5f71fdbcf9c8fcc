import type { Frame } from '../analyses/execute.ts';
import type { Services } from './api/procedure.ts';
import { currentSubject } from './subjects.ts';
import type { DeskWork } from './tasks/desk.ts';

export interface DeskAnswer<Value> {
  frame: Frame;
  warnings: string[];
  value: Value;
}

/** Quick work on a book that a worker keeps compiled. The data is sent only to a worker that lacks it. */
export async function atDesk<Name extends keyof DeskWork>(
  { workspace, quickPool }: Services,
  bookId: number,
  name: Name,
  input: Parameters<DeskWork[Name]>[1],
  revision?: number,
): Promise<DeskAnswer<ReturnType<DeskWork[Name]>>> {
  const keyNow = (): string =>
    JSON.stringify([
      workspace.books.revisions(bookId).find((heading) => heading.revision === (revision ?? heading.revision)),
      workspace.dataSets.headings(),
    ]);
  const answer =
    (await quickPool.run('desk', { key: keyNow(), name, input })) ??
    (await quickPool.run('desk', {
      key: keyNow(),
      name,
      input,
      subject: (await currentSubject(workspace, workspace.books.get(bookId, revision).body)).subject,
    }));
  return answer as DeskAnswer<ReturnType<DeskWork[Name]>>;
}
