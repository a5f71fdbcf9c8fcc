// Cells of a scenario file, as names and shocks.
import { InputError } from '../../errors.ts';
import type { Shock } from '../../scenarios/shocks.ts';
import type { Heading } from '../read/headers.ts';
import { type Decimal, explainError, isError, isMissing, parseNumber, weighDecimal } from '../read/numbers.ts';
import { type Cell, placeOf, quote, type Sheet, textOf } from '../read/sheet.ts';

/** As written, less the apostrophe that keeps a spreadsheet from running text in a CSV. */
export function rawAt({ separator, rows }: Sheet, r: number, c: number): string {
  const text = String(rows[r]?.[c] ?? '');
  return separator ? text.replace(/^'(?='*[=+\-@\t\r])/, '') : text;
}

export const textAt = (sheet: Sheet, r: number, c: number): string => textOf(rawAt(sheet, r, c));

/** A shock's sign of a bound or of a new level, its number and its unit. A workbook's own numbers stay numbers. */
function split(sheet: Sheet, r: number, c: number): [level: string, size: Cell, unit: string] {
  const cell = sheet.rows[r][c];
  const [, level, size, unit] = /^([<>]= ?=?|=?)\s*(.*?)\s*(%|bps?|pp|)$/is.exec(
    textAt(sheet, r, c)
      .slice(0, 400)
      .replace(/^\((.*)\)$/, '-$1'),
  ) as string[];
  return typeof cell === 'number' ? ['', cell, ''] : [level, size, unit.toLowerCase().slice(0, 2)];
}

type Place = Pick<Heading, 'column' | 'name'>;

/** Reads the shocks in `rows` and `columns`, all with one decimal mark. Null is an empty cell. */
export function shockReader(
  sheet: Sheet,
  rows: readonly number[],
  columns: readonly Place[],
  chosen?: Decimal,
): (r: number, place: Place) => Shock | null {
  const rowOf = (i: number): number => rows[Math.floor(i / columns.length)];
  const sizeOf = (i: number): Cell => split(sheet, rowOf(i), columns[i % columns.length].column)[1];
  const { decimal: found, doubtful } = weighDecimal(chosen ? 0 : rows.length * columns.length, sizeOf);
  if (!found && doubtful >= 0 && (String(sizeOf(doubtful)).includes(',') || sheet.separator === ';')) {
    const message = `${quote(sizeOf(doubtful))} may have a decimal mark or a thousands mark, and no other number settles it. Set "decimal" to "." or ",".`;
    throw new InputError('decimal-mark', message, placeOf(sheet, rowOf(doubtful)));
  }
  const decimal = chosen ?? found ?? '.';
  return (r, { column, name }) => {
    const cell = sheet.rows[r][column];
    if (isError(cell)) throw new InputError('bad-shock', explainError(cell), placeOf(sheet, r, name));
    const [level, size, unit] = split(sheet, r, column);
    if (!level && !unit && isMissing(size)) return null;
    const value = parseNumber(size, decimal);
    if (value === null)
      throw new InputError(
        'bad-shock',
        `${quote(cell)} is not a shock. Write a number, -20%, +150bp or =45.`,
        placeOf(sheet, r, name),
      );
    const sign = String(size).startsWith('+') ? '+' : '';
    if (unit === 'pp') return `${sign}${Number((100 * value).toPrecision(15))}bp`;
    return level || unit ? `${level}${sign}${value}${unit}` : value;
  };
}
