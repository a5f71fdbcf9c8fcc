// The restatements that a book's next report has to mention.
import type { Workspace } from '../../../db/workspace.ts';
import type { Restatement } from '../../analyses/month-end/record.ts';
import type { PreparedClosing } from './close.ts';
import { monthsOf } from './history.ts';

type Figures = Restatement['now'];

const figuresOf = ({ value, var: valueAtRisk }: Figures): Figures => ({ value, var: valueAtRisk });

/** Those made since the book's last pack, and the one that this pack would itself make. */
export function unreportedRestatements(workspace: Workspace, bookId: number, closing?: PreparedClosing): Restatement[] {
  const records = workspace.rolls.list(bookId);
  const lastPack = records.findLast(({ body }) => body.closed?.pack)?.id ?? 0;
  const restated = new Set(
    records.filter(({ id, body }) => id > lastPack && body.restates).map(({ body }) => body.after.asOf),
  );
  const own = closing?.restatement;
  const others = monthsOf(workspace, bookId).flatMap((now) => {
    const was = now.earlierVersions?.at(-1);
    return was && restated.has(now.asOf) && now.asOf !== own?.was.asOf ? [{ was, now }] : [];
  });
  return [...others, ...(own ? [own] : [])].map(({ was, now }) => ({
    asOf: was.asOf,
    currency: was.currency,
    closedAt: was.closed?.at ?? '',
    was: figuresOf(was),
    now: figuresOf(now),
  }));
}
