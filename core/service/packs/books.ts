// What the workspace adds to a pack's report about each book: its chosen VaR, its last roll and its history.
import type { Workspace } from '../../../db/workspace.ts';
import type { PackOrder, PackPart } from '../../files/pack/write-pack.ts';
import { headlineRun } from '../studies/headline.ts';
import { type PreparedClosing, prepareClosing } from '../roll/close.ts';
import { latestRollId, monthsOf } from '../roll/history.ts';
import { areAlike, unlessUnsuited } from '../roll/measure.ts';
import type { RollReader } from '../roll/reader.ts';
import { unreportedRestatements } from '../roll/restatements.ts';

const MAX_MONTHS = 12;

/** The closing of the month of each book that is packed as it stands, by the book's id. */
export async function closingsFor(
  reader: RollReader,
  parts: readonly PackPart[],
): Promise<Map<number, PreparedClosing>> {
  const { workspace } = reader;
  const closings = new Map<number, PreparedClosing>();
  for (const { bookId, revision, subject } of parts) {
    if (
      !subject.book ||
      closings.has(bookId) ||
      !areAlike(workspace, { id: bookId, revision }, workspace.books.get(bookId))
    )
      continue;
    const closing = await unlessUnsuited(prepareClosing(reader, bookId));
    if (closing) closings.set(bookId, closing);
  }
  return closings;
}

export function packBooks(
  workspace: Workspace,
  parts: readonly PackPart[],
  closings: ReadonlyMap<number, PreparedClosing>,
): NonNullable<PackOrder['books']> {
  // A book's first part is of its latest revision.
  return [...Map.groupBy(parts, ({ bookId }) => bookId)].map(([bookId, [part]]) => {
    const rollId = latestRollId(workspace, bookId);
    const last = rollId === null ? null : workspace.rolls.get(rollId).body;
    const roll = last?.before ? last : null;
    const isAlike = (id: number, a: number, b: number): boolean =>
      areAlike(workspace, { id, revision: a }, { id, revision: b });
    const moved = (id: number, revision: number): boolean => {
      const now = workspace.dataSets.revisions(id).at(0);
      return part.data.some((set) => set.name === now?.name && !isAlike(id, set.revision, revision));
    };
    const change = roll && {
      before: roll.before && { asOf: roll.before.asOf },
      after: { asOf: roll.after.asOf, currency: roll.after.currency },
      changes: roll.changes,
      trades: roll.trades,
      warnings: roll.warnings,
      editedSince:
        !isAlike(bookId, roll.after.book.revision, part.revision) ||
        roll.after.data.some(({ id, revision }) => moved(id, revision)),
    };
    const months = monthsOf(workspace, bookId)
      .slice(-MAX_MONTHS)
      .map(({ asOf, value, var: loss, limits, limitUses, scenarios }) => ({
        limitUses,
        asOf,
        value,
        var: loss,
        limits,
        scenarios: scenarios.slice(0, 1),
      }));
    return {
      bookId,
      headlineRunId: headlineRun(workspace, bookId)?.id ?? null,
      change: change ?? null,
      months,
      restatements: unreportedRestatements(workspace, bookId, closings.get(bookId)),
    };
  });
}
