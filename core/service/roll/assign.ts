// Which book each holdings file of an update belongs to.
import type { Stored } from '../../../db/versioned.ts';
import type { BookBody } from '../../../db/workspace.ts';
import { likeness, sizeLikeness } from '../../analyses/month-end/trades.ts';
import type { Position } from '../../books/positions.ts';
import { percent } from '../../present/format.ts';
import { positionsOf, readHoldings } from './holdings.ts';
import { unlessUnsuited } from './measure.ts';
import type { Dialogue, GivenFile } from './questions.ts';
import type { RollReader } from './reader.ts';
import type { NewMarket } from './take-prices.ts';

type Book = Stored<BookBody>;

/** A desk seldom turns over half of its names in a month. */
const MIN_LIKENESS = 0.5;
/** Two funds that hold the same names are told apart by their sizes, if those differ by this much. */
const CLEAR_LEAD = 0.15;

const wordsOf = (text: string): string => ` ${text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, ' ')} `;

/** The file's positions, read with the settings and the currency of the first book that can read it. */
async function positionsIn(
  reader: RollReader,
  market: NewMarket,
  books: readonly Book[],
  file: GivenFile,
): Promise<Position[]> {
  const read = async ({ body }: Book): Promise<Position[]> =>
    (await readHoldings(reader, body, market.setsFor(body), file)).book.positions;
  const ways = Map.groupBy(books, ({ body }) => JSON.stringify([body.holdingsReading ?? null, body.book?.currency]));
  for (const [book] of ways.size > 1 ? ways.values() : []) {
    const positions = await unlessUnsuited(read(book));
    if (positions) return positions;
  }
  return read(books[0]);
}

interface Match {
  book: Book;
  /** The share of holdings that it has in common with the file. */
  shared: number;
  score: number;
}

function matchesOf(positions: readonly Position[], file: GivenFile, books: readonly Book[]): Match[] {
  return books
    .map((book): Match => {
      const own = positionsOf(book.body);
      const shared = likeness(positions, own);
      const isNamed = wordsOf(file.name).includes(wordsOf(book.name));
      return { book, shared, score: shared + sizeLikeness(positions, own) + (isNamed ? 0.5 : 0) };
    })
    .sort((a, b) => b.score - a.score);
}

/** Why these may not be the holdings of the one book that is being updated, if they may not. */
function caveatOfOwner(book: Book, [best, ...others]: readonly Match[]): string | null {
  if (!positionsOf(book.body).length) return null;
  const own = [best, ...others].find((match) => match.book.id === book.id) as Match;
  const shared = `These look like another book’s holdings. They have ${percent(own.shared, 0)} in common with “${book.name}”`;
  if (best.shared >= MIN_LIKENESS && best.score > own.score + CLEAR_LEAD)
    return `${shared}, and are closer to “${best.book.name}”, with ${percent(best.shared, 0)}.`;
  return own.shared < MIN_LIKENESS ? `${shared}.` : null;
}

/** The files of each book, by its id. `books` are those being updated, and `all` every book that has holdings. */
export async function assignHoldings(
  reader: RollReader,
  { market, dialogue }: { market: NewMarket; dialogue: Dialogue },
  files: readonly GivenFile[],
  books: readonly Book[],
  all: readonly Book[],
  droppedOn?: number,
): Promise<Map<number, GivenFile[]>> {
  const owned = new Map<number, GivenFile[]>();
  const give = ({ id }: Book, file: GivenFile): void => void owned.set(id, [...(owned.get(id) ?? []), file]);
  if (!books.length) {
    for (const file of files) dialogue.askOrSkip(file, 'It lists holdings, and only a portfolio has those.', []);
    return owned;
  }
  const lists: Position[][] = [];
  for (const file of files) lists.push(await positionsIn(reader, market, books, file));
  // A book may come in several files, each of which is only a part of it.
  const areParts =
    books.length === 1 && files.length > 1 && !caveatOfOwner(books[0], matchesOf(lists.flat(), files[0], all));
  files.forEach((file, k) => {
    if (books.length === 1) {
      const text = !areParts && caveatOfOwner(books[0], matchesOf(lists[k], file, all));
      if (!text || dialogue.askOrSkip(file, text, [{ value: 'holdings', label: 'Take them as this book’s holdings' }]))
        give(books[0], file);
      return;
    }
    const matches = matchesOf(lists[k], file, books);
    const [best, second] = matches;
    const isClear = best.shared >= MIN_LIKENESS && best.score >= second.score + CLEAR_LEAD;
    const isAnswered = file.answers.some((answer) => answer.startsWith('book:'));
    if (isClear && !isAnswered) return give(best.book, file);
    const text =
      best.shared >= MIN_LIKENESS
        ? `These holdings could be those of “${best.book.name}” or of “${second.book.name}”.`
        : `These holdings have at most ${percent(best.shared, 0)} in common with any book.`;
    const choices = matches.map(({ book }) => ({ value: `book:${book.name}`, label: `They belong to “${book.name}”` }));
    const likely =
      files.length === 1 && matches.find(({ book, shared }) => book.id === droppedOn && shared >= MIN_LIKENESS);
    const answer = dialogue.askOrSkip(file, text, choices, likely ? `book:${likely.book.name}` : undefined);
    const chosen = matches.find(({ book }) => `book:${book.name}` === answer);
    if (chosen) give(chosen.book, file);
  });
  return owned;
}
