// Any file of holdings as a portfolio: by the columns that the settings name, or else by its usual headers.
import type { Portfolio } from '../../books/book.ts';
import type { Built } from '../../books/build/from-debts.ts';
import { MULTIPLES, type ImportSettings } from '../../books/build/import-methods.ts';
import { InputError, listNames } from '../../errors.ts';
import type { UserFile } from '../disk.ts';
import { readSheets } from '../read/open.ts';
import type { TableOptions } from '../read/options.ts';
import { recordsIn } from '../read/read-records.ts';
import type { Records } from '../read/records.ts';
import { placeOf, type Sheet } from '../read/sheet.ts';
import { CRIF_COLUMNS, isCrif, readCrif } from './crif.ts';
import { holdingColumns, wantedHoldings } from './holding-columns.ts';
import { readHoldings } from './holdings.ts';
import { readStatement } from './statement.ts';

function holdingsTable(sheets: readonly Sheet[], recipe: ImportSettings<'holdings'>, options: TableOptions): Records {
  const [byValue, byQuantity] = wantedHoldings(recipe);
  const { records } = recordsIn(sheets, options, byValue);
  return recipe.size || records.find(byValue.sizes?.[0] ?? '') >= 0
    ? records
    : recordsIn(sheets, options, byQuantity).records;
}

function fromTable(records: Records, recipe: ImportSettings<'holdings'>, options: TableOptions): Built<Portfolio> {
  const { name, factor, size } = recipe;
  if (name && factor && size) return readHoldings(records, { ...recipe, name, factor, size });
  const columns = holdingColumns(records, recipe);
  const header = (c: number, key: string): string => {
    if (c >= 0) return records.columns[c];
    const message = `No column is known to hold the ${key}. Name one as "${key}". Choose from ${listNames(records.columns, 14)}.`;
    throw new InputError('no-column', message, placeOf(records.sheet));
  };
  const label = header([columns.name, columns.factor, columns.id].find((c) => c >= 0) ?? -1, 'name');
  if (recipe.type === 'linear' && (columns.dv01 < 0 || columns.value >= 0 || columns.coupon >= 0))
    return readStatement(records, columns, recipe, options);
  return readHoldings(records, {
    ...recipe,
    type: 'rate',
    name: label,
    factor: header(columns.factor, 'factor'),
    size: header(columns.dv01, 'size'),
  });
}

export async function readPortfolio(
  file: UserFile,
  recipe: ImportSettings<'holdings'>,
  options: TableOptions = {},
): Promise<Built<Portfolio>> {
  const warnings: string[] = [];
  const sheets = await readSheets(file, { ...options, percentSigns: true }, (text) => warnings.push(text));
  const crif = !recipe.size && isCrif(sheets);
  const records = crif ? recordsIn(sheets, options, CRIF_COLUMNS).records : holdingsTable(sheets, recipe, options);
  records.multiple = recipe.amounts && MULTIPLES[recipe.amounts];
  const built = crif ? readCrif(records) : fromTable(records, recipe, options);
  return { ...built, warnings: [...warnings, ...records.warnings, ...built.warnings] };
}
