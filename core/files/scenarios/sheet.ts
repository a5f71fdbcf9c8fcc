// Cells of a scenario file, as names, numbers and shocks.
import { InputError, type Warn } from '../../errors.ts';
import type { Shock } from '../../market/scenario.ts';
import { NumberReader } from '../read/number-column.ts';
import { type Decimal, isMissing, parseNumber, weighDecimal } from '../read/numbers.ts';
import { type Cell, placeOf, quote, type Sheet, textOf } from '../read/sheet.ts';

/** As written, less the apostrophe that keeps a spreadsheet from running text in a CSV. */
export function rawAt({ separator, rows }: Sheet, r: number, c: number): string {
  const text = String(rows[r]?.[c] ?? '');
  return separator ? text.replace(/^'(?='*[=+\-@\t\r])/, '') : text;
}

export const textAt = (sheet: Sheet, r: number, c: number): string => textOf(rawAt(sheet, r, c));

/** Each of `columns` over `rows`, with NaN for what is missing. */
export function numberColumns(
  sheet: Sheet,
  top: number,
  columns: number[],
  rows: number[],
  warn: Warn = () => {},
): Float64Array[] {
  const sources = columns.map((column) => ({ name: textAt(sheet, top, column), column, rows }));
  const reader = new NumberReader(sheet, sources, {}, warn);
  return sources.map((source) => reader.read(source).values);
}

/** A shock's sign of a new level, its number and its unit. A workbook's own numbers stay numbers. */
function split(sheet: Sheet, r: number, c: number): [level: string, size: Cell, unit: string] {
  const cell = sheet.rows[r][c];
  const [, level, size, unit] = /^(=?)\s*(.*?)\s*(%|bps?|)$/is.exec(
    textAt(sheet, r, c).replace(/^\((.*)\)$/, '-$1'),
  ) as string[];
  return typeof cell === 'number' ? ['', cell, ''] : [level, size, unit.toLowerCase().slice(0, 2)];
}

/** Reads the shocks in `columns` under row `top`, all with one decimal mark. Null is an empty cell. */
export function shockReader(
  sheet: Sheet,
  top: number,
  columns: readonly number[],
): (r: number, c: number) => Shock | null {
  const cells = sheet.rows.flatMap((_, r) => (r > top ? columns.map((c) => ({ r, size: split(sheet, r, c)[1] })) : []));
  const { decimal: found, doubtful } = weighDecimal(cells.length, (i) => cells[i].size);
  if (!found && doubtful >= 0 && (String(cells[doubtful].size).includes(',') || sheet.separator === ';')) {
    const message = `${quote(cells[doubtful].size)} may have a decimal mark or a thousands mark. Write it without a thousands mark, or with another number of decimals.`;
    throw new InputError('decimal-mark', message, placeOf(sheet, cells[doubtful].r));
  }
  const decimal: Decimal = found ?? '.';
  return (r, c) => {
    const [level, size, unit] = split(sheet, r, c);
    if (!level && !unit && isMissing(size)) return null;
    const value = parseNumber(size, decimal);
    if (value === null)
      throw new InputError(
        'bad-shock',
        `${quote(sheet.rows[r][c])} is not a shock. Write a number, -20%, +150bp or =45.`,
        placeOf(sheet, r, textAt(sheet, top, c)),
      );
    return level || unit ? `${level}${String(size).startsWith('+') ? '+' : ''}${value}${unit}` : value;
  };
}
