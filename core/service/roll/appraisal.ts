import type { Stored } from '../../../db/versioned.ts';
import type { Workspace } from '../../../db/workspace.ts';
import type { Appraisal } from '../../analyses/month-end/appraise.ts';
import type { LibraryScenario } from '../../scenarios/library.ts';
import { requestForLibrary } from '../studies/subjects.ts';
import type { RollReader } from './reader.ts';
import { type BookSnapshot, subjectOf } from './views.ts';

export const scenariosInForce = (workspace: Workspace, bookId: number): Stored<LibraryScenario>[] =>
  workspace.scenarios.list(bookId).filter(({ body }) => body.status !== 'retired');

/** A book's value, its scenarios' losses and the figures of its limits. */
export async function appraiseView(
  { workspace, run }: RollReader,
  view: BookSnapshot,
  scenarios: Stored<LibraryScenario>[],
): Promise<Appraisal> {
  const needs = requestForLibrary(scenarios.map(({ body }) => body));
  return run('appraise', { subject: (await subjectOf(workspace, view, needs)).subject, scenarios });
}
