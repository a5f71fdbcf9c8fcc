// Where a sheet's tables of series are, among its titles, headers, notes and footers.
import { InputError, type Warn } from '../../errors.ts';
import { DATE_HEADER, type DateColumn, holdsDate } from './date-column.ts';
import { isMissing, isNumber, isValue, parseNumber } from './numbers.ts';
import { splitProjections } from './projections.ts';
import { type Cell, isBlank, keyOf, placeOf, quote, type Sheet, textOf } from './sheet.ts';
import { saysTotal } from './total-words.ts';

export interface Table {
  sheet: Sheet;
  date: DateColumn | null;
  /** Indices into the sheet's rows: titles and headers, then data. */
  above: number[];
  rows: number[];
  /** Rows among or below the data that hold numbers but no date. */
  strays: number[];
  /** For projections, the table of history above them. */
  history?: Table;
  /** Without dates, a last row that has no label but adds up all the others. */
  total?: number;
}

const isWord = (cell: Cell): boolean => !isMissing(cell) && !isValue(cell);
export const isTotal = (row: readonly Cell[]): boolean => saysTotal(textOf(row.find((cell) => textOf(cell))));
export const lastFilled = (row: readonly Cell[]): number => row.findLastIndex((cell) => textOf(cell));

const valuesOf = ({ sheet, date }: Pick<Table, 'sheet' | 'date'>, r: number): Cell[] =>
  sheet.rows[r].filter((_, c) => c !== date?.column);
const dateText = ({ sheet, date }: Pick<Table, 'sheet' | 'date'>, r: number): string =>
  textOf(date && sheet.rows[r][date.column]);
const isHeader = (cells: Cell[]): boolean => cells.filter(isWord).length > cells.filter(isValue).length;
const hasNumbers = (cells: Cell[]): boolean => cells.some(isValue) && !isHeader(cells);

/** Among ten rows or more, with three digits or more, this is no chance. */
function endsWithSum({ sheet, rows }: Table, columns: number[]): boolean {
  if (rows.length <= 10) return false;
  return columns.slice(0, 3).every((c) => {
    const values = rows.map((r) => parseNumber(sheet.rows[r][c]) ?? 0);
    const last = values.pop() as number;
    const sum = values.reduce((total, value) => total + value, 0);
    return Number(last.toPrecision(2)) !== last && Math.abs(sum - last) < 1e-9 * Math.abs(last);
  });
}

/** Without dates there is one table. It starts at the first row with numbers in the columns that mostly hold them. */
function undatedTable(sheet: Sheet, filled: number[], start: number): Table[] {
  const sample = sheet.rows.slice(start, start + 300).filter((row) => row.some(isValue));
  const count = (c: number, test: (cell: Cell) => boolean): number => sample.filter((row) => test(row[c])).length;
  const width = Math.max(0, ...sample.map((row) => row.length));
  const numeric = [...Array(width).keys()].filter((c) => count(c, isValue) > count(c, isWord));
  const cellsOf = (r: number): Cell[] => numeric.map((c) => sheet.rows[r][c]);
  const first = filled.findIndex((r) => r >= start && hasNumbers(cellsOf(r)));
  if (first < 0) return [];
  const table: Table = { sheet, date: null, above: filled.slice(0, first), rows: [], strays: [] };
  for (const r of filled.slice(first)) {
    const isData = numeric.some((c) => isNumber(sheet.rows[r][c])) || cellsOf(r).every(isMissing);
    (isData && !isTotal(sheet.rows[r]) ? table.rows : table.strays).push(r);
  }
  if (endsWithSum(table, numeric)) table.strays.push((table.total = table.rows.pop() as number));
  return table.rows.length ? [table] : [];
}

/** What stands above the table that starts at row r, or null if `table` carries on past the undated rows of `gap`. */
function aboveNext(table: Table, gap: number[], r: number): number[] | null {
  const text = (k: number): string => table.sheet.rows[k].map(keyOf).join('\n').trimEnd();
  const header = gap.findLast((k) => isHeader(valuesOf(table, k)));
  const first = dateText(table, table.rows[0]);
  const restarts = dateText(table, r) === first && dateText(table, table.rows[table.rows.length - 1]) !== first;
  // Printed reports repeat their header on every page. A lone row of words amid the data is more often a note.
  const fresh =
    header !== undefined &&
    !table.above.some((k) => text(k) === text(header)) &&
    (r - table.rows[table.rows.length - 1] > 2 || restarts || DATE_HEADER.test(keyOf(dateText(table, header)))) &&
    2 * valuesOf(table, header).filter(isWord).length >= valuesOf(table, r).filter(isValue).length;
  if (fresh) return gap.filter((k) => k >= header || !hasNumbers(valuesOf(table, k)));
  // Under a mere label the dates may start again, with the same header.
  return restarts ? [...table.above, ...gap.filter((k) => !hasNumbers(valuesOf(table, k)))] : null;
}

/** No row before `start` is data. */
export function findTables(sheet: Sheet, date: DateColumn | null, start = 0): Table[] {
  const filled = [...sheet.rows.keys()].filter((r) => !isBlank(sheet.rows[r]));
  if (!date) return undatedTable(sheet, filled, start);
  const cells = (r: number): Cell[] => valuesOf({ sheet, date }, r);
  const dated = (r: number): boolean => r >= start && holdsDate(sheet.rows[r][date.column], date);
  const tables: Table[] = [];
  let gap: number[] = [];
  // A title may be a date, or hold one. So a first row without numbers needs a header above it and a date below.
  const opens = (k: number): boolean =>
    cells(filled[k]).some(isNumber) || (dated(filled[k + 1] ?? -1) && gap.slice(-40).some((r) => isHeader(cells(r))));
  filled.forEach((r, k) => {
    const table = tables.at(-1);
    if (!dated(r) || !(table || opens(k))) return void gap.push(r);
    if (table && !gap.length) return void table.rows.push(r);
    const above = table ? aboveNext(table, gap, r) : gap;
    for (const other of gap) if (table && hasNumbers(cells(other)) && !above?.includes(other)) table.strays.push(other);
    if (above) tables.push({ sheet, date, above, rows: [r], strays: [] });
    else table?.rows.push(r);
    gap = [];
  });
  for (const r of gap) if (hasNumbers(cells(r))) tables.at(-1)?.strays.push(r);
  return tables.flatMap(splitProjections);
}

/** Rows of numbers that lie between the header and the first date: data whose date is damaged or absent. */
function undatedStart(table: Table): number[] {
  const { above } = table;
  const header = above.findLastIndex((r) => !hasNumbers(valuesOf(table, r)));
  const titled = header >= 0 && DATE_HEADER.test(keyOf(dateText(table, above[header])));
  return above
    .slice(header + 1)
    .filter((r) => /\d/.test(dateText(table, r)) || (titled && isMissing(dateText(table, r))));
}

/** A row of numbers without a date is an error among the data, and a footer, such as a total, below it. */
export function checkStrays(table: Table, warn: Warn): void {
  const { sheet, date, above, rows, strays } = table;
  if (!date && above.length > 1)
    warn(`${placeOf(sheet)}: the rows before row ${rows[0] + 1} were taken as titles and headers.`);
  for (const r of [...undatedStart(table), ...strays]) {
    if (isTotal(sheet.rows[r]) && r < rows[rows.length - 1]) {
      warn(`${placeOf(sheet, r)} is a subtotal, and was left out.`);
      continue;
    }
    if (r > rows[rows.length - 1] && !/^\d+([-/.]\w+){2}|^\d{6,8}$/.test(dateText(table, r))) {
      warn(`${placeOf(sheet, r)}: ${quote(sheet.rows[r].find((cell) => textOf(cell)))} was left out as a footer.`);
      continue;
    }
    if (!date) {
      const message = `${quote(sheet.rows[r].find(isWord))} is not a number. Correct it, or list it under "missing".`;
      throw new InputError('bad-number', message, placeOf(sheet, r));
    }
    const cell = sheet.rows[r][date.column];
    const message = textOf(cell)
      ? `${quote(cell)} is not a date. Correct it, or remove the row.`
      : 'This row has numbers but no date. Add its date, or remove the row.';
    throw new InputError('bad-date', message, placeOf(sheet, r));
  }
}

/** In a text file, a row longer than its header means that a separator stands inside a value, so that every later column is shifted. */
export function checkWidths(sheet: Sheet, headers: readonly number[], rows: readonly number[], warn: Warn): void {
  if (!sheet.separator) return;
  const named = Math.max(0, ...headers.map((r) => lastFilled(sheet.rows[r]) + 1));
  const fields = headers.length ? Math.max(...headers.map((r) => sheet.rows[r].length)) : sheet.rows[rows[0]].length;
  for (const r of rows) {
    const row = sheet.rows[r];
    const extra = row.slice(headers.length ? named : fields);
    const longer = row.length > fields && (row.length > sheet.rows[rows[0]].length || !isBlank(extra));
    if (!extra.some(isNumber) && !(longer && isShifted(row))) continue;
    const cause =
      sheet.separator === ','
        ? 'Decimal commas or thousands marks without quotes split its numbers. Save the file again with semicolons, or with its numbers in quotes.'
        : 'Name every column, and put quotes round any value that holds the separator.';
    const message = `This row has ${Math.max(lastFilled(row) + 1, named + 1)} fields, but the ${headers.length ? `header has ${named}` : `first has ${fields}`}. ${cause}`;
    throw new InputError('ragged', message, placeOf(sheet, r));
  }
  const short = rows.filter((r) => sheet.rows[r].length < named);
  if (short.length)
    warn(
      `${placeOf(sheet, short[0])}: it has fewer fields than the header (${short.length} such in all). The last columns count as missing.`,
    );
}

/** Two whole numbers side by side may be the halves of one, pushing an empty last cell over the edge. */
const isShifted = (row: Cell[]): boolean =>
  row.some((cell, c) => /^-?\d+$/.test(textOf(cell)) && /^\d/.test(textOf(row[c + 1])));
