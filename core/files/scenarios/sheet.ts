import Papa from 'papaparse';
import { InputError } from '../../errors.ts';
import type { Shock } from '../../market/scenario.ts';
import type { UserFile } from '../disk.ts';

export interface Sheet {
  file: string;
  name: string;
  rows: (string | number | null)[][];
}

export async function readSheets({ name: file, bytes }: UserFile): Promise<Sheet[]> {
  if (!/\.xlsx?$/i.test(file))
    return [{ file, name: '', rows: Papa.parse<string[]>(new TextDecoder().decode(bytes)).data }];
  const { read, utils } = await import('@e965/xlsx');
  const workbook = read(bytes);
  return workbook.SheetNames.map((name) => ({
    file,
    name,
    rows: utils.sheet_to_json(workbook.Sheets[name], { header: 1, range: 0, defval: null }),
  }));
}

export const placeOf = ({ file, name }: Sheet, r?: number): string =>
  [file, name && `sheet "${name}"`, r !== undefined && `row ${r + 1}`].filter(Boolean).join(', ');

/** As written, less the apostrophe that keeps a spreadsheet from running text in a CSV. */
export function rawAt({ name, rows }: Sheet, r: number, c: number): string {
  const text = String(rows[r]?.[c] ?? '');
  return name ? text : text.replace(/^'(?='*[=+\-@\t\r])/, '');
}

export const textAt = (sheet: Sheet, r: number, c: number): string => rawAt(sheet, r, c).trim();

export function numberAt(sheet: Sheet, r: number, c: number): number | null {
  const text = textAt(sheet, r, c);
  if (!text || Number.isFinite(Number(text))) return text ? Number(text) : null;
  throw new InputError(
    'bad-number',
    `"${text}" is not a number. Correct it, or leave the cell empty.`,
    placeOf(sheet, r),
  );
}

export function shockAt(sheet: Sheet, r: number, c: number): Shock | null {
  const text = textAt(sheet, r, c);
  return Number.isFinite(Number(text)) ? numberAt(sheet, r, c) : text;
}
