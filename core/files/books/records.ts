// A table of named things, such as holdings or banks: one header row, and the rows under it.
import { InputError, suggest } from '../../errors.ts';
import type { FileOptions } from '../../market/data-source.ts';
import type { UserFile } from '../disk.ts';
import { uniqueNames } from '../read/headers.ts';
import { NumberReader, type Source } from '../read/number-column.ts';
import { isMissing, isNumber } from '../read/numbers.ts';
import { readSheets, sheetNamed } from '../read/open.ts';
import { keyOf, placeOf, type Sheet, textOf } from '../read/sheet.ts';
import { checkWidths, isTotal } from '../read/tables.ts';

/** Titles and notes fill few cells. A matrix's header may lack its corner. */
function findHeader(filled: number[][]): number {
  const widths = filled
    .map(({ length }) => length)
    .filter((width) => width > 1)
    .sort((a, b) => a - b);
  const usual = widths[Math.floor(0.75 * widths.length)] ?? 2;
  return filled.findIndex(({ length }) => length >= Math.max(2, Math.min(usual - 1, 0.75 * usual)));
}

/**
 * A row of text over every column of numbers is a second header row. It holds the names if the row above has gaps or
 * repeats, and units if it has no name of its own. Anything else may be a damaged record, which must not be dropped.
 */
function secondHeader({ rows }: Sheet, top: number): 'names' | 'units' | null {
  const [upper, lower, below] = [rows[top], rows[top + 1] ?? [], rows.slice(top + 2, top + 22)];
  const numeric = [...upper.keys()].filter(
    (c) => below.filter((row) => isNumber(row[c] ?? null)).length > below.length / 2,
  );
  if (!numeric.length || lower.some(isNumber) || numeric.some((c) => isMissing(lower[c] ?? null))) return null;
  const first = lower.findIndex((cell, c) => textOf(cell) || textOf(upper[c]));
  if (/^(units?)?$/i.test(textOf(lower[first]))) return 'units';
  const above = lower.flatMap((cell, c) => (textOf(cell) ? keyOf(upper[c]) : []));
  return above.includes('') || new Set(above).size < above.length ? 'names' : null;
}

export class Records {
  readonly columns: string[];
  /** Rows of the sheet, from 0. */
  readonly rows: number[];
  readonly warnings: string[] = [];
  /** What one unit in the file stands for. */
  multiple = 1;
  private readonly sheet: Sheet;
  private readonly sources: Source[];
  private readonly reader: NumberReader;
  private readonly numbers = new Map<number, Map<number, number>>();

  constructor(sheet: Sheet, { headerRow, decimal }: FileOptions) {
    this.sheet = sheet;
    const warn = (text: string): unknown => this.warnings.push(text);
    const filled = Array.from(sheet.rows, (row) => row.flatMap((cell, c) => (textOf(cell) ? [c] : [])));
    let top = headerRow === undefined ? findHeader(filled) : headerRow - 1;
    if (!filled[top]?.length)
      throw new InputError(
        'no-table',
        'No table was found. It needs a header row and at least two columns.',
        placeOf(sheet),
      );
    const second = secondHeader(sheet, top);
    if (second === 'names' && headerRow === undefined) top++;
    if (second === 'units') {
      warn(`${placeOf(sheet, top + 1)} was taken as a row of units. The numbers are read as they are written.`);
      filled[top + 1] = [];
    }
    // A lone cell is a note once a blank row has ended the table; before that it is a row, such as a bank with no debts.
    let end = filled.findLastIndex(({ length }) => length > 1) + 1;
    while (filled[end]?.length && textOf(sheet.rows[end][filled[end][0]]).length < 40 && !textOf(sheet.rows[top][0]))
      end++;
    const body = filled.flatMap(({ length }, r) => (r > top && r < end && length ? [r] : []));
    const rows = (this.rows = body.filter((r) => !isTotal(sheet.rows[r])));
    if (!rows.length) throw new InputError('no-table', 'The table has a header but no rows.', placeOf(sheet, top));
    checkWidths(sheet, [top], rows, warn);
    for (const r of body.filter((other) => isTotal(sheet.rows[other])).slice(0, 5))
      warn(`${placeOf(sheet, r)} is a total, and was left out.`);
    const note = filled.findIndex(({ length }, r) => r >= end && length > 0);
    if (note >= 0) warn(`${placeOf(sheet, note)}: the text from here on was taken as notes.`);

    const first = [top, ...rows].reduce((least, r) => Math.min(least, filled[r][0]), Infinity);
    const places = Array.from({ length: filled[top][filled[top].length - 1] + 1 - first }, (_, c) => first + c);
    this.columns = uniqueNames(
      places.map((c) => textOf(sheet.rows[top][c])),
      places,
    );
    this.sources = places.map((column, c) => ({ name: this.columns[c], column, rows }));
    this.reader = new NumberReader(sheet, this.sources, { decimal }, warn);
  }

  column(header: string): number {
    const c = this.columns.findIndex((label) => keyOf(label) === keyOf(header));
    if (c >= 0) return c;
    throw new InputError(
      'no-column',
      `There is no column "${header}".${suggest(header, this.columns)}`,
      placeOf(this.sheet),
    );
  }

  fault(r: number, c: number, message: string): InputError {
    return new InputError('bad-cell', message, placeOf(this.sheet, r, this.columns[c]));
  }

  text(r: number, c: number): string {
    return textOf(this.sheet.rows[r][this.sources[c].column]);
  }

  name(r: number, c: number): string {
    if (this.text(r, c)) return this.text(r, c);
    throw this.fault(r, c, 'This cell is empty. Fill it in, or remove the row if it is a total or a note.');
  }

  /** NaN when the cell is empty. */
  maybeNumber(r: number, c: number): number {
    if (!this.numbers.has(c)) {
      const { values, percent } = this.reader.read(this.sources[c]);
      if (percent)
        this.warnings.push(`The column "${this.columns[c]}" holds percentages, which were taken as written: 5 for 5%.`);
      this.numbers.set(c, new Map(this.rows.map((row, t) => [row, values[t]])));
    }
    return (this.numbers.get(c)?.get(r) as number) * this.multiple;
  }

  number(r: number, c: number): number {
    const value = this.maybeNumber(r, c);
    if (!Number.isNaN(value)) return value;
    throw this.fault(r, c, 'This cell has no number. Fill it in, with 0 if there is none.');
  }

  amount(r: number, c: number): number {
    const value = this.number(r, c);
    if (value >= 0) return value;
    throw this.fault(r, c, `An amount cannot be negative, but this is ${this.text(r, c)}.`);
  }
}

export async function readRecords(
  file: UserFile,
  options: FileOptions = {},
): Promise<{ records: Records; sheets: string[] }> {
  const warnings: string[] = [];
  const all = await readSheets(file, options, (text) => warnings.push(text));
  const cells = ({ rows }: Sheet): number => rows.reduce((total, { length }) => total + length, 0);
  const sheet =
    options.sheet === undefined ? all.reduce((a, b) => (cells(b) > cells(a) ? b : a)) : sheetNamed(all, options.sheet);
  if (options.sheet === undefined && all.length > 1)
    warnings.push(`Of ${all.length} sheets, the largest was read: "${sheet.name}".`);
  const records = new Records(sheet, options);
  records.warnings.unshift(...warnings);
  return { records, sheets: all.flatMap(({ name }) => name || []) };
}
