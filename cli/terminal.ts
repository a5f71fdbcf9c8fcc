import type { Presentation } from '../core/present/presentation.ts';
import { cellText, isNumeric, type Table } from '../core/present/table.ts';

/** Control characters in users' names would otherwise drive the terminal. */
export const plain = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

function alignColumns(lines: string[][], toRight: (j: number) => boolean): string[] {
  const widths = lines[0].map((_, j) => lines.reduce((most, cells) => Math.max(most, cells[j].length), 0));
  return lines.map((cells) =>
    `  ${cells.map((text, j) => (toRight(j) ? text.padStart(widths[j]) : text.padEnd(widths[j]))).join('  ')}`.trimEnd(),
  );
}

function tableLines(table: Table, mostRows = 40): string[] {
  const { title, columns, rows, total } = table;
  const shown = [...rows.slice(0, mostRows), ...(total ? [total] : [])];
  const texts = shown.map((row) => columns.map((column, j) => cellText(row[j], column)));
  const more = rows.length > mostRows ? [`  (${rows.length - mostRows} more rows with --json)`] : [];
  return [
    '',
    title,
    ...alignColumns([columns.map(({ label }) => label), ...texts], (j) => isNumeric(table, j)),
    ...more,
  ];
}

export function writePresentation(id: string, { label, dates, headline, figures, tables }: Presentation): string {
  const figureLines = figures.length
    ? alignColumns(
        figures.map((figure) => [figure.label, figure.exact ?? figure.text, figure.detail ?? '']),
        (j) => j === 1,
      )
    : [];
  return [
    `== ${id}: ${label} ==`,
    headline,
    ...(dates ? [dates] : []),
    '',
    ...figureLines,
    ...tables.flatMap((table) => tableLines(table)),
  ]
    .map(plain)
    .join('\n');
}

export const say = (text: string): void => console.log(plain(text));
export const printTable = (table: Table): void => tableLines(table, Infinity).slice(1).forEach(say);
export const printWarnings = (warnings: readonly string[]): void =>
  warnings.forEach((text) => console.error(`Warning: ${plain(text)}`));
/** Beside the warnings, so that what is printed can be piped. */
export const printNotes = (lines: readonly string[]): void => lines.forEach((text) => console.error(plain(text)));

let shown = '';

export function showProgress(name: string, fraction: number): void {
  const text = `${plain(name)} ${Math.floor(fraction * 100)}%`;
  if (process.stderr.isTTY && text !== shown) process.stderr.write(`\r\x1b[K${(shown = text)}`);
}

export function clearProgress(): void {
  if (shown) process.stderr.write('\r\x1b[K');
  shown = '';
}
