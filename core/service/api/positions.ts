import { nameSchema } from '../../schema.ts';
import { askBook } from '../studies/compiled-books.ts';
import { id, procedure } from './procedure.ts';

export const positionApi = {
  'positions.detail': procedure({ bookId: id, name: nameSchema }, async (services, { bookId, name }) => {
    const { frame, value } = await askBook(services, bookId, 'position', { name });
    return { frame, ...value };
  }),
};
