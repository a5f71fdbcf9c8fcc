import { z } from 'zod';
import { headlineOf } from '../../analyses/risk/headline.ts';
import { InputError } from '../../errors.ts';
import type { HeldFiles } from '../files.ts';
import { headlineBacktest, headlineRun } from '../studies/headline.ts';
import { monthsOf } from '../roll/history.ts';
import { planRoll } from '../roll/plan.ts';
import type { GivenFile } from '../roll/questions.ts';
import { readerOf } from '../roll/reader.ts';
import { roll } from '../roll/roll.ts';
import { storedView, subjectOf } from '../roll/views.ts';
import { BOOK_ALONE } from '../studies/subjects.ts';
import { id, procedure } from './procedure.ts';

/** `answers` are the values of choices that `roll.preview` offered for that file. */
const givenSchema = z.array(z.strictObject({ fileId: z.string(), answers: z.array(z.string()).default([]) })).max(500);
const order = { bookId: id, files: givenSchema };

const given = (held: HeldFiles, files: z.output<typeof givenSchema>): GivenFile[] =>
  files.map((file) => ({ ...held.get(file.fileId), ...file }));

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

  /** What a roll would change, and what it would have to ask. */
  'roll.preview': procedure(order, async ({ workspace, quickPool, files }, input) => {
    return (await planRoll(readerOf(workspace, quickPool), input.bookId, given(files, input.files))).preview;
  }),

  'roll.start': procedure(order, ({ workspace, jobs, pool, files }, input) => {
    const taken = given(files, input.files);
    return jobs.start(`Rolling ${workspace.books.get(input.bookId).name}`, `roll/${input.bookId}`, async (options) => {
      const reader = readerOf(workspace, pool, options.signal);
      const plan = await planRoll(reader, input.bookId, taken);
      return {
        ...(await roll(
          reader,
          plan,
          taken.map(({ name }) => name),
          options,
        )),
        asOf: plan.preview.asOf.after,
      };
    });
  }),

  /** The explanation of the book's last roll, if it has had one. */
  'roll.latest': procedure({ bookId: id }, ({ workspace: { rolls } }, { bookId }) => {
    const last = rolls.headings(bookId).at(-1);
    return last ? rolls.get(last.id) : null;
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
          : 'Its history starts with its first roll.';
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
