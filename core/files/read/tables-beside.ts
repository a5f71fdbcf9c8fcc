// Tables of named things that stand side by side.
import { figureColumns, isFigure } from './named-header.ts';
import { type NamedTable, type Search, stackedTables } from './named-tables.ts';
import { keyOf, type Sheet, textOf } from './sheet.ts';

const within = (sheet: Sheet, from: number, to: number): Sheet => ({
  ...sheet,
  rows: sheet.rows.map((row) => row.slice(0, to).fill(null, 0, from)),
});

/** The tables in each band of columns, where an empty column or the first labels again part the sheet into several. */
export function tablesBeside(sheet: Sheet, whole: NamedTable[], search: Search): NamedTable[][] {
  const used: boolean[] = [];
  for (const row of sheet.rows.slice(0, 500)) row.forEach((cell, c) => (used[c] ||= !!textOf(cell)));
  const top = whole.length ? sheet.rows[whole[0].header.at(-1) as number].map(keyOf) : [];
  const corner = top.findIndex(Boolean);
  const restarts = (c: number): boolean =>
    corner >= 0 && c > corner && top[c] === top[corner] && top[c + 1] === top[corner + 1] && top[c] !== top[c + 1];
  const starts = [...used.keys()].filter((c) => used[c] && (!used[c - 1] || restarts(c)));
  if (starts.length < 2 || starts.length > 20) return [];
  const parts = starts.map((from, k) => stackedTables(within(sheet, from, starts[k + 1] ?? Infinity), search));
  const isNamed = ({ columns, rows }: NamedTable): boolean =>
    !isFigure(sheet.rows[rows[0]][columns[0].column]) &&
    figureColumns(sheet, rows).some((c) => columns.some(({ column }) => column === c));
  const named = parts.filter((tables) => tables.some(isNamed));
  return named.length < 2 ? [] : named;
}

/** One table may have a gap between its columns. Two share a label, or differ in their rows. */
export function areApart([[left], [right]]: NamedTable[][]): boolean {
  const shared = left.columns.some(({ name }) => right.columns.some((other) => keyOf(other.name) === keyOf(name)));
  return shared || left.rows.join() !== right.rows.join();
}
