// A table's rows as words and figures, for telling totals from what they add up.
import { figureColumns, isWord } from './named-header.ts';
import type { NamedTable } from './named-tables.ts';
import { isMissing, parseNumber, weighDecimal } from './numbers.ts';
import { type Cell, textOf } from './sheet.ts';

/** What the reader of a table will take from it, as columns of the sheet. */
export interface Use {
  names: number[];
  sizes: number[];
  /** False where a row may well be the sum of others, as a combined scenario is. */
  additive: boolean;
}

export interface Ledger {
  /** The sheet's row of each line. */
  rows: number[];
  /** By column, then by line; empty where the cell is missing. */
  words: string[][];
  /** Those of `words` that name a line: the ones in use, and those in which few lines agree. */
  names: string[][];
  /** By column, then by line; 0 where there is no number. */
  figures: Float64Array[];
  /** Half a unit of each column's last digit. */
  rounding: number[];
  /** How many of the first `figures` are in use; 0 if that is not known. */
  sizes: number;
}

const MAX_COLUMNS = 8;

export function ledgerOf({ sheet, rows, columns }: NamedTable, use: Use): Ledger {
  const numeric = figureColumns(sheet, rows).filter((c) => !use.names.includes(c));
  const worded = columns
    .map(({ column }) => column)
    .filter(
      (c) =>
        !numeric.includes(c) &&
        !use.sizes.includes(c) &&
        rows
          .slice(0, 200)
          .concat(rows.slice(-3))
          .some((r) => !isMissing(sheet.rows[r][c])),
    );
  const wordColumns = [...new Set([...use.names, ...worded])].slice(0, 2 * MAX_COLUMNS);
  const wordOf = (cell: Cell): string => (isMissing(cell) && cell !== 'NA' ? '' : textOf(cell));
  const words = wordColumns.map((c) => rows.map((r) => wordOf(sheet.rows[r][c])));
  const names = words.filter((column, k) => {
    const filled = column.slice(0, 500).filter(Boolean);
    return (
      use.names.includes(wordColumns[k]) ||
      (2 * filled.length >= Math.min(500, rows.length) &&
        new Set(filled).size > 0.8 * filled.length &&
        isWord(filled[0]))
    );
  });
  const figures = [...new Set([...use.sizes, ...numeric])].slice(0, MAX_COLUMNS).map((c) => {
    const cellAt = (i: number): Cell => {
      const cell = sheet.rows[rows[i]][c];
      return typeof cell === 'string' ? cell.replace(/\s*(bps?|pp)$/i, '') : cell;
    };
    const decimal = weighDecimal(rows.length, cellAt).decimal ?? '.';
    return Float64Array.from(rows, (_, i) => parseNumber(cellAt(i), decimal) ?? 0);
  });
  const rounding = figures.map((values) => {
    const decimals = [0, 1, 2, 3, 4].find((d) =>
      values.subarray(0, 200).every((value) => Number(value.toFixed(d)) === value),
    );
    return 0.5 * 10 ** -(decimals ?? 6);
  });
  return { rows, words, names, figures, rounding, sizes: Math.min(new Set(use.sizes).size, MAX_COLUMNS) };
}

/** Whether `total` is `sum`, but for the rounding of `count` figures. */
export const agrees = (total: number, sum: number, count: number, rounding: number): boolean =>
  Math.abs(total - sum) <=
  Math.min(rounding * (1 + 2 * Math.sqrt(count)), 0.005 * Math.abs(total)) + 1e-9 * Math.abs(total);

/** Whether line i is the sum of `count` others: in the columns in use, or else in half of those that it fills. */
export function addsUp(
  { figures, rounding, sizes }: Ledger,
  i: number,
  count: number,
  sumOf: (k: number) => number,
): boolean {
  let filled = 0;
  let agreeing = 0;
  for (let k = 0; k < (sizes || figures.length); k++) {
    if (!figures[k][i]) continue;
    filled++;
    if (agrees(figures[k][i], sumOf(k), count, rounding[k])) agreeing++;
  }
  return count > 0 && agreeing > 0 && 2 * agreeing >= filled;
}

/** The significant digits of line i. The more there are, the less likely that it is a sum by chance. */
export const digitsOf = ({ figures }: Ledger, i: number): number =>
  Math.abs(figures[0][i])
    .toExponential(9)
    .replace(/\.|0*e.*/g, '').length;

/** How many of the lines after `order[at]` add up to it, taking them while `belongs`; 0 if none do. */
export function membersOf(
  ledger: Ledger,
  order: readonly number[],
  at: number,
  belongs: (i: number) => boolean,
): number {
  const sums = ledger.figures.map(() => 0);
  for (let n = 1; at + n < order.length && belongs(order[at + n]); n++) {
    ledger.figures.forEach((values, k) => (sums[k] += values[order[at + n]]));
    if (addsUp(ledger, order[at], n, (k) => sums[k])) return n;
  }
  return 0;
}
