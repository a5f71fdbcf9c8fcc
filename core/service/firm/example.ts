import type { Workspace } from '../../../db/workspace.ts';
import { exampleFirm } from '../../../examples/firm.ts';
import { execute } from '../../analyses/execute.ts';
import { headlineOf } from '../../analyses/risk/headline.ts';
import type { Portfolio } from '../../books/book.ts';
import { serialise } from '../studies/serialise.ts';
import { currentSubject } from '../studies/subjects.ts';
import { saveGroup } from './groups.ts';

/** Adds the example firm, with its VaR, to a workspace that has the example funds. */
export async function addExampleFirm(workspace: Workspace): Promise<void> {
  const { name, members, limits, scenarios } = exampleFirm;
  const bookIds = workspace.books.headings().flatMap((book) => (members.includes(book.name) ? book.id : []));
  const made = workspace.books.get(saveGroup(workspace, { name, bookIds }).id);
  const ref = workspace.books.revise(made, { ...made.body, book: { ...(made.body.book as Portfolio), limits } });
  const { body } = workspace.books.get(ref.id);
  const request = { kind: 'risk', settings: headlineOf(body), seed: 1 };
  const { subject, data } = await currentSubject(workspace, body, [request]);
  workspace.runs.add(ref, data, serialise(await execute(subject, request)));
  for (const scenario of scenarios()) workspace.scenarios.create(scenario, null);
}
