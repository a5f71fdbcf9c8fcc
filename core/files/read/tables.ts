// Where a sheet's tables of series are, among its titles, headers, notes and footers.
import { InputError, type Warn } from '../../errors.ts';
import { type DateColumn, holdsDate } from './date-column.ts';
import { isMissing, isNumber, isValue } from './numbers.ts';
import { type Cell, isBlank, keyOf, placeOf, quote, type Sheet, textOf } from './sheet.ts';

export interface Table {
  sheet: Sheet;
  date: DateColumn | null;
  /** Indices into the sheet's rows: titles and headers, then data. */
  above: number[];
  rows: number[];
  /** Rows among or below the data that hold numbers but no date. */
  strays: number[];
}

const isWord = (cell: Cell): boolean => !isMissing(cell) && !isValue(cell);
export const isTotal = (row: readonly Cell[]): boolean =>
  /^((grand |sub-?)?totals?|sum|summe|gesamt|average|mean)\s*:?$/.test(keyOf(row.find((cell) => textOf(cell))));
export const lastFilled = (row: readonly Cell[]): number => row.findLastIndex((cell) => textOf(cell));

/** Without dates, the data starts at the first row that has a number under a word, and no words where later rows have numbers. */
function undatedTest({ rows }: Sheet): (row: Cell[]) => boolean {
  const sample = rows.slice(0, 300).filter((row) => row.some(isValue));
  const width = Math.max(0, ...sample.map((row) => row.length));
  const numeric = Array.from({ length: width }, (_, c) => c).filter(
    (c) => sample.filter((row) => isValue(row[c])).length > sample.filter((row) => isWord(row[c])).length,
  );
  let started = false;
  return (row) => {
    if (started && isTotal(row)) return false;
    if (started) return numeric.some((c) => isNumber(row[c])) || !numeric.some((c) => isWord(row[c]));
    return (started =
      numeric.some((c) => isValue(row[c])) && numeric.filter((c) => isWord(row[c])).length < numeric.length / 2);
  };
}

export function findTables(sheet: Sheet, date: DateColumn | null): Table[] {
  const { rows } = sheet;
  const others = (r: number): Cell[] => rows[r].filter((_, c) => c !== date?.column);
  const undated = date ? null : undatedTest(sheet);
  const isHeader = (r: number): boolean => others(r).filter(isWord).length > others(r).filter(isValue).length;
  const hasNumbers = (r: number): boolean => others(r).some(isValue) && !isHeader(r);
  const tables: Table[] = [];
  let table: Table | undefined;
  let between: number[] = [];
  let seen = new Set<string>();
  rows.forEach((row, r) => {
    if (isBlank(row)) return;
    const dated = date ? holdsDate(row[date.column], date) : undated?.(row);
    // A title may be a date, or hold one.
    if (!dated || (!table && date && !others(r).some(isNumber) && !startsData(r))) return void between.push(r);
    const key = date ? textOf(row[date.column]) : String(r);
    if (!table || between.length) {
      const header = between.findLast(isHeader);
      const text = (k: number): string => rows[k].map(keyOf).join('\n').trimEnd();
      // Printed reports repeat their header on every page.
      const fresh = header !== undefined && !table?.above.some((k) => text(k) === text(header));
      const restarts =
        seen.has(key) &&
        seen.size > 1 &&
        key === textOf(rows[table?.rows[0] ?? r][date?.column ?? 0]) &&
        !between.some(hasNumbers);
      if (table && !date && !(fresh && between.some((k) => isBlank(rows[k - 1])))) table.strays.push(...between);
      else if (
        !table ||
        (fresh &&
          others(header).filter(isWord).length * 2 >= others(r).filter(isValue).length &&
          opensTable(between, header)) ||
        restarts
      ) {
        const footers = table ? between.filter((k) => hasNumbers(k) && k < (header ?? r)) : [];
        table?.strays.push(...footers);
        const above = [
          ...(table && header === undefined ? table.above : []),
          ...between.filter((k) => !footers.includes(k)),
        ];
        tables.push((table = { sheet, date, above, rows: [], strays: [] }));
        seen = new Set();
      } else table.strays.push(...between.filter(hasNumbers));
      between = [];
    }
    table.rows.push(r);
    seen.add(key);
  });
  table?.strays.push(
    ...between.filter((r) => (date ? hasNumbers(r) : rows[r].filter((cell) => textOf(cell)).length > 0)),
  );
  return tables;

  /** A dated row without numbers starts the data if it has a header above it and another dated row below. */
  function startsData(r: number): boolean {
    const next = rows.slice(r + 1, r + 4).find((row) => !isBlank(row));
    return !!date && between.some(isHeader) && holdsDate(next?.[date.column], date);
  }

  /** A row of words with a digit where the date should be is a damaged row of data, not a header. */
  function opensTable(gap: number[], header: number): boolean {
    return gap.length > 1 || !/\d/.test(textOf(rows[header][date?.column ?? 0]));
  }
}

/** A row of numbers without a date is an error among the data, and a footer, such as a total, below it. */
export function checkStrays({ sheet, date, above, rows, strays }: Table, warn: Warn): void {
  const last = rows[rows.length - 1];
  const damaged = (r: number): boolean => !!date && /^\d+([-/.]\w+){2}/.test(textOf(sheet.rows[r][date.column]));
  for (const r of [...above.filter((k) => damaged(k) && sheet.rows[k].some(isValue)), ...strays]) {
    if (r > last && !damaged(r)) {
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
  const named = Math.max(...headers.map((r) => lastFilled(sheet.rows[r]) + 1));
  const fields = headers.length ? Math.max(...headers.map((r) => sheet.rows[r].length)) : sheet.rows[rows[0]].length;
  for (const r of rows) {
    const row = sheet.rows[r];
    const extra = row.slice(headers.length ? named : fields);
    if (
      !extra.some(isNumber) &&
      !(row.length > fields && row.length > sheet.rows[rows[0]].length && extra.every(isMissing) && isShifted(row))
    )
      continue;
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
