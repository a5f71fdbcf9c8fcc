// Gathers from the workspace what goes into a pack or an exported study.
import type { Run, RunSummary } from '../../db/runs.ts';
import type { Ref } from '../../db/versioned.ts';
import type { Workspace } from '../../db/workspace.ts';

import { InputError } from '../errors.ts';
import type { PackPart } from '../files/pack/write-pack.ts';
import { currentSubject, frozenSubject } from './subjects.ts';

/** Of runs with the same book, analysis and settings, only the newest. */
export function latestRuns(workspace: Workspace, bookId?: number): RunSummary[] {
  return [
    ...Map.groupBy(workspace.runs.list({ bookId }), ({ bookId, request }) => `${bookId} ${request}`).values(),
  ].map(([newest]) => newest);
}

export function packParts(workspace: Workspace, scenarioIds: readonly number[], runIds: readonly number[]): PackPart[] {
  const parts = new Map<string, PackPart>();
  const partFor = (book: Ref, data: readonly Ref[], subject: () => PackPart['subject']): PackPart => {
    const key = keyOf([book, ...data]);
    const described = data.map(({ id, revision }) => {
      const { name, source, synthetic, warnings } = workspace.dataSets.get(id, revision).body;
      return { name, revision, source, synthetic, warnings };
    });
    const { name, notes = '' } = workspace.books.get(book.id, book.revision).body;
    const part = parts.get(key) ?? {
      bookId: book.id,
      book: name,
      notes,
      revision: book.revision,
      data: described,
      subject: subject(),
      runs: [],
      scenarios: [],
    };
    parts.set(key, part);
    return part;
  };
  const keyOf = (refs: readonly Ref[]): string => refs.map(({ id, revision }) => `${id}@${revision}`).join(' ');

  const runs = [...new Set(runIds)].sort((a, b) => a - b).map((id) => workspace.runs.get(id));
  for (const same of Map.groupBy(runs, ({ inputs }) => keyOf(inputs)).values()) {
    const [book, ...data] = same[0].inputs;
    const part = partFor(book, data, () =>
      frozenSubject(
        workspace,
        same[0],
        same.map(({ outcome }) => outcome),
      ),
    );
    part.runs = same.map(({ id, createdAt, version, outOfDate, outcome }: Run) => ({
      id,
      createdAt,
      version,
      outOfDate,
      outcome,
    }));
  }
  const scenarios = [...new Set(scenarioIds)].map((id) => workspace.scenarios.get(id));
  for (const [bookId, own] of Map.groupBy(scenarios, ({ parentId }) => parentId as number)) {
    const book = workspace.books.get(bookId);
    const { subject, data } = currentSubject(workspace, book.body);
    partFor(book, data, () => subject).scenarios = own.map(({ revision, body }) => ({ revision, scenario: body }));
  }
  if (!parts.size) throw new InputError('empty-pack', 'There is nothing to pack. Choose at least one scenario or run.');
  return [...parts.values()].sort((a, b) => a.bookId - b.bookId || b.revision - a.revision);
}
