import { z } from 'zod';
import { factorColumns } from '../../files/supervisory.ts';
import { dataFor, namesIn } from '../studies/subjects.ts';
import { id, procedure } from './procedure.ts';

export const macroApi = {
  /** A dropped scenario table, as the `supervisory` setting of a macro stress on this book's data. */
  'macro.readSupervisory': procedure({ bookId: id, fileId: z.string() }, ({ workspace, files, quickPool }, input) => {
    const sets = dataFor(workspace, workspace.books.get(input.bookId).body);
    const factors = sets.flatMap((set) => factorColumns(namesIn([set]), set.body.options));
    return quickPool.run('readSupervisory', { file: files.get(input.fileId), factors });
  }),
};
