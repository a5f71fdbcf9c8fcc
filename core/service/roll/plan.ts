// From some files to every book as it will be. Nothing is stored.
import { isDeepStrictEqual } from 'node:util';
import type { Stored } from '../../../db/versioned.ts';
import type { BookBody, Workspace } from '../../../db/workspace.ts';
import type { BookPreview, RollPreview } from '../../analyses/month-end/preview.ts';
import { InputError } from '../../errors.ts';
import { longDate } from '../../present/month-end/scale.ts';
import { latestRuns } from '../packs/parts.ts';
import { BOOK_ALONE, withKinds } from '../studies/subjects.ts';
import { assignHoldings } from './assign.ts';
import { type BookState, hasParts, lastPriced, pinnedAt, stateOf } from './book-state.ts';
import { expiredInputs, type GivenInputs } from './expired-inputs.ts';
import { areAlike, unlessUnsuited } from './measure.ts';
import { hashOf, type Placed, placeHoldings, type Placing } from './place-holdings.ts';
import { Dialogue, type GivenFile, RESTATE } from './questions.ts';
import type { RollReader } from './reader.ts';
import { asStored, planSteps, type Step } from './steps.ts';
import { NewMarket, takePrices } from './take-prices.ts';
import { type Source, subjectOf } from './views.ts';
import { heldBy } from '../firm/groups.ts';
import { planGroups } from './plan-groups.ts';

export interface UpdateOrder {
  /** All books by default. */
  bookId?: number;
  /** The book that the files were dropped on. */
  firstBookId?: number;
  files: readonly GivenFile[];
  /** Answers to the questions about a book or a waiting file, by its name. */
  answers: Record<string, string[]>;
  inputs: GivenInputs;
  undated: Placing['undated'];
}

export interface BookPlan {
  state: BookState;
  sets: Source[];
  steps: Step[];
  /** The book as it will stand at the end. */
  body: BookBody;
  waiting: Placed['waiting'];
}

export interface Plan {
  market: NewMarket;
  books: BookPlan[];
  inputs: GivenInputs;
  preview: RollPreview;
}

const answersFor = ({ answers }: UpdateOrder, name: string): string[] =>
  Object.hasOwn(answers, name) ? answers[name] : [];

function waitingFiles({ blobs }: Workspace, { body }: Stored<BookBody>, order: UpdateOrder): GivenFile[] {
  return (body.dated?.waiting ?? []).map(({ name, hash, answers }) => ({
    name,
    fileId: name,
    bytes: new Uint8Array(blobs.get(hash)),
    // A new answer about its date takes the place of the one that made it wait.
    answers: [...answersFor(order, name), ...answers.filter((answer) => answer !== 'wait' && answer !== 'show')],
    isWaiting: true,
  }));
}

/** The data sets that the book takes its factors from. */
async function setsInUse(workspace: Workspace, body: BookBody, sets: Source[]): Promise<Source[]> {
  const data = (await unlessUnsuited(subjectOf(workspace, { body, sets }, BOOK_ALONE)))?.data ?? [];
  return sets.filter((set) => data.some(({ id }) => id === set.id));
}

/** Whether the book's own month must be measured again. If it is closed, the user decides. */
function needsMeasuring(
  { reader, dialogue, state }: Placing,
  market: NewMarket,
  used: Source[],
  order: UpdateOrder,
): boolean {
  const { workspace } = reader;
  const { book } = state;
  const month = state.months.find(({ asOf }) => asOf === state.asOf);
  if (!month) return true;
  const corrected = used.find(({ name }) =>
    market.changes.some((one) => one.dataSet === name && one.restated + one.filled > 0),
  );
  const isEdited = !areAlike(workspace, month.book, book) && !book.body.dated?.waiting?.some(({ isShown }) => isShown);
  if (!month.closed) {
    const hasNewData = used.some((set) => set.pending || !month.data.some((ref) => areAlike(workspace, ref, set)));
    return isEdited || hasNewData || latestRuns(workspace, book.id).some(({ methodRevised }) => methodRevised);
  }
  const cause = corrected && market.fileOf.get(corrected.id);
  if (!cause && !(isEdited && !order.files.length)) return false;
  const subject = cause ?? {
    name: book.name,
    fileId: book.name,
    bytes: new Uint8Array(),
    answers: answersFor(order, book.name),
  };
  const text = `${cause ? 'It corrects prices behind' : 'It has been edited since the close of'} ${month.asOf ? longDate(month.asOf) : 'its month'}${cause ? ', which is closed' : ''}.`;
  return (
    dialogue.ask(subject, text, [RESTATE, { value: 'keep-closed', label: 'Keep the closed figures' }]) === RESTATE.value
  );
}

async function planBook(
  placing: Placing,
  market: NewMarket,
  files: GivenFile[],
  order: UpdateOrder,
): Promise<BookPlan> {
  const { reader, state, sets } = placing;
  const { book } = state;
  const waiting = waitingFiles(reader.workspace, book, order).filter(
    (old) => !files.some((file) => hashOf(file) === hashOf(old)),
  );
  const placed = await placeHoldings(placing, [...files, ...waiting]);
  const used = await setsInUse(reader.workspace, book.body, sets);
  let steps = await planSteps(placing, placed, false);
  const reachesOwnDate = steps.some(({ asOf, interim }) => !interim && (asOf ?? '') >= (state.asOf ?? ''));
  if (!reachesOwnDate && hasParts(book) && needsMeasuring(placing, market, used, order))
    steps = await planSteps(placing, placed, true);
  const last = steps.at(-1);
  const later = state.months.some(
    ({ asOf }) => last && (asOf ?? '') > (last.asOf ?? '') && !last.replaces.includes(asOf ?? ''),
  );
  const standing = last && !later ? last.body : book.body;
  const wasShown = (hash: string): boolean =>
    !!book.body.dated?.waiting?.some((one) => one.hash === hash && one.isShown);
  const stillWaiting = placed.waiting.map(({ file, asOf }) => ({
    name: file.name,
    hash: hashOf(file),
    asOf,
    answers: [...new Set(file.answers)],
    ...((wasShown(hashOf(file)) || placed.interim.some((read) => read.file === file)) && { isShown: true as const }),
  }));
  const isUntouched = standing === book.body && !stillWaiting.length && !book.body.dated?.waiting;
  const dated = {
    holdingsOn: standing.dated?.holdingsOn ?? state.asOf,
    waiting: stillWaiting.length ? stillWaiting : undefined,
  };
  const body = isUntouched ? book.body : asStored({ ...standing, dated });
  if (last && !later) last.body = body;
  return { state, sets, steps, waiting: placed.waiting, body: isDeepStrictEqual(body, book.body) ? book.body : body };
}

/** A book that is left out keeps its date, although its prices run on. */
function heldBack(state: BookState, sets: Source[]): BookPlan {
  const { body } = state.book;
  const pinned = body.history.asOf
    ? body
    : { ...pinnedAt(body, state.asOf, state.asOf), dated: body.dated ?? { holdingsOn: state.asOf } };
  return { state, sets, steps: [], waiting: [], body: pinned };
}

/** The user fixed the book at a past date, and it has never been updated. */
async function isHistorical(workspace: Workspace, { book, asOf }: BookState, before: NewMarket): Promise<boolean> {
  const { history, dated, holdingsReading } = book.body;
  // A book that was made from a file is fixed at that file's date, and is meant to move on.
  if (dated || holdingsReading || !(history.asOf ?? history.to) || !asOf) return false;
  const priced = await lastPriced(workspace, { body: book.body, sets: before.setsFor(book.body) });
  return !!priced && priced > asOf;
}

function previewOf({ state, steps, body, waiting }: BookPlan): BookPreview {
  return {
    bookId: state.book.id,
    name: state.book.name,
    isGroup: !!body.members,
    asOf: { before: state.asOf, after: body.history.asOf ?? state.asOf },
    months: steps.map(({ asOf, holdingsOn, supersedes }) => ({
      asOf,
      holdingsOn,
      isRestatement: !!supersedes?.closed,
    })),
    holdings: steps.findLast(({ holdings }) => holdings)?.holdings ?? null,
    waiting: waiting.map(({ file, asOf }) => ({ file: file.name, asOf })),
  };
}

export async function planUpdate(reader: RollReader, order: UpdateOrder): Promise<Plan> {
  const { workspace, run } = reader;
  const stored = workspace.books.list();
  const all = stored.filter(({ body }) => body.book && !body.members);
  const named = order.bookId === undefined ? null : workspace.books.get(order.bookId);
  if (named ? !named.body.book : !all.length)
    throw new InputError(
      'no-book',
      'There is market data but no book, so there is nothing to update.',
      named ? `book "${named.name}"` : '',
    );
  // Updating a group is updating its books.
  const held = named?.body.members && heldBy(workspace, named.id);
  const chosen = held ? all.filter(({ id }) => held.includes(id)) : named ? [named] : all;
  const before = new NewMarket(workspace.dataSets.list().map(withKinds));
  const market = new NewMarket(before.sets);
  const dialogue = new Dialogue();
  const holdings: GivenFile[] = [];
  for (const [k, file] of order.files.entries()) {
    if (order.files.slice(0, k).some(({ bytes }) => Buffer.compare(bytes, file.bytes) === 0)) continue;
    const seen = await run('recogniseFile', { file });
    const books = chosen.map(({ body }) => body);
    if (seen.kind === 'holdings' || !(await takePrices(reader, { market, dialogue, books }, file, seen)))
      holdings.push(file);
  }
  const isPortfolio = ({ body }: Stored<BookBody>): boolean => body.book?.kind === 'portfolio';
  const owned = await assignHoldings(
    reader,
    { market, dialogue },
    holdings,
    chosen.filter(isPortfolio),
    all.filter(isPortfolio),
    order.firstBookId,
  );

  const books: BookPlan[] = [];
  for (const book of all) {
    const sets = market.setsFor(book.body);
    const files = owned.get(book.id) ?? [];
    const used = await setsInUse(workspace, book.body, sets);
    const hasPrices = used.some(({ id }) => market.fileOf.has(id));
    const isAskedFor = (!!named && chosen.some(({ id }) => id === book.id)) || files.length > 0;
    if (!isAskedFor && !hasPrices && (named || order.files.length)) continue;
    const state = await stateOf(workspace, book);
    if (isAskedFor || (!named && !(await isHistorical(workspace, state, before)))) {
      books.push(await planBook({ reader, dialogue, state, sets, undated: order.undated }, market, files, order));
    } else if (state.asOf && used.some(({ pending }) => pending)) {
      books.push(heldBack(state, sets));
      dialogue.warn(`“${book.name}” uses the same prices, and stays at ${longDate(state.asOf)}.`, {
        code: 'book-left-out',
        severity: 'low',
      });
    }
  }
  books.push(...(await planGroups(workspace, market, stored, books, (text, details) => dialogue.warn(text, details))));
  // The book that was asked for comes first, and then those that move.
  const rank = ({ state, steps }: BookPlan): number =>
    state.book.id === (named?.id ?? order.firstBookId) ? 0 : steps.length ? 1 : 2;
  const previews = books.toSorted((a, b) => rank(a) - rank(b)).map(previewOf);
  const preview: RollPreview = {
    asOf: previews.at(0)?.asOf ?? { before: null, after: null },
    holdings: previews.at(0)?.holdings ?? null,
    prices: market.changes,
    books: previews,
    questions: dialogue.questions,
    inputs: expiredInputs(workspace, books, order.inputs),
    ...dialogue.fields,
    isNew:
      market.sets.some(({ pending }) => pending) ||
      books.some(({ steps, body, state }) => steps.length > 0 || body !== state.book.body),
  };
  return { market, books, inputs: order.inputs, preview };
}
