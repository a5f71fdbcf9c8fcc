// A table of named things, such as holdings or banks: one header row, and the rows under it.
import { InputError, suggest } from '../../errors.ts';
import type { UserFile } from '../disk.ts';
import { numberAt, placeOf, readSheets, type Sheet, textAt } from '../scenarios/sheet.ts';

export class Records {
  readonly columns: string[];
  /** Rows of the sheet, from 0. */
  readonly rows: number[];
  readonly warnings: string[] = [];
  private readonly sheet: Sheet;
  private readonly first: number;

  constructor(sheet: Sheet) {
    this.sheet = sheet;
    const filled = sheet.rows.map((row, r) => row.flatMap((_, c) => (textAt(sheet, r, c) ? [c] : [])));
    const widest = filled.reduce((most, { length }) => Math.max(most, length), 0);
    // Titles and notes fill few cells. A matrix's header may lack its corner.
    const top = filled.findIndex(({ length }) => length >= Math.max(2, Math.min(widest - 1, 0.75 * widest)));
    if (top < 0)
      throw new InputError(
        'no-table',
        'No table was found. It needs a header row and at least two columns.',
        placeOf(sheet),
      );
    const last = filled.findLastIndex(({ length }) => length > 1);
    this.rows = filled.flatMap(({ length }, r) => (r > top && r <= last && length ? [r] : []));
    if (!this.rows.length) throw new InputError('no-table', 'The table has a header but no rows.', placeOf(sheet, top));
    this.first = [top, ...this.rows].reduce((least, r) => Math.min(least, filled[r][0]), Infinity);
    const end = filled[top][filled[top].length - 1];
    const ragged = this.rows.find((r) => filled[r][filled[r].length - 1] > end);
    if (ragged !== undefined)
      throw new InputError(
        'ragged',
        'This row has more fields than the header. Quote any field that holds the separator.',
        placeOf(sheet, ragged),
      );
    this.columns = Array.from(
      { length: end + 1 - this.first },
      (_, c) => textAt(sheet, top, this.first + c) || `Column ${this.first + c + 1}`,
    );
    const below = filled.slice(last + 1).filter(({ length }) => length).length;
    if (below)
      this.warnings.push(
        `${below} ${below > 1 ? 'lines' : 'line'} of text below the table, from ${placeOf(sheet, last + 1)}, ${below > 1 ? 'were' : 'was'} taken as notes.`,
      );
  }

  column(header: string): number {
    const found = this.columns.flatMap((label, c) => (label.toLowerCase() === header.trim().toLowerCase() ? [c] : []));
    if (found.length === 1) return found[0];
    throw new InputError(
      'no-column',
      found.length
        ? `Two columns are headed "${header}". Rename one.`
        : `There is no column "${header}".${suggest(header, this.columns)}`,
      placeOf(this.sheet),
    );
  }

  fault(r: number, c: number, message: string): InputError {
    return new InputError('bad-cell', message, `${placeOf(this.sheet, r)}, column "${this.columns[c]}"`);
  }

  text(r: number, c: number): string {
    return textAt(this.sheet, r, this.first + c);
  }

  name(r: number, c: number): string {
    if (this.text(r, c)) return this.text(r, c);
    throw this.fault(r, c, 'This cell is empty. Fill it in, or remove the row if it is a total or a note.');
  }

  /** Null when the cell is empty. */
  maybeNumber(r: number, c: number): number | null {
    return numberAt(this.sheet, r, this.first + c);
  }

  number(r: number, c: number): number {
    const value = this.maybeNumber(r, c);
    if (value !== null) return value;
    throw this.fault(r, c, 'This cell has no number. Fill it in, with 0 if there is none.');
  }

  amount(r: number, c: number): number {
    const value = this.number(r, c);
    if (value >= 0) return value;
    throw this.fault(r, c, `An amount cannot be negative, but this is ${value}.`);
  }
}

export async function readRecords(file: UserFile, sheetName?: string): Promise<{ records: Records; sheets: string[] }> {
  const all = await readSheets(file);
  const sheets = all.map(({ name }) => name).filter(Boolean);
  const sheet =
    sheetName === undefined
      ? all.find(({ rows }) => rows.some((row) => row.length > 1))
      : all.find(({ name }) => name === sheetName);
  if (!sheet)
    throw new InputError(
      'no-table',
      sheetName === undefined
        ? 'No table was found. It needs a header row and at least two columns.'
        : `There is no sheet "${sheetName}".${suggest(sheetName, sheets)}`,
      file.name,
    );
  const records = new Records(sheet);
  if (sheetName === undefined && sheets.length > 1)
    records.warnings.push(`Of ${sheets.length} sheets, "${sheet.name}" was read.`);
  return { records, sheets };
}
