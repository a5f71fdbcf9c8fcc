import { z } from 'zod';
import { scenarioContentSchema } from '../../market/library.ts';
import { id, procedure } from './procedure.ts';

export const scenarioApi = {
  'scenarios.list': procedure({ bookId: id }, ({ workspace }, { bookId }) => workspace.scenarios.list(bookId)),

  'scenarios.add': procedure(
    { bookId: id, scenarios: z.array(scenarioContentSchema).min(1).max(10_000) },
    ({ workspace }, { bookId, scenarios }) => {
      const book = workspace.books.get(bookId);
      return workspace.transaction(() =>
        scenarios.map((content) =>
          workspace.scenarios.create({ ...content, status: 'draft', approval: null }, book.id),
        ),
      );
    },
  ),
};
