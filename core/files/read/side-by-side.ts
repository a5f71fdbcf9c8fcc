import { looksLikeDate, parseDate } from './dates.ts';
import { isValue } from './numbers.ts';
import { type Cell, type Sheet, textOf } from './sheet.ts';

const SAMPLE_ROWS = 30;

/**
 * Terminals export each series beside its own dates, and holidays put those out of step. Such a sheet becomes one
 * for each column of dates, so that no value takes a neighbour's date.
 */
export function sideBySide(sheet: Sheet): Sheet[] {
  const sample = sheet.rows
    .slice(0, 10 * SAMPLE_ROWS)
    .filter((row) => row.some(isValue))
    .slice(0, SAMPLE_ROWS);
  const starts: number[] = [];
  for (let c = 0, valued = true; sample.some((row) => c < row.length); c++) {
    const mostly = (test: (cell: Cell) => boolean): boolean => {
      const cells = sample.map((row) => row[c]).filter((cell) => textOf(cell));
      return cells.filter(test).length > cells.length / 2;
    };
    if (mostly(isValue)) valued = true;
    else if (valued && mostly(looksLikeDate)) {
      starts.push(c);
      valued = false;
    }
    // Dates with no values after them only describe the row.
    if (!valued && sample.every((row) => c + 1 >= row.length)) starts.pop();
  }
  const dayOf = (cell: Cell): number | null =>
    parseDate(cell, { dateOrder: 'day-first' }) ?? parseDate(cell, { dateOrder: 'month-first' });
  const differs = (row: Cell[], c: number): boolean =>
    row[c] !== row[starts[0]] && dayOf(row[c]) !== null && dayOf(row[c]) !== dayOf(row[starts[0]]);
  if (starts.length < 2 || !sheet.rows.some((row) => starts.some((c) => differs(row, c)))) return [sheet];
  return starts.map((start, k) => ({ ...sheet, rows: sheet.rows.map((row) => row.slice(k && start, starts[k + 1])) }));
}
