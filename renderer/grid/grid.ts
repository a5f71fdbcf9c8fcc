// The editing grid's model: rows are plain objects, and are replaced rather than changed, which makes undo cheap.
import { parseTyped, shift, writeTyped } from '../lib/typed-number.ts';

export type Row = Readonly<Record<string, unknown>>;

/** Text that cannot be read is kept as it was typed, for validation to name. Empty text is undefined. */
export interface Codec {
  read(text: string): unknown;
  write(value: unknown): string;
  /** For display, where every digit would be too many. */
  show?(value: unknown): string;
}

export interface GridColumn {
  label: string;
  /** The row's key for this column; undefined where the column does not apply to the row. */
  keyIn(row: Row): string | undefined;
  codec: Codec;
  /** Pixels. */
  width: number;
  options?: readonly string[];
  hint?: string | ((row: Row) => string);
  /** For a change that must alter other keys too. */
  after?(changed: Row, before: Row): Row;
}

export interface Flag {
  tone: 'bad' | 'warn';
  message: string;
}

/** By the row's key. */
export type Flags = ReadonlyMap<string, Flag>;

export const TEXT: Codec = { read: (text) => text, write: String };

export const NUMBER: Codec = {
  // Spreadsheets copy numbers as they show them.
  read: (text) => parseTyped(text.replace(/[$€£¥]/, '').replace(/^\((.*)\)$/, '-$1')) ?? text,
  write: (value) => (typeof value === 'number' ? writeTyped(value) : String(value)),
  show: (value) =>
    typeof value === 'number'
      ? value
          .toLocaleString('en-US', {
            maximumFractionDigits: 0,
            maximumSignificantDigits: 6,
            roundingPriority: 'morePrecision',
          })
          .replace('-', '−')
      : String(value),
};

export const PERCENT: Codec = {
  read(text) {
    const value = parseTyped(text.replace(/%$/, ''));
    // 0.04 is 4% from a spreadsheet, and 0.04% as typed under this heading.
    const doubtful = value !== null && value !== 0 && Math.abs(value) < 1 && !text.endsWith('%');
    return value === null || doubtful ? text : shift(value, -2);
  },
  write: (value) => (typeof value === 'number' ? `${shift(value, 2)}%` : String(value)),
  show: (value) => (typeof value === 'number' ? `${Number((100 * value).toPrecision(5))}%` : String(value)),
};

export function choice(labels: Record<string, unknown>): Codec {
  const entries = Object.entries(labels);
  return {
    read: (text) =>
      entries.find(([label, value]) =>
        [label, String(value)].some((word) => word.toLowerCase() === text.toLowerCase()),
      )?.[1] ?? text,
    write: (value) => entries.find(([, known]) => known === value)?.[0] ?? String(value),
  };
}

export const YES_NO = choice({ Yes: true, No: false });

export const isBlank = (row: Row): boolean => Object.keys(row).length === 0;

export function textOf(row: Row, column: GridColumn, shown = false): string {
  const key = column.keyIn(row);
  if (key === undefined || row[key] === undefined) return '';
  return ((shown && column.codec.show) || column.codec.write)(row[key]);
}

/** Null where text was given for a cell that does not apply. */
export function withText(row: Row, column: GridColumn, text: string): Row | null {
  const key = column.keyIn(row);
  const trimmed = text.trim();
  if (key === undefined) return trimmed ? null : row;
  if (trimmed === textOf(row, column)) return row;
  const { [key]: _, ...rest } = row;
  const changed = trimmed ? { ...row, [key]: column.codec.read(trimmed) } : rest;
  return column.after?.(changed, row) ?? changed;
}

/** Writes a block of text from a corner, adding rows as needed. `lost` counts the values that had no cell to go in. */
export function withBlock(
  rows: readonly Row[],
  columns: readonly GridColumn[],
  top: number,
  left: number,
  block: readonly string[][],
): { rows: Row[]; lost: number } {
  const next = [...rows];
  const labels = columns.map(({ label }) => label.toLowerCase());
  // A header row sends each column to its namesake, wherever the paste began.
  const named = block[0].map((text) => labels.indexOf(text.trim().toLowerCase()));
  const hasHeader = block.length > 1 && named.filter((c) => c >= 0).length > Math.max(1, named.length / 2);
  const targets = (
    hasHeader
      ? named
      : Array.from({ length: block.reduce((most, cells) => Math.max(most, cells.length), 0) }, (_, k) => left + k)
  )
    .map((c, k) => ({ c, k }))
    .sort((a, b) => a.c - b.c);
  let lost = 0;
  block.slice(Number(hasHeader)).forEach((cells, i) => {
    for (const { c, k } of targets) {
      const row = next[top + i] ?? {};
      const text = cells[k] ?? '';
      const changed = columns[c] ? withText(row, columns[c], text) : null;
      if (!changed && text.trim()) lost++;
      next[top + i] = changed ?? row;
    }
  });
  return { rows: next, lost };
}
