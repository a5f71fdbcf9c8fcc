// Projections below history: under a row that announces them, or marked in a column.
import { isValue } from './numbers.ts';
import { textOf } from './sheet.ts';
import type { Table } from './tables.ts';

export const ACTUAL = /^(actuals?|histor(y|ic|ical)( data)?|observed|outturn)$/i;
const PROJECTED =
  /^\W*(\p{L}+ ){0,2}(projections?|projected|forecasts?|forecasted|prognosen?|prévisions?|outlook|stress (scenario|path|period)|scenario path)\b.{0,30}$/iu;

/** Where the projections start among the table's rows; −1 if there are none. */
function startOf({ sheet, rows, date }: Table): number {
  for (let t = 1; t < rows.length; t++)
    for (let r = rows[t - 1] + 1; r < rows[t]; r++)
      if (!sheet.rows[r].some(isValue) && sheet.rows[r].some((cell) => PROJECTED.test(textOf(cell)))) return t;
  const first = sheet.rows[rows[0]];
  const last = sheet.rows[rows[rows.length - 1]];
  const width = Math.max(first.length, last.length);
  for (const c of new Set([0, 1, 2, width - 1, width])) {
    if (c === date?.column || isValue(first[c]) || isValue(last[c])) continue;
    const text = (r: number): string => textOf(sheet.rows[r][c]);
    const actual = ACTUAL.test(text(rows[0]));
    if (!actual && text(rows[0])) continue;
    const t = rows.findIndex((r) => text(r) && (actual ? !ACTUAL.test(text(r)) : PROJECTED.test(text(r))));
    if (t > 0 && !rows.slice(t).some((r) => ACTUAL.test(text(r)))) return t;
  }
  return -1;
}

/** The history, and then its projections as a table of their own under the same header. */
export function splitProjections(table: Table): Table[] {
  const t = startOf(table);
  if (t < 0) return [table];
  const start = table.rows[t];
  const history = { ...table, rows: table.rows.slice(0, t), strays: table.strays.filter((r) => r < start) };
  return [history, { ...table, rows: table.rows.slice(t), strays: table.strays.filter((r) => r > start), history }];
}
