import { z } from 'zod';
import { currentUser } from '../../../db/audit.ts';
import { headlineOf } from '../../analyses/risk/headline.ts';
import { InputError } from '../../errors.ts';
import { dateSchema } from '../../schema.ts';
import type { HeldFiles } from '../files.ts';
import { headlineBacktest, headlineRun } from '../studies/headline.ts';
import { prepareClosing } from '../roll/close.ts';
import { latestRollId, monthsOf } from '../roll/history.ts';
import { planUpdate, type UpdateOrder } from '../roll/plan.ts';
import { statusOf } from '../roll/status.ts';
import { previewUndo, undoUpdate } from '../roll/undo.ts';
import { readerOf } from '../roll/reader.ts';
import { roll } from '../roll/roll.ts';
import { storedView, subjectOf } from '../roll/views.ts';
import { BOOK_ALONE } from '../studies/subjects.ts';
import { id, procedure } from './procedure.ts';

/** `answers` are the values of choices that `roll.preview` offered for that file. */
const givenSchema = z.array(z.strictObject({ fileId: z.string(), answers: z.array(z.string()).default([]) })).max(500);
const orderSchema = z.strictObject({
  /** All books by default. */
  bookId: id.optional(),
  /** The book that the files were dropped on. It is listed first, and takes holdings that could be several books'. */
  firstBookId: id.optional(),
  files: givenSchema,
  /** For questions about a book or a waiting file, by its name. */
  answers: z.record(z.string(), z.array(z.string())).default({}),
  /** This month's values of the inputs that `roll.preview` lists as expired. */
  inputs: z.record(z.string(), z.number()).default({}),
  undated: z.enum(['show', 'wait']).default('show'),
});

const withFiles = (held: HeldFiles, order: z.output<typeof orderSchema>): UpdateOrder => ({
  ...order,
  files: order.files.map((file) => ({ ...held.get(file.fileId), ...file })),
});

export const rollApi = {
  /** What each held file is, by its content. */
  'files.recognise': procedure({ fileIds: z.array(z.string()).max(500) }, ({ files, quickPool }, { fileIds }) =>
    Promise.all(
      fileIds.map(async (fileId) => {
        const file = files.get(fileId);
        return { fileId, name: file.name, ...(await quickPool.run('recogniseFile', { file })) };
      }),
    ),
  ),

  /** The book's chosen VaR, and its latest run if there is one. */
  'runs.headline': procedure({ bookId: id }, ({ workspace }, { bookId }) => ({
    headline: headlineOf(workspace.books.get(bookId).body),
    run: headlineRun(workspace, bookId),
    backtest: headlineBacktest(workspace, bookId),
  })),

  /** What an update would change, and what it would have to ask. */
  'roll.preview': procedure(orderSchema.shape, async ({ workspace, quickPool, files }, input) => {
    return (await planUpdate(readerOf(workspace, quickPool), withFiles(files, input))).preview;
  }),

  'roll.start': procedure(orderSchema.shape, ({ workspace, jobs, pool, files }, input) => {
    const order = withFiles(files, input);
    const title = `Updating ${input.bookId ? workspace.books.get(input.bookId).name : 'the books'}`;
    return jobs.start(title, `roll/${input.bookId ?? 'all'}`, async (options) => {
      const reader = readerOf(workspace, pool, options.signal);
      return roll(reader, await planUpdate(reader, order), order.files, options);
    });
  }),

  /** What undoing the last update would take back: the book's, or by default the workspace's. Null if there is none. */
  'roll.undoPreview': procedure({ bookId: id.optional() }, ({ workspace }, { bookId }) =>
    previewUndo(workspace, bookId),
  ),

  /** `force` also takes back the edits that were made since. */
  'roll.undo': procedure(
    { bookId: id.optional(), force: z.boolean().default(false) },
    ({ workspace }, { bookId, force }) => undoUpdate(workspace, bookId, force),
  ),

  /** Closes a month of the book: by default, the one that it stands at. */
  'roll.close': procedure(
    { bookId: id, asOf: dateSchema.optional() },
    async ({ workspace, pool }, { bookId, asOf }) => {
      const closing = await prepareClosing(readerOf(workspace, pool), bookId, asOf);
      workspace.transaction(() => closing.store({ at: new Date().toISOString(), by: currentUser() }));
      return { isRestatement: closing.restatement !== null };
    },
  ),

  'roll.status': procedure({ bookId: id }, ({ workspace }, { bookId }) => statusOf(workspace, bookId)),

  /** The explanation of the book's latest month, if it has had an update. */
  'roll.latest': procedure({ bookId: id }, ({ workspace }, { bookId }) => {
    const rollId = latestRollId(workspace, bookId);
    return rollId === null ? null : workspace.rolls.get(rollId);
  }),

  'roll.get': procedure({ id }, ({ workspace }, input) => workspace.rolls.get(input.id)),

  'roll.history': procedure({ bookId: id }, ({ workspace }, { bookId }) => monthsOf(workspace, bookId)),

  /** A month of `roll.history` as it stood: its figures, its positions' values, and its runs. */
  'roll.month': procedure(
    { bookId: id, asOf: z.string().nullable() },
    async ({ workspace, quickPool }, { bookId, asOf }) => {
      const months = monthsOf(workspace, bookId);
      const month = months.find((one) => one.asOf === asOf);
      if (!month) {
        const advice = months.length
          ? `Choose from ${months.map((one) => one.asOf).join(', ')}.`
          : 'Its history starts with its first update.';
        throw new InputError('not-found', `The book has no record of that date. ${advice}`, asOf ?? '');
      }
      const { subject } = await subjectOf(workspace, storedView(workspace, month.book, month.data), BOOK_ALONE);
      const [names = [], values = []] =
        (await quickPool.run('appraise', { subject, scenarios: [] })).value?.byPosition ?? [];
      return {
        ...month,
        positions: names.map((name, p) => ({ name, value: values[p] })),
        runs: workspace.runs
          .list({ bookId })
          .filter((run) => month.runIds.includes(run.id))
          .reverse(),
      };
    },
  ),
};
