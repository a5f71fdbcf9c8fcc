import type { Book } from '../../books/book.ts';
import type { Built } from '../../books/build/from-debts.ts';
import { MULTIPLES, type ImportMethod, IMPORT_METHODS } from '../../books/build/import-methods.ts';
import { fromTemplate } from '../../books/build/templates.ts';
import { InputError } from '../../errors.ts';
import { readEba } from '../../files/books/eba.ts';
import { readEdges, readMatrix, readTotals } from '../../files/books/networks.ts';
import type { UserFile } from '../../files/disk.ts';
import type { TableOptions } from '../../files/read/options.ts';
import { readRecords } from '../../files/read/read-records.ts';
import { Records, type Wanted } from '../../files/read/records.ts';
import { shownCell } from '../../files/read/sheet.ts';
import { parse } from '../../schema.ts';
import { buildHoldings, holdingsTasks, type HoldingsMarket } from './holdings.ts';
import { layoutOf } from '../../files/books/holdings/reconcile.ts';
import { tableOf } from '../../files/books/formats/filing.ts';
import { readFiling } from '../../files/books/formats/index.ts';

export interface BuildOrder {
  kind: Book['kind'];
  recipe: ImportMethod;
  settings: unknown;
  file?: UserFile;
  /** For `eba`: the other of its two files. */
  second?: UserFile;
  options?: TableOptions;
  market?: HoldingsMarket;
}

/** The columns that a recipe's settings name. */
function wantedBy({ recipe, settings }: BuildOrder): Wanted {
  if (recipe === 'edges') {
    const { debtor, creditor, amount } = parse(IMPORT_METHODS.edges, settings);
    return { names: [debtor, creditor], sizes: [amount] };
  }
  if (recipe !== 'totals') return { additive: false };
  const { name, totalAssets, capital, interbankAssets } = parse(IMPORT_METHODS.totals, settings);
  return { names: [name], sizes: [totalAssets, capital, ...(interbankAssets ? [interbankAssets] : [])] };
}

function fromRecords(records: Records, { kind, recipe, settings }: BuildOrder): Built<Book> {
  const amounts = recipe === 'template' ? undefined : parse(IMPORT_METHODS[recipe], settings).amounts;
  records.multiple = amounts && MULTIPLES[amounts];
  if (recipe === 'totals' && kind === 'interbank') return readTotals(records, parse(IMPORT_METHODS.totals, settings));
  if (kind === 'interbank' || kind === 'clearing') {
    if (recipe === 'edges') return readEdges(records, kind, parse(IMPORT_METHODS.edges, settings));
    if (recipe === 'matrix') return readMatrix(records, kind, parse(IMPORT_METHODS.matrix, settings));
  }
  throw new InputError('invalid', `A book of kind "${kind}" cannot be built from ${recipe}.`, 'kind');
}

export const bookTasks = {
  ...holdingsTasks,

  async previewRecords({ file, options }: { file: UserFile; options?: TableOptions }) {
    const filing = readFiling(file, () => {}, options?.encoding);
    const { records, sheets, tables } = filing
      ? { records: new Records(tableOf(file.name, filing.lines), {}, { totalsAreData: true }), sheets: [], tables: [] }
      : await readRecords(file, options, { any: true });
    const { columns, rows } = records;
    return {
      sheets,
      tables,
      /** Whether the file says what its amounts are in. */
      statesAmounts: [records.tableUnit, ...records.headings.map(({ unit }) => unit)].some((unit) => unit?.multiple),
      columns,
      layout: layoutOf(columns),
      rows: rows.length,
      sample: rows.slice(0, 4).map((r) => columns.map((_, c) => shownCell(records.cell(r, c)))),
    };
  },

  async buildBook(order: BuildOrder): Promise<Built<Book>> {
    const { kind, recipe, settings, file, options } = order;
    if (order.second && recipe !== 'eba')
      throw new InputError('invalid', `The recipe "${recipe}" reads one file. Leave this one out.`, order.second.name);
    if (recipe === 'template' && kind !== 'portfolio')
      return fromTemplate(kind, parse(IMPORT_METHODS.template, settings));
    if (!file)
      throw new InputError(
        'invalid',
        recipe === 'template' ? 'Templates are for networks. Choose a network’s kind.' : 'Choose a file.',
      );
    if (recipe === 'holdings' && kind === 'portfolio') return buildHoldings({ ...order, file });
    if (recipe === 'eba' && kind === 'interbank')
      return readEba(order.second ? [file, order.second] : [file], parse(IMPORT_METHODS.eba, settings ?? {}), options);
    const { records } = await readRecords(file, options, wantedBy(order));
    const built = fromRecords(records, order);
    return { ...built, warnings: [...records.warnings, ...built.warnings] };
  },
};
