import type { Factor } from '../market/factor.ts';
import { type Format, MISSING, move, number } from './format.ts';

export type Tone = 'good' | 'warn' | 'bad' | 'muted';

/** Shown as `text`; sorted and exported by `value`. */
export interface RichCell {
  value: string | number | null;
  text?: string;
  /** A few words that qualify it, set smaller where that can be done. */
  note?: string;
  tone?: Tone;
  strong?: boolean;
  /** Shades the cell, from 0 to 1. */
  heat?: number;
}

export type Cell = string | number | null | RichCell;

export interface Column {
  label: string;
  /** Writes the column's numbers. */
  format?: Format;
}

export interface Table {
  title: string;
  caption?: string;
  columns: Column[];
  rows: Cell[][];
  /** It is read as a whole, as a statement is, so the window shows every row. */
  whole?: boolean;
  /** Stays last whatever the sort order. */
  total?: Cell[];
  /** A diagnostic: the window keeps it one step in. */
  expert?: boolean;
}

export const cellValue = (cell: Cell): string | number | null => (typeof cell === 'object' && cell ? cell.value : cell);

export function cellText(cell: Cell, { format = number }: Column): string {
  if (typeof cell === 'object' && cell?.note)
    return `${cellText({ ...cell, note: '' }, { label: '', format })} (${cell.note})`;
  if (typeof cell === 'object' && cell?.text !== undefined) return cell.text;
  const value = cellValue(cell);
  return typeof value === 'number' ? format(value) : (value ?? MISSING);
}

/** Columns of numbers are aligned to the right. */
export const isNumeric = ({ columns, rows }: Table, j: number): boolean =>
  columns[j].format !== undefined || rows.slice(0, 50).some((row) => typeof cellValue(row[j]) === 'number');

export const moveCell = (value: number | null, factor: Factor): RichCell => ({
  value,
  text: value === null ? MISSING : move(value, factor),
});

/** The header, rows and total as plain values, for CSV and XLSX. */
export function tableValues({ columns, rows, total }: Table): (string | number | null)[][] {
  return [columns.map(({ label }) => label), ...[...rows, ...(total ? [total] : [])].map((row) => row.map(cellValue))];
}

/** A spreadsheet's format for a number, which shows it as `text` does: a share as a percentage, and an amount in whole units. */
function numberFormat(value: number, text: string): string {
  const shown = Number(text.replace(/[^\d.]/g, ''));
  const decimals = '0'.repeat(/\.(\d+)/.exec(text)?.[1].length ?? 0);
  const isPercent = text.endsWith('%') && Math.abs(100 * Math.abs(value) - shown) <= 10 ** -decimals.length;
  if (isPercent) return decimals ? `0.${decimals}%` : '0%';
  const isYear = Number.isInteger(value) && text === String(value);
  return isYear
    ? '0'
    : Math.abs(value) >= 1000
      ? '#,##0'
      : Number.isInteger(value)
        ? '0'
        : Math.abs(value) >= 1
          ? '#,##0.00'
          : '0.0000##';
}

/** As `tableValues`, with each number's format in its place. */
export function tableFormats({ columns, rows, total }: Table): (string | null)[][] {
  const formatOf = (cell: Cell, j: number): string | null => {
    const value = cellValue(cell);
    return typeof value === 'number' ? numberFormat(value, cellText(cell, columns[j] ?? {})) : null;
  };
  return [columns.map(() => null), ...[...rows, ...(total ? [total] : [])].map((row) => row.map(formatOf))];
}
