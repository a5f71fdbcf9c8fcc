// What a file is, from its content alone.
import { unzipSync } from 'fflate';
import { describeFailure, InputError, toFailure } from '../errors.ts';
import { isEba } from './books/eba.ts';
import type { UserFile } from './disk.ts';
import type { NamedTable } from './read/named-tables.ts';
import { readSheets } from './read/open.ts';
import { tablesOn } from './read/read-records.ts';
import { findSeriesTable, numericCandidates } from './read/series-table.ts';
import { keyOf, type Sheet, textOf } from './read/sheet.ts';
import { isExport } from './scenarios/exchange.ts';
import { isOre } from './scenarios/ore.ts';
import { hasProjections, isFed } from './scenarios/paths.ts';
import { isZip } from './zip.ts';
import { isFiling } from './books/formats/index.ts';
import { isNgfs } from './scenarios/ngfs.ts';
import { isCrif } from './books/crif.ts';
import { headsRole, NAMES, QUANTITIES, VALUES } from './books/holdings/columns.ts';

export type FileKind =
  'series' | 'holdings' | 'banks' | 'network' | 'scenarios' | 'study' | 'pack' | 'workspace' | 'unknown';

export interface Recognition {
  kind: FileKind;
  /** Of series: every header that can pick one. */
  columns?: string[];
  /** Of series: the Federal Reserve's history, from which its scenarios are measured. */
  isBaseline?: true;
  /** Of a network: how its table is built into one. */
  recipe?: 'edges' | 'matrix' | 'totals';
  /** Why an unknown file could not be read, where that is known. */
  reason?: string;
}

/** A long table of prices may have these too. */
const VAGUE_SIZE = /^(value|valeur|valor|wert|amount|size|balance|outstanding|book value|carrying)\b/;
const DEBTOR = /^(debtor|borrower)\b/;
const CREDITOR = /^(creditor|lender)\b/;
const BANK = /^(bank|institution)([ _]?(name|id))?$|^name$/;
const SHOCKS = /^((stress )?scenario( name)?|shocks?( \(.*\))?|(risk )?factors?|variable)$/;
/** A scenario's table is told by its headers, and they are near the top. */
const HEADER_ROWS = 30;
/** A sheet this wide is not searched for holdings. */
const MAX_HOLDINGS_COLUMNS = 200;

const textAtStart = ({ bytes }: UserFile): string => new TextDecoder().decode(bytes.subarray(0, 64)).trimStart();

function zipKind({ bytes }: UserFile): FileKind | null {
  const paths: string[] = [];
  try {
    unzipSync(bytes, { filter: ({ name }) => !paths.push(name) });
  } catch {
    return null;
  }
  if (paths.includes('manifest.json')) return 'pack';
  return paths.some((path) => /\.json$/i.test(path)) && !paths.includes('[Content_Types].xml') ? 'study' : null;
}

function jsonKind({ bytes }: UserFile): FileKind | null {
  try {
    const parsed = JSON.parse(new TextDecoder().decode(bytes)) as object;
    if (['analyses', 'book', 'data'].some((key) => key in parsed)) return 'study';
    return 'scenarios' in parsed ? 'scenarios' : 'unknown';
  } catch {
    return null;
  }
}

const has = ({ columns }: NamedTable, label: RegExp): boolean => columns.some(({ name }) => label.test(keyOf(name)));

const heads = ({ columns }: NamedTable, label: Pick<RegExp, 'test'>, but?: RegExp): boolean =>
  columns.some(({ name }) => label.test(name) && !but?.test(keyOf(name)));

/** Names with sizes, and not the same names on date after date. A tape of loans has terms in place of names. */
function listsHoldings(table: NamedTable): boolean {
  const { sheet, columns, rows } = table;
  if (has(table, /^(scenario|shock)/)) return false;
  if (
    heads(table, headsRole('coupon')) &&
    heads(table, headsRole('maturity', 'term')) &&
    heads(table, headsRole('value', 'face'))
  )
    return true;
  if (!heads(table, NAMES, /^(code|id|item|valor|valeur|factor)$/)) return false;
  const isSized =
    heads(table, VALUES, VAGUE_SIZE) || heads(table, QUANTITIES) || has(table, /market ?val|% of|exposure/);
  const date = columns.find(({ name }) => /^(date|datum|fecha|time|period|time_period)$/.test(keyOf(name)));
  if (!date) return isSized || has(table, VAGUE_SIZE);
  // A row of totals has no date.
  return isSized && new Set(rows.flatMap((r) => textOf(sheet.rows[r][date.column]) || [])).size <= 1;
}

/** How a network would be built from this table, if it is one. */
function networkIn(table: NamedTable): Recognition['recipe'] {
  if (has(table, DEBTOR) && has(table, CREDITOR)) return 'edges';
  if (has(table, BANK) && has(table, /^(total[ _])?assets/) && has(table, /capital|cet1|equity|buffer/))
    return 'totals';
  const { sheet, columns, rows } = table;
  const across = new Set(columns.slice(1).map(({ name }) => keyOf(name)));
  const down = rows.map((r) => keyOf(sheet.rows[r][columns[0].column]));
  return down.length > 1 && down.length <= across.size + 1 && down.slice(0, -1).every((name) => across.has(name))
    ? 'matrix'
    : undefined;
}

function tablesIn(sheet: Sheet): NamedTable[] {
  const isNarrow = sheet.rows.slice(0, HEADER_ROWS).every(({ length }) => length <= MAX_HOLDINGS_COLUMNS);
  return isNarrow ? tablesOn(sheet, {}, listsHoldings) : [];
}

const headsShocks = ({ rows }: Sheet): boolean =>
  rows.slice(0, HEADER_ROWS).some((row) => row.slice(0, 20).some((cell) => SHOCKS.test(keyOf(cell))));

/** The Federal Reserve's history has the layout of its scenarios, and every row is marked "Actual". */
const isFedScenario = (sheet: Sheet): boolean =>
  isFed(sheet) && sheet.rows.slice(1).some(([name]) => !/^(actual|historic.*|)$/.test(keyOf(name)));

function seriesIn(sheets: Sheet[]): Recognition {
  const quiet = (): void => {};
  try {
    const found = findSeriesTable(sheets, {}, quiet);
    const columns = numericCandidates(found, quiet).flatMap(({ name, labels }) => [name, ...labels]);
    if (found.table.date && columns.length) return { kind: 'series', columns: [...new Set(columns)] };
    return { kind: 'unknown', reason: 'It has neither dates with numbers, nor names with sizes.' };
  } catch (error) {
    return unknown(error);
  }
}

function unknown(error: unknown): Recognition {
  if (error instanceof InputError)
    return { kind: 'unknown', reason: describeFailure({ ...toFailure(error), where: '' }) };
  throw error;
}

export async function recogniseFile(file: UserFile): Promise<Recognition> {
  const start = textAtStart(file);
  if (start.startsWith('SQLite format 3')) return { kind: 'workspace' };
  if (isOre(file)) return { kind: 'scenarios' };
  if (isFiling(file)) return { kind: 'holdings' };
  const whole = isZip(file) ? zipKind(file) : start.startsWith('{') ? jsonKind(file) : null;
  if (whole) return { kind: whole };
  try {
    const sheets = await readSheets(file, { percentSigns: true }, () => {});
    if (sheets.some((sheet) => isFedScenario(sheet) || isExport(sheet) || isNgfs(sheet) || hasProjections(sheet)))
      return { kind: 'scenarios' };
    if (sheets.some(isEba)) return { kind: 'banks' };
    const tables = sheets.flatMap(tablesIn);
    const recipe = tables.map(networkIn).find(Boolean);
    if (recipe && (recipe !== 'matrix' || tables.length === 1)) return { kind: 'network', recipe };
    if (tables.some(listsHoldings) || isCrif(sheets)) return { kind: 'holdings' };
    const series = seriesIn(sheets);
    if (series.kind === 'series' && sheets.some(isFed)) return { ...series, isBaseline: true };
    const traded = sheets.some(({ rows }) =>
      rows.slice(0, HEADER_ROWS).some((row) => row.slice(0, 20).some((cell) => /liquidity horizon/.test(keyOf(cell)))),
    );
    return traded || (series.kind !== 'series' && sheets.some(headsShocks)) ? { kind: 'scenarios' } : series;
  } catch (error) {
    return unknown(error);
  }
}
