// The units that a table of series states, the cells in it that have no value, and its account.
import type { Warn } from '../../errors.ts';
import type { Account } from '../../market/account.ts';
import type { Unit } from '../../market/factor.ts';
import { isError, NO_RESULT } from './numbers.ts';
import { leftOut, type Roles } from './roles.ts';
import type { Candidate, SeriesTable } from './series-table.ts';
import { isBlank, placeOf, quote, textOf } from './sheet.ts';
import { isTotal, type Table } from './tables.ts';
import { bareUnit, type StatedUnit, unitIn, unitInTitle } from './units.ts';

/** `read` are those of a sheet's `tables` that were read. */
export function datedAccount(read: Table[], tables: Table[]): Account {
  const { sheet } = read[0];
  const roles: Roles = new Map();
  const own = new Uint8Array(sheet.rows.length);
  for (const { above, rows } of read) for (const r of above.concat(rows)) own[r] = 1;
  for (const other of tables.filter((table) => !read.includes(table) && table.sheet === sheet))
    for (const r of other.above.concat(other.rows)) if (!own[r]) roles.set(r, other.history ? 'projection' : 'table');
  const last = read.at(-1)?.rows.at(-1) ?? 0;
  const headers = new Set(read[0].above.map((r) => sheet.rows[r].join()));
  sheet.rows.forEach((row, r) => {
    if (own[r] || roles.has(r) || isBlank(row)) return;
    const total = isTotal(row) || read[0].total === r;
    roles.set(r, total ? 'total' : headers.has(row.join()) ? 'header' : r > last ? 'footer' : 'section');
  });
  const rows = read.reduce((count, table) => count + table.rows.length, 0);
  return { place: placeOf(sheet), rows, left: leftOut(sheet, roles), units: [] };
}

/** From the series' own header cells, or else from a title. `unit` is the measure as a factor's unit. */
export function statedUnits({
  table,
  headers,
  long,
}: SeriesTable): (series: Candidate) => (StatedUnit & { unit?: Unit }) | null {
  const titles = table.above.slice(-20).map((r) => table.sheet.rows[r].map(textOf).filter(Boolean));
  const ofTable = titles.findLast(
    (cells) => cells.length === 1 && unitInTitle(cells[0]) && !headers.headings.some(({ name }) => name === cells[0]),
  )?.[0];
  return ({ name, labels }) => {
    const own = long ? [name, long.valueColumn] : labels;
    const stated =
      own
        .map((label) => unitIn(label) ?? (label === name ? null : bareUnit(label)))
        .findLast((unit) => unit?.measure || unit?.multiple) ?? unitInTitle(ofTable);
    const units: Record<string, Unit> = { percent: 'percent', pp: 'percent', bp: 'bp', decimal: 'decimal' };
    return stated && { ...stated, unit: units[stated.measure ?? ''] };
  };
}

/** Names the spreadsheet errors that count as missing. A terminal's "#N/A N/A" is its own code for a holiday. */
export function reportErrors(
  { table: { sheet } }: SeriesTable,
  read: { source: Candidate; values: Float64Array }[],
  warn: Warn,
): void {
  let [count, first] = [0, ''];
  for (const { source, values } of read)
    for (let t = 0; t < values.length; t++) {
      if (!Number.isNaN(values[t])) continue;
      const cell = sheet.rows[source.rows[t]][source.column];
      if (!isError(cell) || /^#N\/A \w/.test(textOf(cell)) || count++) continue;
      const what = cell === NO_RESULT ? 'a formula saved without its result' : quote(cell);
      first = `${placeOf(sheet, source.rows[t], source.name)}: ${what} was read as missing`;
    }
  if (count)
    warn(
      `${first}${count > 1 ? `, as were ${count - 1} more such cells` : ''}. If there should be a value, calculate the file and save it again.`,
    );
}
