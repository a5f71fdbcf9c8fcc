// From a book and some files to the book as it will be. Nothing is stored.
import type { PriceChange, RollPreview } from '../../analyses/month-end/preview.ts';
import { isDeepStrictEqual } from 'node:util';
import type { BookBody } from '../../../db/workspace.ts';
import { type Book, partNames } from '../../books/book.ts';
import { InputError } from '../../errors.ts';
import type { FileKind, Recognition } from '../../files/recognise.ts';
import { dayToIso } from '../../market/calendar.ts';
import { latestDay } from '../../market/market.ts';
import { BOOK_ALONE, dataFor, namesInUse, storedValuationDate } from '../studies/subjects.ts';
import { positionsOf, takeHoldings } from './holdings.ts';
import { added, appended, certain, continuations } from './prices.ts';
import { ask, type GivenFile, type Plan } from './questions.ts';
import type { RollReader } from './reader.ts';
import { type Source, subjectOf } from './views.ts';

const ELSEWHERE: Partial<Record<FileKind, string>> = {
  scenarios: 'It holds scenarios, which are imported into the library.',
  study: 'It is a study, which is imported as a book of its own.',
  pack: 'It is a submission pack.',
  workspace: 'It is a workspace.',
};

/** Appends the file where it belongs. False if it is to be read as holdings after all. */
async function takePrices(reader: RollReader, plan: Plan, file: GivenFile, seen: Recognition): Promise<boolean> {
  const { view, preview } = plan;
  const take = ([source, change, warnings]: [Source, PriceChange, string[]]): void => {
    view.sets = change.isNew ? [...view.sets, source] : view.sets.map((set) => (set.id === source.id ? source : set));
    preview.prices.push(change);
    preview.warnings.push(...warnings);
  };
  const elsewhere = ELSEWHERE[seen.kind];
  const all = elsewhere ? [] : await continuations(reader, file, seen, view.sets);
  let chosen = certain(all);
  if (!chosen.length) {
    const following = all.filter(({ fit }) => fit !== 'differs');
    const text = following.length
      ? 'It could continue several data sets, and shares too few dates with them to tell.'
      : all.length
        ? 'It has the columns of earlier data, but not its values: they disagree on the same dates, or jump.'
        : (elsewhere ??
          (seen.kind === 'series'
            ? 'None of its columns continues the market data of this workspace.'
            : `It was not recognised as prices or holdings. ${seen.reason ?? ''}`.trim()));
    const answer = ask(plan, file, text, [
      ...(following.length ? following : all).map(({ source }) => ({
        value: `data:${source.name}`,
        label: `Append it to “${source.name}”`,
      })),
      ...(seen.kind === 'series' ? [{ value: 'new', label: 'Add it as new market data' }] : []),
      ...(!elsewhere && !all.length && view.body.book?.kind === 'portfolio'
        ? [{ value: 'holdings', label: 'Read it as this book’s holdings' }]
        : []),
    ]);
    if (answer === 'holdings') return false;
    if (answer === 'new') take(added(file, await reader.run('readNewData', { file }), view.sets));
    chosen = all.filter(({ source }) => `data:${source.name}` === answer).slice(0, 1);
  }
  for (const one of chosen) take(appended(file, one));
  return true;
}

/** A stated valuation date moves to the newest prices, and so does an end of the history that kept up with it. */
async function moveValuationDate({ workspace }: RollReader, { view, preview }: Plan): Promise<void> {
  const { history } = view.body;
  const { before } = preview.asOf;
  if (!partNames(view.body.book as Book).length) return;
  const { data } = (await subjectOf(workspace, view, BOOK_ALONE)).subject;
  const day = latestDay(data, Infinity);
  const latest = day === null ? null : dayToIso(day);
  const moves = latest !== null && preview.prices.length > 0 && (before === null || latest > before);
  if (moves) {
    const to = history.to && history.to >= (before ?? '') && history.to < latest;
    view.body = {
      ...view.body,
      history: { ...history, ...(history.asOf && { asOf: latest }), ...(to && { to: latest }) },
    };
  }
  preview.asOf.after = moves || !(history.asOf ?? history.to) ? latest : before;
}

export async function planRoll(reader: RollReader, bookId: number, files: readonly GivenFile[]): Promise<Plan> {
  const { workspace, run } = reader;
  const book = workspace.books.get(bookId);
  if (!book.body.book)
    throw new InputError(
      'no-book',
      'This study has data but no book, so there is nothing to roll.',
      `book "${book.name}"`,
    );
  const before = storedValuationDate(workspace, book.body, namesInUse(workspace, book.body));
  const preview: RollPreview = {
    asOf: { before, after: before },
    prices: [],
    holdings: null,
    questions: [],
    warnings: [],
    isNew: false,
  };
  const plan: Plan = { book, view: { body: book.body, sets: dataFor(workspace, book.body) }, preview };
  const holdings: GivenFile[] = [];
  for (const [k, file] of files.entries()) {
    if (files.slice(0, k).some(({ bytes }) => Buffer.compare(bytes, file.bytes) === 0)) continue;
    const seen = await run('recogniseFile', { file });
    if (seen.kind === 'holdings' || !(await takePrices(reader, plan, file, seen))) holdings.push(file);
  }
  if (holdings.length) await takeHoldings(reader, plan, holdings);
  await moveValuationDate(reader, plan);
  const { before: from, after: to } = preview.asOf;
  if (
    !preview.holdings &&
    from &&
    to !== from &&
    positionsOf(book.body).some((one) => 'value' in one || 'price' in one)
  )
    preview.warnings.push(
      `No holdings came with these prices, so positions stated by value or price keep those of ${from}. Roll with this month’s holdings to bring them up to date.`,
    );
  // As it will be stored, with no key that is only undefined.
  plan.view.body = JSON.parse(JSON.stringify(plan.view.body)) as BookBody;
  if (isDeepStrictEqual(plan.view.body, book.body)) plan.view.body = book.body;
  preview.isNew = plan.view.body !== book.body || plan.view.sets.some(({ pending }) => pending);
  return plan;
}
