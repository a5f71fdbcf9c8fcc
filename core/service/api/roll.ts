import { z } from 'zod';
import { headlineOf } from '../../analyses/risk/headline.ts';
import { headlineRun } from '../headline.ts';
import { id, procedure } from './procedure.ts';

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
  })),
};
