// The positions that a custodian's file does not list, such as a hedge that was typed in Set-up.
import type { Workspace } from '../../../db/workspace.ts';
import { pairPositions } from '../../analyses/month-end/trades.ts';
import { CASH_RECEIVED } from '../../books/ageing.ts';
import type { Position } from '../../books/positions.ts';
import { listNames } from '../../errors.ts';
import type { BookState } from './book-state.ts';
import { isCarried } from './history.ts';
import { positionsOf, type ReadHoldings } from './holdings.ts';
import type { Dialogue } from './questions.ts';

/** Every custodian's file lists these, so one that it lacks was sold. */
const ALWAYS_LISTED: readonly Position['type'][] = ['linear', 'bond', 'cash'];

/** The names that the book had when its holdings last came from a file. */
function importedNames({ books }: Workspace, { book, months }: BookState): Set<string> {
  const fromFile = months.findLast((month) => !isCarried(month) && month.holdingsFiles)?.book.revision;
  for (let revision = fromFile ?? 1; revision < book.revision; revision++) {
    const positions = positionsOf(books.get(book.id, revision).body);
    if (positions.length) return new Set(positions.map(({ name }) => name));
  }
  return new Set(positionsOf(book.body).map(({ name }) => name));
}

/**
 * Those of `held` that stay in the book although `read` does not list them. A position marked `kept` always stays. One
 * that was added by hand stays unless the user says that it was sold.
 */
export function keptPositions(
  workspace: Workspace,
  dialogue: Dialogue,
  state: BookState,
  held: readonly Position[],
  read: readonly ReadHoldings[],
): Position[] {
  const listed = read.flatMap(({ book }) => book.positions);
  const unlisted = pairPositions(held, listed).flatMap(({ before, after }) =>
    before && !after && before.name !== CASH_RECEIVED ? [before] : [],
  );
  const imported = importedNames(workspace, state);
  const current = positionsOf(state.book.body);
  const added = new Set(current.map(({ name }) => name).filter((name) => !imported.has(name)));
  // Where most names are new, the holdings were imported again in Set-up, and not typed.
  const wereTyped =
    added.size <= Math.max(1, current.length / 2) && !state.book.body.dated?.waiting?.some(({ isShown }) => isShown);
  const types = new Set([...ALWAYS_LISTED, ...listed.map(({ type }) => type)]);
  const marked = unlisted.filter(({ kept }) => kept);
  const typed = unlisted.filter(
    ({ kept, name, type }) => !kept && ((wereTyped && added.has(name)) || !types.has(type)),
  );
  if (!typed.length) return marked;
  const names = listNames(
    typed.map(({ name }) => name),
    4,
  );
  const choices = [
    { value: 'keep-typed', label: 'Keep in the book' },
    { value: 'sold', label: 'Take as sold' },
  ];
  const answer = dialogue.ask(
    read[0].file,
    `It does not list ${names}, which did not come from a file like it.`,
    choices,
    'keep-typed',
  );
  return answer === 'sold' ? marked : [...marked, ...typed.map((position) => ({ ...position, kept: true as const }))];
}
