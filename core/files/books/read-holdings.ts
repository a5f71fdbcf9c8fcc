// Any file of holdings as a portfolio: by the columns that the settings name, or else by what its columns are.
import type { Portfolio } from '../../books/book.ts';
import type { Built } from '../../books/build/from-debts.ts';
import { MULTIPLES } from '../../books/build/import-methods.ts';
import { type Caveat, caveatOf, caveatsOf, type Warn } from '../../caveat.ts';
import { InputError, listNames } from '../../errors.ts';
import { namesAccount } from '../../market/vocabulary/classes.ts';
import type { UserFile } from '../disk.ts';
import type { NamedTable } from '../read/named-tables.ts';
import { readSheets } from '../read/open.ts';
import type { TableOptions } from '../read/options.ts';
import { recordsIn, titleOf } from '../read/read-records.ts';
import { Records, type Wanted } from '../read/records.ts';
import { placeOf, type Sheet, textOf } from '../read/sheet.ts';
import { CRIF_COLUMNS, isCrif, readCrif } from './crif.ts';
import { type Filing, tableOf } from './formats/filing.ts';
import { readFiling } from './formats/index.ts';
import { assignColumns, type HoldingsSettings, wantedHoldings } from './holdings/columns.ts';
import { type Destination, readStatement } from './holdings/statement.ts';
import { readNamedColumns } from './named-columns.ts';
import { sideOfHeading } from '../../market/vocabulary/terms.ts';

/** Of several tables that could be meant: all of them where each is an account or a side of a balance sheet, and the first where the rest repeat it. */
function likelyTable(tables: readonly NamedTable[]): 'all' | 'first' | undefined {
  const titles = tables.map(titleOf);
  if (new Set(titles).size === titles.length && titles.every((title) => namesAccount(title) || sideOfHeading(title)))
    return 'all';
  const headOf = ({ sheet, rows }: NamedTable): string =>
    rows.map((r) => sheet.rows[r].slice(0, 5).map(textOf).join()).join('\n');
  return tables.every((table) => headOf(table) === headOf(tables[0])) && tables[0].columns.length > 8
    ? 'first'
    : undefined;
}

function holdingsTable(sheets: readonly Sheet[], settings: HoldingsSettings, options: TableOptions): Records {
  const choose = settings.name && settings.factor && settings.size ? undefined : likelyTable;
  const [byValue, byQuantity] = wantedHoldings(settings).map((wanted): Wanted => ({ ...wanted, choose }));
  const { records } = recordsIn(sheets, options, byValue);
  const hasValues = settings.size || records.find(byValue.sizes?.[0] ?? '') >= 0;
  return hasValues ? records : recordsIn(sheets, options, byQuantity).records;
}

function fromTable(
  records: Records,
  settings: HoldingsSettings,
  options: TableOptions,
  destination: Destination,
): Built<Portfolio> {
  const { name, factor, size } = settings;
  const columns = assignColumns(records, settings);
  if (name && factor && size) return readNamedColumns(records, { ...settings, name, factor, size }, columns.at);
  const { at } = columns;
  if (settings.type === 'linear' && (at.dv01 < 0 || at.value >= 0 || at.coupon >= 0))
    return readStatement(records, columns, settings, options, destination);
  const header = (c: number, key: string): string => {
    if (c >= 0) return records.columns[c];
    const message = `No column is known to hold the ${key}. Name one as "${key}". Choose from ${listNames(records.columns, 14)}.`;
    throw new InputError('no-column', message, placeOf(records.sheet));
  };
  const named = {
    name: header([at.name, at.factor, at.id].find((c) => c >= 0) ?? -1, 'name'),
    factor: header(at.factor, 'factor'),
    size: header(at.dv01, 'size'),
  };
  return readNamedColumns(records, { ...settings, type: 'rate', ...named }, at);
}

/** What may be wrong with the book's figures stays with it. Notes on how the file was decoded do not. */
function withCaveats(built: Built<Portfolio>, opening: readonly Caveat[], records: Records): Built<Portfolio> {
  const ofTable = records.warnings.map(
    (message) => records.caveats.get(message) ?? caveatOf(message, { code: 'table-reading', severity: 'low' }),
  );
  const caveats = [...opening, ...ofTable, ...caveatsOf(built)];
  const lasting = caveats.filter(({ severity }) => severity !== 'low').map(({ action: _, ...caveat }) => caveat);
  const book = { ...built.book, ...(lasting.length > 0 && { caveats: lasting }) };
  return { ...built, book, caveats, warnings: caveats.map(({ message }) => message) };
}

async function openHoldings(
  file: UserFile,
  settings: HoldingsSettings,
  options: TableOptions,
  warn: Warn,
): Promise<{ records: Records; filing?: Filing; crif: boolean }> {
  const filing = readFiling(file, warn, options.encoding);
  if (filing) {
    const records = new Records(
      tableOf(file.name, filing.lines),
      { ...options, decimal: '.' },
      { totalsAreData: true },
    );
    for (const note of filing.notes) records.units.add(note);
    return { records, filing, crif: false };
  }
  const sheets = await readSheets(file, { ...options, percentSigns: true }, warn);
  const crif = !settings.size && isCrif(sheets);
  return {
    records: crif ? recordsIn(sheets, options, CRIF_COLUMNS).records : holdingsTable(sheets, settings, options),
    crif,
  };
}

export async function readPortfolio(
  file: UserFile,
  settings: HoldingsSettings,
  options: TableOptions = {},
  destination: Destination = {},
): Promise<Built<Portfolio>> {
  const opening: Caveat[] = [];
  const warn: Warn = (message) => void opening.push(caveatOf(message, { code: 'file-reading', severity: 'low' }));
  const { records, filing, crif } = await openHoldings(file, settings, options, warn);
  records.multiple = settings.amounts && MULTIPLES[settings.amounts];
  const dated = { ...settings, asOf: settings.asOf ?? filing?.asOf };
  const built = crif ? readCrif(records) : fromTable(records, dated, options, destination);
  return withCaveats({ ...built, statedRisk: filing?.statedRisk ?? built.statedRisk }, opening, records);
}
