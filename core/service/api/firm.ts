import { z } from 'zod';
import { recipeSchema } from '../../scenarios/recipe.ts';
import { horizonSchema, recipeOn } from '../../scenarios/library.ts';
import { currencySchema, nameSchema } from '../../schema.ts';
import { breachesOf, commentOnBreach } from '../firm/breaches.ts';
import { saveGroup } from '../firm/groups.ts';
import { summariesOf } from '../firm/summary.ts';
import { scenariosInForce } from '../roll/appraisal.ts';
import { readerOf } from '../roll/reader.ts';
import { askBook } from '../studies/compiled-books.ts';
import { namesInUse } from '../studies/subjects.ts';
import { id, procedure } from './procedure.ts';
import { workspaceFactors } from '../library/store.ts';

export const firmApi = {
  /** Makes a group of books, or with `id` changes one. */
  'groups.save': procedure(
    {
      id: id.optional(),
      name: nameSchema,
      currency: currencySchema.optional(),
      bookIds: z.array(id).min(1, 'Choose at least one book.').max(500),
    },
    ({ workspace }, order) => saveGroup(workspace, order),
  ),

  /** The headline figures of every book that holds anything. */
  'firm.dashboard': procedure({}, async ({ workspace, quickPool }) => {
    const kinds = workspace.books.peek<string | null>('$.book.kind');
    const bookIds = [...kinds].flatMap(([bookId, kind]) => (kind ? [bookId] : []));
    return summariesOf(readerOf(workspace, quickPool), bookIds);
  }),

  /** One book's headline figures, with its log of breaches. */
  'firm.book': procedure({ bookId: id }, async ({ workspace, quickPool }, { bookId }) => {
    const [summary] = await summariesOf(readerOf(workspace, quickPool), [bookId]);
    return { ...summary, breaches: breachesOf(workspace, summary) };
  }),

  'limits.comment': procedure(
    { bookId: id, asOf: z.string().nullable(), limit: nameSchema, text: z.string().max(5000) },
    ({ workspace }, { bookId, ...comment }) => commentOnBreach(workspace, bookId, comment),
  ),

  /** The library's scenarios in force that can be valued on the book, worst first, as the settings of an analysis take them. */
  'firm.scenarios': procedure({ bookId: id }, async ({ workspace, quickPool }, { bookId }) => {
    const [{ scenarios }] = await summariesOf(readerOf(workspace, quickPool), [bookId]);
    const inUse = namesInUse(workspace, workspace.books.get(bookId).body);
    const available = workspaceFactors(workspace);
    const library = new Map(scenariosInForce(workspace, bookId).map((one) => [one.id, one.body]));
    return scenarios.flatMap((one) => {
      const body = library.get(one.id);
      return body
        ? [{ name: body.name, ...recipeOn(body, inUse, available), ...(body.sets.length && { sets: body.sets }) }]
        : [];
    });
  }),

  'hedges.suggest': procedure(
    { bookId: id, scenarios: z.array(recipeSchema.extend({ horizon: horizonSchema.optional() }).loose()).max(1000) },
    async (services, { bookId, scenarios }) => (await askBook(services, bookId, 'suggestHedges', scenarios)).value,
  ),
};
