// Cells as spreadsheets put them on the clipboard: tabs between them, and quotes around any that hold a line break.
import Papa from 'papaparse';

export function readPaste(text: string): string[][] {
  const trimmed = text.replace(/\r?\n$/, '');
  const { data, errors } = Papa.parse<string[]>(trimmed, { delimiter: '\t' });
  // Spreadsheets leave a cell's own quotation marks unescaped, and one of those must not swallow the rows after it.
  const swallowed = errors.length > 0 || data.some((cells) => cells.some((cell) => cell.includes('\t')));
  const rows = swallowed ? trimmed.split(/\r?\n/).map((line) => line.split('\t')) : data;
  return rows.map((cells) => cells.map((cell) => cell.replace(/^'(?=[=+@])/, '')));
}

export const writePaste = (rows: string[][]): string =>
  Papa.unparse(rows, { delimiter: '\t', escapeFormulae: /^[=+@]/ });
