import type { Workspace } from '../../../db/workspace.ts';
import { isLateDownload } from '../../analyses/month-end/dates.ts';
import type { MonthStatus } from '../../analyses/month-end/record.ts';
import { namesInUse, storedValuationDate } from '../studies/subjects.ts';
import { monthsOf } from './history.ts';
import { areAlike } from './measure.ts';

export function statusOf(workspace: Workspace, bookId: number): MonthStatus {
  const book = workspace.books.get(bookId);
  const { body } = book;
  const inUse = namesInUse(workspace, body);
  const asOf = storedValuationDate(workspace, body, inUse);
  const priced = storedValuationDate(workspace, { ...body, history: { frequency: body.history.frequency } }, inUse);
  const months = monthsOf(workspace, bookId);
  const month = months.find((one) => one.asOf === asOf);
  const waiting = (body.dated?.waiting ?? []).map(({ name, asOf, isShown }) => ({ name, asOf, isShown }));
  return {
    asOf,
    // A book that is not fixed at a date moves with its prices, and leaves its holdings behind.
    holdingsOn: body.dated?.holdingsOn ?? months.at(-1)?.asOf ?? null,
    laterPrices: body.dated && asOf && priced && priced > asOf && !isLateDownload(asOf, priced) ? priced : null,
    waiting,
    closed: month?.closed ?? null,
    isEdited: !!month && !areAlike(workspace, month.book, book) && !waiting.some(({ isShown }) => isShown),
  };
}
