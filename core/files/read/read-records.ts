// From a file to the table of named things that its reader wants.
import { InputError, listNames } from '../../errors.ts';
import type { UserFile } from '../disk.ts';
import { type NamedTable, type Search, stackedTables } from './named-tables.ts';
import { readSheets, sheetNamed } from './open.ts';
import type { TableOptions } from './options.ts';
import { findColumns, type Label, Records, type Wanted } from './records.ts';
import { keyOf, placeOf, type Sheet, textOf } from './sheet.ts';
import { areApart, tablesBeside } from './tables-beside.ts';

const labelsOf = ({ names = [], sizes = [] }: Wanted): Label[] => [...names, ...sizes];

/** Every table on a sheet. `fits` picks those that will do: a table with a gap between its columns is whole if only that does. */
export function tablesOn(
  sheet: Sheet,
  options: TableOptions,
  fits: (table: NamedTable) => boolean,
  isHeader?: Search['isHeader'],
): NamedTable[] {
  const search = { headerRow: options.headerRow, isHeader, join: options.table === 'all' };
  const whole = stackedTables(sheet, search);
  const bands = tablesBeside(sheet, whole, search);
  if (!bands.length) return whole;
  const parts = bands.flat();
  const partFits = parts.some(fits);
  const wholeFits = whole.some(fits);
  return (partFits === wholeFits ? areApart(bands) : partFits) ? parts : whole;
}

export const titleOf = ({ sheet, titles }: NamedTable): string =>
  titles
    .map((r) => sheet.rows[r].map(textOf).filter(Boolean))
    .findLast(({ length }) => length === 1)?.[0]
    .slice(0, 60) ?? '';

export function describeTable(table: NamedTable): string {
  const { rows, columns } = table;
  const name =
    titleOf(table) ||
    columns
      .map((column) => column.name)
      .join(', ')
      .slice(0, 40);
  return `${name} (rows ${rows[0] + 1} to ${rows[rows.length - 1] + 1})`;
}

/** The table that `table` numbers, or the only one that fits. If several fit, the user is asked. */
export function pickTable(
  tables: NamedTable[],
  fitting: NamedTable[],
  { table }: TableOptions,
  canJoin: boolean,
): NamedTable {
  const place = placeOf(tables[0].sheet);
  if (typeof table === 'number') {
    if (tables[table - 1]) return tables[table - 1];
    const message = `There is no table ${table}: there ${tables.length > 1 ? 'are' : 'is'} ${tables.length}. Change "table".`;
    throw new InputError('no-table', message, place);
  }
  if (fitting.length === 1) return fitting[0];
  const choices = fitting.slice(0, 6).map((one) => `${tables.indexOf(one) + 1} for ${describeTable(one)}`);
  const message = `${fitting.length} tables have these columns. Which is meant? Set "table" to ${choices.join(', or ')}${canJoin ? ', or to "all"' : ''}.`;
  throw new InputError('which-table', message, place);
}

/** Marks the rows of the sheet's other tables, for the account. */
export function markOthers(records: Records, tables: NamedTable[], chosen: NamedTable[]): void {
  const own = new Set(chosen.flatMap(({ header, rows }) => [...header, ...rows]));
  for (const other of tables.filter((table) => !chosen.includes(table))) {
    if (other.sheet !== records.sheet) records.units.add(`Left out the table beside it: ${describeTable(other)}.`);
    else for (const r of [...other.header, ...other.rows]) if (!own.has(r)) records.roles.set(r, 'table');
  }
}

export interface Reading {
  records: Records;
  sheets: string[];
  /** The tables on the sheet that was read. */
  tables: string[];
}

const sizeOf = ({ rows, columns }: NamedTable): number => rows.length * columns.length;
const largest = (tables: NamedTable[]): NamedTable => tables.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a));

export function recordsIn(all: readonly Sheet[], options: TableOptions = {}, wanted: Wanted = {}): Reading {
  const labels = labelsOf(wanted);
  const held = ({ columns }: NamedTable): number => labels.filter((label) => findColumns(columns, label).length).length;
  const fits = (table: NamedTable): boolean => held(table) === labels.length;
  const isHeader = (keys: string[]): boolean =>
    labels.length > 1 &&
    labels.every((label) => keys.some((key) => (typeof label === 'string' ? key === keyOf(label) : label.test(key))));
  const searched = options.sheet === undefined ? all : [sheetNamed(all, options.sheet)];
  const found = searched.flatMap((sheet) => tablesOn(sheet, options, fits, isHeader));
  if (!found.length)
    throw new InputError(
      'no-table',
      'No table was found. It needs a header row, at least two columns, and rows under it.',
      placeOf(searched[0]),
    );
  // Where none fits, the nearest is read, so that the missing column is named against its headers.
  const most = found.reduce((best, table) => Math.max(best, held(table)), 0);
  const nearest = found.filter((table) => held(table) === most);
  const best = largest(nearest);
  const here = (table: NamedTable): boolean => table.sheet.name === best.sheet.name;
  const headed = ({ columns }: NamedTable): string =>
    columns.map(({ name, column }) => `${column} ${keyOf(name)}`).join();
  const names = ({ columns }: NamedTable): string => columns.map(({ name }) => keyOf(name)).join();
  const fitting =
    !fits(best) || wanted.any
      ? [best]
      : nearest.filter((table) => here(table) && (labels.length || names(table) === names(best)));
  const tables = found.filter(here);
  const canJoin = options.table !== 'all' && fitting.every((other) => headed(other) === headed(best));
  const choice = fitting.length > 1 && options.table === undefined ? wanted.choose?.(fitting) : undefined;
  if (choice === 'all' && canJoin) return recordsIn(all, { ...options, table: 'all' }, wanted);
  const table = choice === 'first' ? fitting[0] : pickTable(tables, fitting, options, canJoin);
  const records = new Records(table, options, wanted);
  markOthers(records, tables, [table]);
  const others = [...new Set(nearest.filter((other) => !here(other)).map(({ sheet }) => sheet.name))];
  if (others.length)
    records.warnings.unshift(
      `Of ${all.length} sheets, the largest was read: "${best.sheet.name}". For ${listNames(others, 3)}, set "sheet".`,
    );
  return { records, sheets: all.flatMap(({ name }) => name || []), tables: tables.map(describeTable) };
}

/** A cell that a workbook shows as 5% is read as in a CSV: as 5, with a percent sign. */
export async function readRecords(file: UserFile, options: TableOptions = {}, wanted: Wanted = {}): Promise<Reading> {
  const warnings: string[] = [];
  const reading = recordsIn(
    await readSheets(file, { ...options, percentSigns: true }, (text) => warnings.push(text)),
    options,
    wanted,
  );
  reading.records.warnings.unshift(...warnings);
  return reading;
}
