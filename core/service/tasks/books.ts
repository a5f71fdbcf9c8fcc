import type { Book } from '../../books/book.ts';
import type { Built } from '../../books/build/from-debts.ts';
import { MULTIPLES, type RecipeName, RECIPES } from '../../books/build/recipes.ts';
import { fromTemplate } from '../../books/build/templates.ts';
import { InputError } from '../../errors.ts';
import { readHoldings } from '../../files/books/holdings.ts';
import { readEdges, readMatrix, readTotals } from '../../files/books/networks.ts';
import { readRecords, type Records } from '../../files/books/records.ts';
import type { UserFile } from '../../files/disk.ts';
import type { FileOptions } from '../../market/data-source.ts';
import { parse } from '../../schema.ts';

export interface BuildOrder {
  kind: Book['kind'];
  recipe: RecipeName;
  settings: unknown;
  file?: UserFile;
  options?: FileOptions;
}

function fromRecords(records: Records, { kind, recipe, settings }: BuildOrder): Built<Book> {
  if (recipe !== 'template') records.multiple = MULTIPLES[parse(RECIPES[recipe], settings).amounts];
  if (recipe === 'holdings' && kind === 'portfolio') return readHoldings(records, parse(RECIPES.holdings, settings));
  if (recipe === 'totals' && kind === 'interbank') return readTotals(records, parse(RECIPES.totals, settings));
  if (kind === 'interbank' || kind === 'clearing') {
    if (recipe === 'edges') return readEdges(records, kind, parse(RECIPES.edges, settings));
    if (recipe === 'matrix') return readMatrix(records, kind, parse(RECIPES.matrix, settings));
  }
  throw new InputError('invalid', `A book of kind "${kind}" cannot be built from ${recipe}.`, 'kind');
}

export const bookTasks = {
  async previewRecords({ file, options }: { file: UserFile; options?: FileOptions }) {
    const { records, sheets } = await readRecords(file, options);
    const { columns, rows } = records;
    return {
      sheets,
      columns,
      rows: rows.length,
      sample: rows.slice(0, 4).map((r) => columns.map((_, c) => records.text(r, c))),
    };
  },

  async buildBook(order: BuildOrder): Promise<Built<Book>> {
    const { kind, recipe, settings, file, options } = order;
    if (recipe === 'template' && kind !== 'portfolio') return fromTemplate(kind, parse(RECIPES.template, settings));
    if (!file)
      throw new InputError(
        'invalid',
        recipe === 'template' ? 'Templates are for networks. Choose a network’s kind.' : 'Choose a file.',
      );
    const { records } = await readRecords(file, options);
    const built = fromRecords(records, order);
    return { ...built, warnings: [...records.warnings, ...built.warnings] };
  },
};
