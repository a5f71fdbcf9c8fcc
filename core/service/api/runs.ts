import { z } from 'zod';
import { requestFactors } from '../../analyses/execute.ts';
import { analysisOf } from '../../analyses/registry.ts';
import { seedSchema } from '../../schema.ts';
import { unseal } from '../seal.ts';
import { currentSubject } from '../subjects.ts';
import { id, procedure } from './procedure.ts';

const order = {
  bookId: id,
  kind: z.string(),
  settings: z.record(z.string(), z.unknown()).default({}),
  seed: seedSchema.default(1),
};

export const runApi = {
  'runs.list': procedure(
    { bookId: id.optional(), kind: z.string().optional(), limit: id.optional() },
    ({ workspace }, filter) => workspace.runs.list(filter),
  ),
  'runs.get': procedure({ id }, ({ workspace }, input) => workspace.runs.get(input.id)),

  'runs.start': procedure(order, ({ workspace, jobs, pool }, { bookId, ...request }) => {
    const book = workspace.books.get(bookId);
    const { subject, data } = currentSubject(workspace, book.body, requestFactors(request));
    return jobs.start(
      `${analysisOf(request.kind).title}: ${book.name}`,
      `analysis/${bookId}/${request.kind}`,
      async (run) => ({
        runId: workspace.runs.add(book, data, await pool.run('analyse', { subject, request }, run)),
      }),
    );
  }),

  /** An analysis that is not stored, for sliders and other live views. */
  'runs.preview': procedure(order, async ({ workspace, quickPool }, { bookId, ...request }) => {
    const { subject } = currentSubject(workspace, workspace.books.get(bookId).body, requestFactors(request));
    return unseal(await quickPool.run('analyse', { subject, request }));
  }),
};
