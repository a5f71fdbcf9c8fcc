// The way into every file that a user brings.
import { InputError, suggest, type Warn } from '../../errors.ts';
import type { FileOptions } from '../../market/data-source.ts';
import type { UserFile } from '../disk.ts';
import { readDelimited } from './delimited.ts';
import { isBlank, keyOf, requireWithin, type Sheet } from './sheet.ts';

/** By content, since vendors call text files and web pages `.xls`. */
function isWorkbook({ bytes }: UserFile): boolean {
  const head = String.fromCharCode(...bytes.subarray(0, 2000));
  const starts = ['PK\x03\x04', '\xd0\xcf\x11\xe0'];
  return starts.some((start) => head.startsWith(start)) || /^\W*<.*<(table|workbook)\b/is.test(head);
}

/** Every sheet that holds anything. With `percentSigns`, a workbook's 0.05 shown as 5% becomes text, as it would in a CSV. */
export async function readSheets(
  file: UserFile,
  options: FileOptions & { percentSigns?: boolean } = {},
  warn: Warn = () => {},
): Promise<Sheet[]> {
  requireWithin('megabytes', file.bytes.length / 2 ** 20, file.name);
  // The spreadsheet library is slow to load, so only a workbook pays for it.
  const sheets = isWorkbook(file)
    ? (await import('./workbook.ts')).readWorkbook(file, options.percentSigns ?? false)
    : [readDelimited(file, options, warn)];
  const filled = sheets.filter(({ rows }) => !rows.every(isBlank));
  if (!filled.length)
    throw new InputError('empty-file', 'This file is empty. Choose one that holds a table.', file.name);
  return filled;
}

export function sheetNamed(sheets: readonly Sheet[], name: string): Sheet {
  const sheet = sheets.find((candidate) => keyOf(candidate.name) === keyOf(name));
  if (sheet) return sheet;
  const names = sheets.flatMap((candidate) => candidate.name || []);
  const advice = names.length ? suggest(name, names) : ' This is a text file: remove "sheet".';
  throw new InputError('no-sheet', `There is no sheet "${name}" with anything on it.${advice}`, sheets[0].file);
}
