// Scenarios valued on every book.
import type { Stored } from '../../../db/versioned.ts';
import type { BookBody } from '../../../db/workspace.ts';
import { describeFailure, toFailure } from '../../errors.ts';
import type { Resolvable } from '../../methods/scenarios/resolver.ts';
import type { Grid } from '../../present/scenarios/grid.ts';
import { periodLabel } from '../../scenarios/path.ts';
import type { Services } from '../api/procedure.ts';
import { askBook } from '../studies/compiled-books.ts';

/** As many as the pool has threads. More would only hold more books' data in memory. */
const BOOKS_AT_ONCE = 2;

async function columnOf(
  services: Services,
  { id, name, body }: Stored<BookBody>,
  recipes: readonly Resolvable[],
): Promise<Grid['books'][number]> {
  const about = { id, name, currency: body.book?.currency ?? null };
  try {
    const { value, frame } = await askBook(services, id, 'losses', recipes);
    const cells = value.map(({ loss, coverage, unmatched, applies, worstPeriod }, s) => ({
      loss,
      coverage,
      partial: unmatched.length > 0,
      applies,
      ...(worstPeriod && { worstIn: periodLabel(recipes[s], worstPeriod) }),
    }));
    return { ...about, limits: frame.limits, cells, problem: null };
  } catch (error) {
    return { ...about, limits: [], cells: null, problem: describeFailure(toFailure(error)) };
  }
}

/** A column for each book. One that cannot be valued has a `problem` and no cells. */
export async function lossesByBook(services: Services, recipes: readonly Resolvable[]): Promise<Grid['books']> {
  const waiting = services.workspace.books
    .list()
    .filter(({ body }) => body.book)
    .entries();
  const columns: Grid['books'] = [];
  const takeTurns = async (): Promise<void> => {
    for (const [b, book] of waiting) columns[b] = await columnOf(services, book, recipes);
  };
  await Promise.all(Array.from({ length: BOOKS_AT_ONCE }, takeTurns));
  return columns;
}
