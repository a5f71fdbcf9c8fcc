// The units that a table of series states, the cells in it that have no value, and its account.
import type { Warn } from '../../errors.ts';
import type { Account } from '../../market/data/account.ts';
import type { Move, Unit } from '../../market/factor.ts';
import { explainError, isError, NO_RESULT } from './numbers.ts';
import { leftOut, type Roles } from './roles.ts';
import type { Candidate, SeriesTable } from './series-table.ts';
import { isBlank, placeOf, textOf } from './sheet.ts';
import { isTotal, type Table } from './tables.ts';
import { bareUnit, MEASURE_WORDS, MULTIPLE_WORDS, type StatedUnit, unitIn, unitInTitle } from './units.ts';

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

/** `unit` is the measure as a factor's unit. */
type Stated = StatedUnit & { unit?: Unit };

/** From the series' own header cells, or else from a title. */
export function statedUnits({ table, headers, long }: SeriesTable): (series: Candidate) => Stated | null {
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

/** A unit that the user has `chosen` outranks the file's. The returns of a price need neither. */
export function takeUnit(
  stated: Stated | null,
  move: Move | undefined,
  chosen: Unit | undefined,
  warn: Warn,
): { unit?: Unit; multiple?: number; note?: string } {
  if (!stated || (move !== 'absolute' && move !== 'given')) return { unit: chosen };
  const { unit, multiple, source } = stated;
  if (chosen && unit && unit !== chosen)
    warn(
      `it was read in ${MEASURE_WORDS[chosen]}, as "unit" says, although the file says "${source}". If the file is right, set "unit" to "${unit}".`,
    );
  if (unit && unit === (chosen ?? unit)) return { unit, note: `“${source}” was taken as ${MEASURE_WORDS[unit]}.` };
  if (chosen || !multiple || move !== 'given') return { unit: chosen };
  warn(
    `"${source}" was taken as ${MULTIPLE_WORDS[multiple]}, and the amounts were multiplied out. To read them as written, set "unit" to "decimal".`,
  );
  return { multiple, note: `Amounts are in ${MULTIPLE_WORDS[multiple]}, as “${source}” says.` };
}

/** Names the errors that count as missing. `#N/A` is vendors' code for a holiday, so it goes to the account, and a formula to `warn`. */
export function reportErrors(
  { table: { sheet } }: SeriesTable,
  read: { source: Candidate; values: Float64Array }[],
  warn: Warn,
): string[] {
  const [codes, formulas] = [0, 1].map(() => ({ count: 0, first: '' }));
  for (const { source, values } of read)
    for (let t = 0; t < values.length; t++) {
      if (!Number.isNaN(values[t])) continue;
      const cell = sheet.rows[source.rows[t]][source.column];
      const tally = cell === NO_RESULT ? formulas : codes;
      if (isError(cell) && !tally.count++) tally.first = `row ${source.rows[t] + 1}, column "${source.name}"`;
    }
  const more = ({ count }: { count: number }): string => (count > 1 ? `, as were ${count - 1} more` : '');
  if (formulas.count)
    warn(`${placeOf(sheet)}, ${formulas.first}: it was read as missing${more(formulas)}. ${explainError(NO_RESULT)}`);
  return codes.count ? [`The #N/A in ${codes.first} was read as missing${more(codes)}.`] : [];
}
