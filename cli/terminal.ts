import type { Presentation } from '../core/present/presentation.ts';
import { cellText, isNumeric, type Table } from '../core/present/table.ts';

const MOST_ROWS = 40;

/** Control characters in users' names would otherwise drive the terminal. */
export const plain = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

function alignColumns(lines: string[][], toRight: (j: number) => boolean): string[] {
  const widths = lines[0].map((_, j) => Math.max(...lines.map((cells) => cells[j].length)));
  return lines.map((cells) =>
    `  ${cells.map((text, j) => (toRight(j) ? text.padStart(widths[j]) : text.padEnd(widths[j]))).join('  ')}`.trimEnd(),
  );
}

function tableLines(table: Table): string[] {
  const { title, columns, rows, total } = table;
  const shown = [...rows.slice(0, MOST_ROWS), ...(total ? [total] : [])];
  const texts = shown.map((row) => columns.map((column, j) => cellText(row[j], column)));
  const more = rows.length > MOST_ROWS ? [`  (${rows.length - MOST_ROWS} more rows with --json)`] : [];
  return [
    '',
    title,
    ...alignColumns([columns.map(({ label }) => label), ...texts], (j) => isNumeric(table, j)),
    ...more,
  ];
}

export function writePresentation(id: string, { label, headline, figures, tables }: Presentation): string {
  const figureLines = figures.length
    ? alignColumns(
        figures.map((figure) => [figure.label, figure.text, figure.detail ?? '']),
        (j) => j === 1,
      )
    : [];
  return [`== ${id}: ${label} ==`, headline, '', ...figureLines, ...tables.flatMap(tableLines)].map(plain).join('\n');
}

let shown = '';

export function showProgress(name: string, fraction: number): void {
  const text = `${plain(name)} ${Math.floor(fraction * 100)}%`;
  if (process.stderr.isTTY && text !== shown) process.stderr.write(`\r\x1b[K${(shown = text)}`);
}

export function clearProgress(): void {
  if (shown) process.stderr.write('\r\x1b[K');
  shown = '';
}
