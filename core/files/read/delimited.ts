import Papa from 'papaparse';
import { InputError, type Warn } from '../../errors.ts';
import type { FileOptions } from '../../market/data/data-source.ts';
import type { UserFile } from '../disk.ts';
import { looksLikeDate } from './dates.ts';
import { decodeText } from './decode.ts';
import { isNumber } from './numbers.ts';
import { LIMITS, placeOf, requireWithin, type Sheet } from './sheet.ts';

/** In order of trust: a comma may be a decimal mark, and the others cannot. */
const SEPARATORS = ['\t', ';', '|', ','];

function split(text: string, delimiter: string, preview = 0): Papa.ParseResult<string[]> {
  // Papa opens a quote only straight after a separator.
  const tidy =
    delimiter === ' '
      ? text.replace(/("[^"\n]*")|^ +| +$|( ) +/gm, '$1$2')
      : text.replace(new RegExp(`([${delimiter}]) +"(?=[^"\\n${delimiter}])`, 'g'), '$1"');
  return Papa.parse<string[]>(tidy, { delimiter, newline: '\n', preview });
}

/** The separator that splits most rows without leaving another one inside a cell. */
function findSeparator(text: string): string {
  const sample = text.slice(0, 200_000);
  const isValue = (cell: string): boolean => isNumber(cell) || looksLikeDate(cell);
  const scores = SEPARATORS.map((separator) => {
    const rows = split(sample, separator, 200).data.filter((cells) => cells.length > 1);
    return (
      rows.length - rows.filter((cells) => cells.some((cell) => /[\t;|,]/.test(cell) && !isValue(cell))).length / 2
    );
  });
  const best = Math.max(...scores);
  const spaced = split(sample, ' ', 200).data.filter(
    (cells) => cells.length > 1 && cells.every(isValue) && !isValue(cells.join(' ')),
  );
  return spaced.length > best ? ' ' : best ? SEPARATORS[scores.indexOf(best)] : ',';
}

/** Counts before anything is allocated for the cells. */
function requireModest(text: string, separator: string, file: string): void {
  const mark = separator.charCodeAt(0);
  let rows = 0;
  let cells = 0;
  let widest = 0;
  for (let i = 0, width = 1; i < text.length && cells <= LIMITS.cells && rows <= LIMITS.rows; i++) {
    const code = text.charCodeAt(i);
    if (code === mark) widest = Math.max(widest, ++width);
    else if (code === 10) {
      rows++;
      cells += width;
      width = 1;
    }
  }
  requireWithin('rows', rows, file);
  requireWithin('columns', widest, file);
  requireWithin('cells', cells, file);
}

export function readDelimited(file: UserFile, options: FileOptions, warn: Warn): Sheet {
  const decoded = decodeText(file, warn, options.encoding);
  const [hint = '', declared] = /^"?sep=([\t;|,])"?[\t;|,]*(?=\n)/i.exec(decoded.text) ?? [];
  const text = decoded.text.slice(hint.length);
  const separator = options.separator ?? declared ?? findSeparator(text);
  requireModest(text, separator, file.name);
  const { data: rows, errors } = split(text, separator);
  const sheet = { file: file.name, name: '', rows, encoding: decoded.encoding, separator };
  // A stray quote would otherwise swallow the rows after it.
  const stray = errors.find(
    ({ code, row = 0 }) => code === 'MissingQuotes' || rows[row]?.some((cell) => cell.includes('\n')),
  );
  if (stray)
    throw new InputError(
      'bad-quote',
      'A quotation mark is not closed. Close it or remove it.',
      placeOf(sheet, stray.row),
    );
  return sheet;
}
