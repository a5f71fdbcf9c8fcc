// Scenarios valued on every book.
import { describeFailure, toFailure } from '../../errors.ts';
import type { Resolvable } from '../../methods/scenarios/resolver.ts';
import type { Grid } from '../../present/scenarios/grid.ts';
import { periodLabel } from '../../scenarios/path.ts';
import type { Services } from '../api/procedure.ts';
import { askBook } from '../studies/compiled-books.ts';

/** A column for each book. One that cannot be valued has a `problem` and no cells. */
export async function lossesByBook(services: Services, recipes: readonly Resolvable[]): Promise<Grid['books']> {
  const columns: Grid['books'] = [];
  for (const { id, name, body } of services.workspace.books.list()) {
    if (!body.book) continue;
    const about = { id, name, currency: body.book.currency ?? null, limits: [] };
    try {
      const { value, frame } = await askBook(services, id, 'losses', recipes);
      const cells = value.map(({ loss, coverage, unmatched, applies, worstPeriod }, s) => ({
        loss,
        coverage,
        partial: unmatched.length > 0,
        applies,
        ...(worstPeriod && { worstIn: periodLabel(recipes[s], worstPeriod) }),
      }));
      columns.push({ ...about, limits: frame.limits, cells, problem: null });
    } catch (error) {
      columns.push({ ...about, cells: null, problem: describeFailure(toFailure(error)) });
    }
  }
  return columns;
}
