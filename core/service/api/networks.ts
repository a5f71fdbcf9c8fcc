import { z } from 'zod';
import { horizonSchema } from '../../scenarios/library.ts';
import { recipeShape } from '../../scenarios/recipe.ts';
import { askBook } from '../studies/compiled-books.ts';
import { id, procedure } from './procedure.ts';

export const networkApi = {
  /** `severity` is the slider: a share, from −1 to 1, of the largest move offered for one `factor` or for all. */
  'networks.cascade': procedure(
    {
      bookId: id,
      revision: id.optional(),
      ...recipeShape,
      horizon: horizonSchema.optional(),
      severity: z.number().min(-1).max(1).optional(),
      factor: z.string().optional(),
    },
    async (services, { bookId, revision, ...input }) => {
      const { frame, value } = await askBook(services, bookId, 'cascade', input, revision);
      return { revision, frame, ...value };
    },
  ),
};
