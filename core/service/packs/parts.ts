// Gathers from the workspace what goes into a pack or an exported study.
import type { RunSummary } from '../../../db/runs.ts';
import type { Ref } from '../../../db/versioned.ts';
import type { Workspace } from '../../../db/workspace.ts';
import type { Outcome, Subject } from '../../analyses/execute.ts';
import { analysisOf } from '../../analyses/registry.ts';
import { InputError } from '../../errors.ts';
import { ownName } from '../../files/file-name.ts';
import type { PackPart } from '../../files/pack/write-pack.ts';
import { currentSubject, frozenSubject, requestForLibrary } from '../studies/subjects.ts';

/** For a reverse stress test: the name of the limit that it reaches, if that is a share of value and so moves each month. */
export function movingLimitOf({ kind, settings, frame }: Outcome): string | undefined {
  const { loss } = (kind === 'reverse' ? settings.threshold : {}) as { loss?: number };
  return frame.limits.find((limit) => limit.share && limit.loss === loss)?.name;
}

/** What identifies a run from month to month: its settings and seed, without those that hold for one month only. */
export function lastingSettings(outcome: Outcome): string {
  const { kind, settings, seed } = outcome;
  const limit = movingLimitOf(outcome);
  const expiring = limit ? ['threshold'] : (analysisOf(kind).expires ?? []);
  return JSON.stringify([kind, Object.entries(settings).filter(([key]) => !expiring.includes(key)), seed, limit]);
}

/** Of runs with the same book, analysis and settings, only the newest that is up to date, or else the newest. */
export function latestRuns(workspace: Workspace, bookId?: number): RunSummary[] {
  const lasting = new Map<string, string>();
  function identityOf({ id, bookId, kind, request }: RunSummary): string {
    const key = `${bookId} ${request}`;
    if (kind !== 'reverse' && !analysisOf(kind).expires) return key;
    if (!lasting.has(key)) lasting.set(key, `${bookId} ${lastingSettings(workspace.runs.get(id).outcome)}`);
    return lasting.get(key) as string;
  }
  const repeats = Map.groupBy(workspace.runs.list({ bookId }), identityOf);
  return [...repeats.values()].map((runs) => runs.find(({ outOfDate }) => !outOfDate) ?? runs[0]);
}

function emptyPart(workspace: Workspace, [book, ...sets]: readonly Ref[], subject: Subject): PackPart {
  const { name, notes = '' } = workspace.books.get(book.id, book.revision).body;
  const data = sets.map(({ id, revision }) => {
    const { name, source, synthetic, warnings } = workspace.dataSets.get(id, revision).body;
    return { name, revision, source: ownName(source), synthetic, warnings };
  });
  return { bookId: book.id, book: name, notes, revision: book.revision, data, subject, runs: [], scenarios: [] };
}

export async function packParts(
  workspace: Workspace,
  scenarioIds: readonly number[],
  runIds: readonly number[],
): Promise<PackPart[]> {
  const parts: PackPart[] = [];
  const keyOf = (refs: readonly Ref[]): string => JSON.stringify(refs.map((ref) => workspace.books.original(ref)));
  const runs = [...new Set(runIds)].sort((a, b) => a - b).map((id) => workspace.runs.get(id));
  const runsOn = Map.groupBy(runs, ({ inputs }) => keyOf(inputs));
  const described = (same: typeof runs): PackPart['runs'] =>
    same.map(({ id, createdAt, version, outOfDate, outcome }) => ({ id, createdAt, version, outOfDate, outcome }));

  const scenarios = [...new Set(scenarioIds)].map((id) => workspace.scenarios.get(id));
  // The house's scenarios are valued on every book that the pack is about, or else on all of them.
  const about = [...scenarios.flatMap(({ parentId }) => parentId ?? []), ...runs.map(({ inputs: [book] }) => book.id)];
  for (const bookId of new Set(about.length ? about : workspace.books.headings().map(({ id }) => id))) {
    const own = scenarios.filter(({ parentId }) => (parentId ?? bookId) === bookId);
    if (!own.length || !workspace.books.get(bookId).body.book) continue;
    const book = workspace.books.get(bookId);
    const needs = requestForLibrary(own.map(({ body }) => body));
    const current = await currentSubject(workspace, book.body, [needs]);
    const inputs = [book, ...current.data];
    const same = runsOn.get(keyOf(inputs)) ?? [];
    runsOn.delete(keyOf(inputs));
    const subject = same.length
      ? await frozenSubject(workspace, same[0], [needs, ...same.map(({ outcome }) => outcome)])
      : current.subject;
    parts.push({
      ...emptyPart(workspace, inputs, subject),
      runs: described(same),
      scenarios: own.map(({ revision, body }) => ({ revision, scenario: body })),
    });
  }
  for (const same of runsOn.values()) {
    const subject = await frozenSubject(
      workspace,
      same[0],
      same.map(({ outcome }) => outcome),
    );
    parts.push({ ...emptyPart(workspace, same[0].inputs, subject), runs: described(same) });
  }
  if (!parts.length)
    throw new InputError('empty-pack', 'There is nothing to pack. Choose at least one scenario or run.');
  return parts.sort((a, b) => a.bookId - b.bookId || b.revision - a.revision);
}
