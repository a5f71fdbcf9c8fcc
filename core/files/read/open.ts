// The way into every file that a user brings.
import { InputError, suggest, type Warn } from '../../errors.ts';
import type { FileOptions } from '../../market/data/data-source.ts';
import type { UserFile } from '../disk.ts';
import { declaredEncoding, decodeText } from './decode.ts';
import { readDelimited } from './delimited.ts';
import { withEiopaCurves } from './eiopa.ts';
import { isBlank, keyOf, requireWithin, type Sheet } from './sheet.ts';

/** By content, since vendors call text files, XML and web pages `.xls`. The libraries are slow to load, so only their files pay. */
async function sheetsOf(file: UserFile, options: FileOptions, percentSigns: boolean, warn: Warn): Promise<Sheet[]> {
  const head = String.fromCharCode(...file.bytes.subarray(0, 4000));
  if (['PK\x03\x04', '\xd0\xcf\x11\xe0'].some((start) => head.startsWith(start)))
    return (await import('./workbook.ts')).readWorkbook(file, percentSigns, options.encoding);
  const markup = /^[^\w<]*(<.*)/s.exec(head.replaceAll('\0', ''))?.[1] ?? '';
  if (/<(\w+:)?Workbook\b/.test(markup) && !/<html\b/i.test(markup))
    return (await import('./xml-workbook.ts')).readXmlWorkbook(file, percentSigns, warn, options.encoding);
  if (/<(table|html)\b/i.test(markup)) {
    const { text } = decodeText(file, warn, options.encoding ?? declaredEncoding(file));
    return (await import('./workbook.ts')).readWorkbook(file, percentSigns, undefined, text.trimStart());
  }
  if (markup.startsWith('<?xml'))
    throw new InputError(
      'not-a-table',
      'This XML file is not a spreadsheet. Save its table as CSV or XLSX.',
      file.name,
    );
  return [readDelimited(file, options, warn)];
}

/** Every sheet that holds anything. With `percentSigns`, a workbook's 0.05 shown as 5% becomes text, as it would in a CSV. */
export async function readSheets(
  file: UserFile,
  options: FileOptions & { percentSigns?: boolean } = {},
  warn: Warn = () => {},
): Promise<Sheet[]> {
  requireWithin('megabytes', file.bytes.length / 2 ** 20, file.name);
  const sheets = await sheetsOf(file, options, options.percentSigns ?? false, warn);
  const filled = sheets.filter(({ rows }) => !rows.every(isBlank));
  if (!filled.length)
    throw new InputError('empty-file', 'This file is empty. Choose one that holds a table.', file.name);
  return withEiopaCurves(filled);
}

export function sheetNamed(sheets: readonly Sheet[], name: string): Sheet {
  const sheet = sheets.find((candidate) => keyOf(candidate.name) === keyOf(name));
  if (sheet) return sheet;
  const names = sheets.flatMap((candidate) => candidate.name || []);
  const advice = names.length ? suggest(name, names) : ' This is a text file: remove "sheet".';
  throw new InputError('no-sheet', `There is no sheet "${name}" with anything on it.${advice}`, sheets[0].file);
}
