// What the workspace adds to a pack's report about each book: its chosen VaR, its last roll and its history.
import type { Workspace } from '../../../db/workspace.ts';
import type { PackOrder, PackPart } from '../../files/pack/write-pack.ts';
import { headlineRun } from '../studies/headline.ts';
import { monthsOf } from '../roll/history.ts';

const MAX_MONTHS = 12;

export function packBooks(workspace: Workspace, parts: readonly PackPart[]): NonNullable<PackOrder['books']> {
  // A book's first part is of its latest revision.
  return [...Map.groupBy(parts, ({ bookId }) => bookId)].map(([bookId, [part]]) => {
    const last = workspace.rolls.headings(bookId).at(-1);
    const roll = last && workspace.rolls.get(last.id).body;
    const moved = (id: number, revision: number): boolean => {
      const now = workspace.dataSets.revisions(id).at(0);
      return part.data.some((set) => set.name === now?.name && set.revision !== revision);
    };
    const change = roll && {
      before: roll.before && { asOf: roll.before.asOf },
      after: { asOf: roll.after.asOf, currency: roll.after.currency },
      changes: roll.changes,
      trades: roll.trades,
      warnings: roll.warnings,
      editedSince:
        roll.after.book.revision !== part.revision || roll.after.data.some(({ id, revision }) => moved(id, revision)),
    };
    const months = monthsOf(workspace, bookId)
      .slice(-MAX_MONTHS)
      .map(({ asOf, value, var: loss, limits, scenarios }) => ({
        asOf,
        value,
        var: loss,
        limits,
        scenarios: scenarios.slice(0, 1),
      }));
    return { bookId, headlineRunId: headlineRun(workspace, bookId)?.id ?? null, change: change ?? null, months };
  });
}
