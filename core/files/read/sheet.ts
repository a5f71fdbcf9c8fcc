// A sheet of any file, as the cells that the user sees.
import { InputError } from '../../errors.ts';

/** A CSV holds only text. A workbook also holds numbers, and its dates become ISO text. */
export type Cell = string | number | null | undefined;

export interface Sheet {
  file: string;
  /** Empty for a text file. */
  name: string;
  /** From A1, so that `rows[r]` is the user's row r + 1. Rows may differ in length. */
  rows: Cell[][];
  /** What a text file was read with. */
  encoding?: string;
  separator?: string;
  dateSystem?: 1900 | 1904;
}

export const LIMITS = { megabytes: 400, unpackedMegabytes: 150, rows: 2_000_000, columns: 20_000, cells: 20_000_000 };

export function requireWithin(limit: keyof typeof LIMITS, size: number, file: string): void {
  if (size <= LIMITS[limit]) return;
  const most = LIMITS[limit].toLocaleString('en-US');
  const message =
    limit === 'unpackedMegabytes'
      ? `This workbook unpacks to more than the limit of ${most} megabytes. Save the sheet as CSV.`
      : `This file has more than the limit of ${most} ${limit}. Split it into several.`;
  throw new InputError('too-large', message, file);
}

/** Without outer spaces, marks of no width, or the wrapping that makes a spreadsheet keep `="007"` as text. */
export function textOf(cell: Cell): string {
  const text = String(cell ?? '').trim();
  if (/^[ -<>-~]*$/.test(text)) return text;
  return text
    .replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, '')
    .replace(/[\u00a0\u2007\u202f]/g, ' ')
    .replace(/^="(.*)"$/, '$1')
    .normalize()
    .trim();
}

/** What two spellings of one header share. */
export const keyOf = (cell: Cell): string => textOf(cell).toLowerCase().replace(/\s+/g, ' ');

export const isBlank = (row: readonly Cell[]): boolean => row.every((cell) => !textOf(cell));

/** A, B, …, Z, AA */
export const columnLetter = (c: number): string =>
  (c >= 26 ? columnLetter(Math.floor(c / 26) - 1) : '') + String.fromCharCode(65 + (c % 26));

export const placeOf = ({ file, name }: Pick<Sheet, 'file' | 'name'>, r?: number, column?: string): string =>
  [file, name && `sheet "${name}"`, r !== undefined && `row ${r + 1}`, column && `column "${column}"`]
    .filter(Boolean)
    .join(', ');

/** A cell for a message. */
export const quote = (cell: Cell): string => `"${textOf(cell).slice(0, 60)}"`;

/** A workbook's 0.05 that is shown as 5%. The exponent keeps 4.125 from looking like a number with a thousands mark. */
export const percentCell = (value: number): string =>
  `${Number((value * 100).toPrecision(15)).toExponential()}%`.replace(/^(-?\d)\.(\d{3})e/, '$1.$20e');

/** A cell as the user saw it. */
export const shownCell = (cell: Cell): string =>
  textOf(cell)
    .replace(/^\S+e[+-]\d+(?=%$)/, (digits) => String(Number(digits)))
    .slice(0, 80);
