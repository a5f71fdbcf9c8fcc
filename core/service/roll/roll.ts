// A month-end update: everything is worked out first, and then stored in one transaction.
import { sha256 } from '../../../db/blobs.ts';
import type { UpdateRecord } from '../../analyses/month-end/record.ts';
import { type Caveat, CaveatLog, repeatCaveats } from '../../caveat.ts';
import { InputError, located } from '../../errors.ts';
import type { UserFile } from '../../files/disk.ts';
import type { RunOptions } from '../threads/pool.ts';
import { latestRollId } from './history.ts';
import { measureMonth } from './month.ts';
import type { Plan } from './plan.ts';
import type { RollReader } from './reader.ts';
import { ordersFor } from './rerun.ts';
import { type BookToStore, storeBook, storeMarket } from './store.ts';

/** `rollId` and `asOf` are those of the first book. */
export interface Updated {
  /** The record that explains the book's latest month. Null where none of its months was measured. */
  rollId: number | null;
  asOf: string | null;
  /** Null where there was nothing to do. */
  updateId: number | null;
  books: { bookId: number; name: string; asOf: string | null; rollId: number | null; waiting: string[] }[];
  warnings: string[];
  caveats: Caveat[];
}

async function measureAll(
  reader: RollReader,
  { books, inputs, preview }: Plan,
  log: CaveatLog,
  progress: (fraction: number) => void,
): Promise<BookToStore[]> {
  const total = books.reduce((sum, { steps }) => sum + steps.length, 0);
  const names = books.map(({ state }) => `“${state.book.name}”`);
  const all: BookToStore[] = [];
  let done = 0;
  for (const [b, plan] of books.entries()) {
    const orders = plan.steps.length ? ordersFor(reader.workspace, plan.state.book.id) : [];
    const months: BookToStore['months'] = [];
    // A book's record leaves out what was said of other books.
    const said = preview.warnings.filter(
      (text) => text.includes(names[b]) || !names.some((name) => text.includes(name)),
    );
    for (const step of plan.steps) {
      const own = new CaveatLog();
      const order = {
        plan,
        step,
        orders,
        inputs,
        warn: own.warn,
        progress: (fraction: number) => progress((done + fraction) / total),
      };
      const measured = await measureMonth(reader, order).catch((error: unknown) =>
        Promise.reject(books.length > 1 ? located(error, `book "${plan.state.book.name}"`) : error),
      );
      months.push({ measured, warnings: [...said, ...own.fields.warnings] });
      for (const caveat of own.caveats)
        log.warn(books.length > 1 ? `${names[b]}: ${caveat.message}` : caveat.message, caveat);
      done++;
    }
    all.push({ plan, months });
  }
  return all;
}

export async function roll(
  reader: RollReader,
  plan: Plan,
  given: readonly UserFile[],
  { signal, progress }: Required<RunOptions>,
): Promise<Updated> {
  const { workspace } = reader;
  const { preview } = plan;
  const open = preview.questions.find(({ answer }) => answer === null);
  if (open) throw new InputError('question', `${open.text} Say what to do with it.`, open.file);
  const log = new CaveatLog();
  repeatCaveats(preview.caveats, log.warn);
  const books = await measureAll(reader, plan, log, progress);
  const files = given.map(({ name }) => name);
  function commit(): number {
    for (const { name, bytes } of given) workspace.audit.record('took file', 'update', name, sha256(bytes));
    for (const { file } of plan.books.flatMap(({ waiting }) => waiting)) workspace.blobs.put(file.bytes, true);
    const { refs, revised } = storeMarket(workspace, plan.market.sets);
    const stored = books.map((book) => storeBook(workspace, book, refs, { files }));
    const record: UpdateRecord = {
      name: `Update${preview.asOf.after ? ` to ${preview.asOf.after}` : ''}${files.length ? `, from ${files.join(', ')}` : ''}`,
      files,
      data: revised,
      books: stored.flatMap((one) => one.revised ?? []),
      runIds: stored.flatMap((one) => one.runIds),
      rollIds: stored.flatMap((one) => one.rollIds),
    };
    return workspace.updates.create(record, null, 'updated').id;
  }
  signal.throwIfAborted();
  const updateId = preview.isNew ? workspace.transaction(commit) : null;
  const results = preview.books.map(({ bookId, name, asOf, months, waiting }) => ({
    bookId,
    name,
    asOf: asOf.after,
    rollId: months.length ? latestRollId(workspace, bookId) : null,
    waiting: waiting.map(({ file }) => file),
  }));
  return { rollId: results.at(0)?.rollId ?? null, asOf: preview.asOf.after, updateId, books: results, ...log.fields };
}
