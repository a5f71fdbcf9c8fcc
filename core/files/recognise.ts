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

export type FileKind = 'series' | 'holdings' | 'banks' | 'scenarios' | 'study' | 'pack' | 'workspace' | 'unknown';

export interface Recognition {
  kind: FileKind;
  /** Of series: every header that can pick one. */
  columns?: string[];
  /** Of series: the Federal Reserve's history, from which its scenarios are measured. */
  isBaseline?: true;
  /** Why an unknown file could not be read, where that is known. */
  reason?: string;
}

const NAME =
  /^((security|issuer|instrument|holding|position|asset|bond)( ?(name|description|id))?|name|description|ticker|symbol|isin|cusip|sedol|holdings)$/;
const SIZE =
  /market ?val|mkt\.? ?val|^mv\b|notional|nominal|weight|quantity|^shares|^par\b|^face\b|exposure|dv01|pv01|% of|net assets|marktwert/;
/** A long table of prices may have these too. */
const VAGUE_SIZE = /^(value|amount|size|balance|outstanding|book value|carrying)\b/;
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

/** Names with sizes, and not the same names on date after date. */
function listsHoldings(table: NamedTable): boolean {
  const { sheet, columns, rows } = table;
  if (!has(table, NAME) || has(table, /^(scenario|shock)/)) return false;
  const date = columns.find(({ name }) => /^(date|time|period|time_period)$/.test(keyOf(name)));
  if (!date) return has(table, SIZE) || has(table, VAGUE_SIZE);
  return has(table, SIZE) && new Set(rows.map((r) => textOf(sheet.rows[r][date.column]))).size === 1;
}

const holdsHoldings = (sheet: Sheet): boolean =>
  sheet.rows.slice(0, HEADER_ROWS).every(({ length }) => length <= MAX_HOLDINGS_COLUMNS) &&
  tablesOn(sheet, {}, listsHoldings).some(listsHoldings);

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
    if (sheets.some(holdsHoldings)) return { kind: 'holdings' };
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
