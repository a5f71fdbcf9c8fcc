// Closing a month fixes its figures. After that, a change to it is a restatement, which keeps both versions.
import type { Closing, MonthFigures, RollRecord } from '../../analyses/month-end/record.ts';
import { previousMonthEnd } from '../../analyses/month-end/dates.ts';
import { CaveatLog } from '../../caveat.ts';
import { InputError } from '../../errors.ts';
import { dataFor, namesInUse, storedValuationDate } from '../studies/subjects.ts';
import { stateOf } from './book-state.ts';
import { type Month, monthsOf } from './history.ts';
import { areAlike } from './measure.ts';
import { measureMonth } from './month.ts';
import type { RollReader } from './reader.ts';
import { ordersFor } from './rerun.ts';
import type { Step } from './steps.ts';
import { storeBook } from './store.ts';
import { refOf } from './views.ts';

export interface PreparedClosing {
  /** The closed version that the book no longer agrees with, and the figures that replace it. */
  restatement: { was: Month; now: Pick<MonthFigures, 'value' | 'var'> } | null;
  /** Call inside a transaction. It does nothing where the month is already closed with these figures. */
  store(closed: Closing): void;
}

const NOTHING: PreparedClosing = { restatement: null, store() {} };

const isClose = (a: number | null, b: number | null): boolean =>
  a === b || Math.abs((a ?? NaN) - (b ?? NaN)) <= 1e-9 * Math.abs(a ?? 0);

/** Closes a recorded month as it stands. */
function closeRecorded({ workspace }: RollReader, bookId: number, month: Month): PreparedClosing {
  if (month.closed) return NOTHING;
  const { rollId, earlierVersions, holdingsFiles, ...after } = month;
  const record: RollRecord = rollId
    ? { ...workspace.rolls.get(rollId).body, replaces: undefined }
    : {
        name: `${workspace.books.get(bookId).name}, ${month.asOf ?? 'undated'}`,
        files: [],
        before: null,
        after,
        changes: [],
        trades: { bought: 0, sold: 0, changed: 0 },
        warnings: [],
        holdingsFiles,
      };
  const was = earlierVersions?.at(-1);
  return {
    restatement: was ? { was, now: month } : null,
    store: (closed) =>
      void workspace.rolls.create(
        { ...record, after: { holdingsOn: month.asOf, ...record.after }, closed },
        bookId,
        'closed',
      ),
  };
}

/** Works out what closing would store: the month of `date`, or by default the book as it stands. */
export async function prepareClosing(reader: RollReader, bookId: number, date?: string): Promise<PreparedClosing> {
  const { workspace } = reader;
  const book = workspace.books.get(bookId);
  const recorded = monthsOf(workspace, bookId);
  const asOf = storedValuationDate(workspace, book.body, namesInUse(workspace, book.body));
  const month = recorded.find((one) => one.asOf === (date ?? asOf));
  if (date && date !== asOf) {
    if (!month) throw new InputError('not-found', 'The book has no month of that date.', date);
    return closeRecorded(reader, bookId, month);
  }
  // Holdings that are shown on the old prices are no month's.
  if (book.body.dated?.waiting?.some(({ isShown }) => isShown))
    return month ? closeRecorded(reader, bookId, month) : NOTHING;
  const sets = dataFor(workspace, book.body);
  const isCurrent =
    month &&
    areAlike(workspace, month.book, book) &&
    month.data.every((ref) => sets.every((set) => set.id !== ref.id || areAlike(workspace, ref, set)));
  if (isCurrent && month.closed) return NOTHING;

  const state = await stateOf(workspace, book);
  const months = recorded.length ? state.months : [];
  const previous =
    asOf &&
    previousMonthEnd(
      months.flatMap((one) => one.asOf ?? []),
      asOf,
    );
  const supersedes = months.find((one) => one.asOf === asOf);
  const step: Step = {
    asOf,
    body: book.body,
    holdingsOn: book.body.dated?.holdingsOn ?? asOf,
    from: months.find((one) => previous && one.asOf === previous) ?? null,
    supersedes,
    replaces: [],
    holdingsFiles: supersedes?.holdingsFiles,
  };
  if (isCurrent && month.rollId) return closeRecorded(reader, bookId, month);
  const plan = { state, sets, steps: [step], body: book.body, waiting: [] };
  const orders = ordersFor(workspace, bookId).filter(({ run, isHeadline }) => isHeadline || !run?.outOfDate);
  const log = new CaveatLog();
  const measured = await measureMonth(reader, { plan, step, orders, inputs: {}, warn: log.warn, progress() {} });
  const { after } = measured;
  if (month?.closed && isClose(month.value, after.value) && isClose(month.var, after.var)) return NOTHING;
  const was = month?.closed ? month : month?.earlierVersions?.at(-1);
  return {
    restatement: was ? { was, now: after } : null,
    store(closed) {
      // An edit since then belongs to no closed figures, and must not be overwritten.
      if (workspace.books.get(bookId).revision !== book.revision) return;
      const refs = new Map(sets.map((set) => [set.id, refOf(set)]));
      storeBook(workspace, { plan, months: [{ measured, warnings: log.fields.warnings }] }, refs, {
        files: [],
        closed,
      });
    },
  };
}
