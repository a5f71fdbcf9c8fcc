// The table of series that a file's options point at, in wide or long layout.
import { InputError, listNames, type Warn } from '../../errors.ts';
import type { ReadOptions } from '../../market/data/data-source.ts';
import { findDateColumn } from './date-column.ts';
import { type Headers, type Heading, headingFinder, matchHeadings, readHeaders } from './headers.ts';
import { NumberReader, type Source } from './number-column.ts';
import { explainError, isError, isNumber } from './numbers.ts';
import { sheetNamed } from './open.ts';
import { keyOf, placeOf, requireWithin, type Sheet, textOf } from './sheet.ts';
import { sideBySide } from './side-by-side.ts';
import { findTables, type Table } from './tables.ts';

/** A series that could be imported. */
export type Candidate = Source & Pick<Heading, 'labels'>;

export interface SeriesTable {
  table: Table;
  /** All tables on its sheet. */
  tables: Table[];
  headers: Headers;
  candidates: Candidate[];
  long: { nameColumn: string; valueColumn: string } | null;
  /** Codes for missing data that the file's own title declares. */
  declared: number[];
  numbers: NumberReader;
}

const CLOSES = [
  /^adj(\.|usted)?[ _]?close$/,
  /^(close|closing price|close\/last|px_last|schlusskurs)$/,
  /^(last|price|zuletzt|value|obs_value)$/,
];

/** The column with the closing price, among a price file's several. */
export const closingColumn = <H extends { name: string }>(headings: readonly H[]): H | undefined =>
  CLOSES.flatMap((pattern) => headings.filter(({ name }) => pattern.test(keyOf(name))))[0];

const wantedColumns = ({ factors = {} }: ReadOptions): string[] =>
  Object.entries(factors).map(([name, { column = name }]) => column);

export const tableTitle = ({ sheet, above, rows, history }: Table): string =>
  history
    ? 'Projections'
    : (above
        .map((r) => sheet.rows[r].map(textOf).filter(Boolean))
        .findLast((cells) => cells.length === 1)?.[0]
        .slice(0, 80) ?? sheet.rows[above.at(-1) ?? rows[0]].map(textOf).filter(Boolean).join(', ').slice(0, 80));

function chooseTable(
  sheets: readonly Sheet[],
  options: ReadOptions,
  warn: Warn,
): Pick<SeriesTable, 'table' | 'tables'> {
  const searched = options.sheet === undefined ? sheets : [sheetNamed(sheets, options.sheet)];
  const start = (options.table ?? 1) === 1 ? options.headerRow : 0;
  const blocks = options.dateColumn === undefined ? searched.flatMap(sideBySide) : searched;
  const all = blocks.flatMap((sheet) => findTables(sheet, findDateColumn(sheet, options.dateColumn), start));
  if (!all.length)
    throw new InputError(
      'no-table',
      'No table of numbers was found. It needs a header, then a row for each date. If the columns ran together, set "separator".',
      placeOf(searched[0]),
    );
  const wanted = wantedColumns(options).slice(0, 5);
  const holdsWanted = (table: Table): boolean =>
    wanted.every((name) => matchHeadings(readHeaders(table).headings, name).length);
  const prefer = (tables: Table[], test: (table: Table) => boolean): Table[] =>
    tables.length > 1 && tables.some(test) ? tables.filter(test) : tables;
  const isSeries = (table: Table): boolean =>
    table.rows.length > 1 &&
    table.date !== null &&
    readHeaders(table).rows.length > 0 &&
    table.sheet.rows[table.rows.at(-1) as number].some(isNumber);
  const fitting = prefer(
    prefer(
      all.filter(({ history }) => !history),
      holdsWanted,
    ),
    isSeries,
  );
  const { sheet } = fitting[0];
  const tables = all.filter((table) => table.sheet.name === sheet.name);
  const table = options.table ? tables.at(options.table - 1) : fitting[0];
  if (!table)
    throw new InputError(
      'no-table',
      `There is no table ${options.table}: there ${tables.length > 1 ? 'are' : 'is'} ${tables.length}. Change "table".`,
      placeOf(sheet),
    );
  const projected = tables.find(({ history }) => history === table);
  if (projected && !options.table)
    warn(
      `${placeOf(sheet, projected.rows[0])}: the ${projected.rows.length} rows from here on are projections, and were left out of the history. To read them instead, set "table" to ${tables.indexOf(projected) + 1}.`,
    );
  const others = [...new Set(fitting.map((other) => other.sheet.name))].slice(1);
  if (others.length) warn(`${placeOf(sheet)}: this sheet was read. For ${listNames(others, 3)}, set "sheet".`);
  if (!options.table && fitting.filter((other) => other.sheet.name === sheet.name).length > 1)
    warn(
      `${placeOf(sheet)}: it holds ${tables.length} tables, and "${tableTitle(table)}" was read. For another, set "table" to its number.`,
    );
  return { table, tables };
}

/** Where the factors asked for are spread over tables side by side, the options that read each table's share of them. */
export function spreadOptions(sheets: readonly Sheet[], options: ReadOptions): ReadOptions[] | null {
  const specs = Object.entries(options.factors ?? {});
  if (specs.length < 2 || options.table || options.dateColumn !== undefined) return null;
  for (const sheet of options.sheet === undefined ? sheets : [sheetNamed(sheets, options.sheet)]) {
    const blocks = sideBySide(sheet);
    if (blocks.length < 2) continue;
    const tables = blocks.flatMap((block) => findTables(block, findDateColumn(block, undefined), options.headerRow));
    const headings = tables.map((table) => readHeaders(table).headings);
    const shares = Map.groupBy(specs, ([name, { column = name }]) =>
      headings.findIndex((own) => matchHeadings(own, column).length),
    );
    if (shares.size > 1 && !shares.has(-1))
      return [...shares].map(([k, own]) => ({
        ...options,
        sheet: sheet.name || undefined,
        table: k + 1,
        factors: Object.fromEntries(own),
      }));
  }
  return null;
}

function declaredCodes({ sheet, above }: Table): number[] {
  const notes = above
    .map((r) => sheet.rows[r].map(textOf).join(' '))
    .filter((line) => /missing (data|values?|obs)/i.test(line));
  return notes
    .flatMap((line) => line.replaceAll('−', '-').match(/-9[\d.]*\d/g) ?? [])
    .map(Number)
    .filter(Number.isFinite);
}

/** The column of words that tells apart rows of the same date. */
function findNameColumn({ sheet, date, rows }: Table, words: readonly Heading[]): Heading | undefined {
  if (!date) return undefined;
  const count = (key: (r: number) => string): number => new Set(rows.map(key)).size;
  const dateOf = (r: number): string => String(sheet.rows[r][date.column]);
  if (!words.length || count(dateOf) > 0.8 * rows.length) return undefined;
  return words.find(({ column }) => {
    const nameOf = (r: number): string => textOf(sheet.rows[r][column]);
    return count(nameOf) <= rows.length / 2 && count((r) => `${dateOf(r)}\n${nameOf(r)}`) >= 0.9 * rows.length;
  });
}

function splitByName({ sheet, rows }: Table, name: Heading, value: Heading): Candidate[] {
  const groups = new Map<string, number[]>();
  for (const r of rows) {
    const key = textOf(sheet.rows[r][name.column]);
    if (!key || key === '__proto__')
      throw new InputError(
        'no-name',
        'This row has no usable name for its series. Give it one.',
        placeOf(sheet, r, name.name),
      );
    if (!groups.get(key)?.push(r)) groups.set(key, [r]);
  }
  requireWithin('columns', groups.size, sheet.file);
  return [...groups].map(([key, own]) => ({ name: key, labels: [], column: value.column, rows: own }));
}

export function findSeriesTable(sheets: readonly Sheet[], options: ReadOptions, warn: Warn): SeriesTable {
  const { table, tables } = chooseTable(sheets, options, warn);
  const { sheet, rows } = table;
  const headers = readHeaders(table, options.headerRow);
  const declared = declaredCodes(tables[0]);
  // An unnamed column before the dates holds the row numbers that pandas and R write.
  const isIndex = ({ column, labels }: Heading): boolean =>
    headers.rows.length > 0 && !labels.length && column < (table.date?.column ?? 0);
  const columns = headers.headings.filter((heading) => !isIndex(heading)).map((heading) => ({ ...heading, rows }));
  const numbers = new NumberReader(sheet, columns, { ...options, missing: options.missing ?? declared }, warn);
  const found = { table, tables, headers, declared, numbers };
  const wanted = wantedColumns(options);
  const asked = options.layout === 'long' || options.nameColumn !== undefined;
  const wide =
    options.layout === 'wide' || (!asked && wanted.length > 0 && matchHeadings(columns, wanted[0]).length > 0);
  if (wide) return { ...found, candidates: columns, long: null };
  const find = headingFinder(columns, placeOf(sheet));
  const tallies = columns.map((column) => numbers.tally(column));
  const words = columns.filter((_, k) => tallies[k].words > tallies[k].numbers);
  const name = options.nameColumn
    ? find(options.nameColumn)
    : (findNameColumn(table, words) ?? (asked ? (words[0] ?? columns[0]) : undefined));
  if (!name) return { ...found, candidates: columns, long: null };
  const numeric = columns.filter((column, k) => column.column !== name.column && tallies[k].numbers > tallies[k].words);
  const value = options.valueColumn
    ? find(options.valueColumn)
    : numeric.length === 1
      ? numeric[0]
      : closingColumn(numeric);
  if (!value || !table.date) {
    const message = `Each row names its series under "${name.name}". It needs a date, and "valueColumn" set to one of ${listNames(numeric.map((column) => column.name))}.`;
    throw new InputError('value-column', message, placeOf(sheet));
  }
  if (!options.valueColumn && numeric.length > 1)
    warn(`${placeOf(sheet)}: the values were taken from "${value.name}". For another column, set "valueColumn".`);
  return {
    ...found,
    candidates: splitByName(table, name, value),
    long: { nameColumn: name.name, valueColumn: value.name },
  };
}

/** The candidates that hold numbers. One that holds mostly text is left out, with a warning if it holds any number. */
export function numericCandidates({ table, candidates, numbers }: SeriesTable, warn: Warn): Candidate[] {
  const empty: string[] = [];
  const numeric = candidates.filter((candidate) => {
    const tally = numbers.tally(candidate);
    if (!tally.numbers && !tally.words) empty.push(candidate.name);
    const broken = tally.numbers
      ? undefined
      : candidate.rows.slice(0, 50).find((r) => isError(table.sheet.rows[r][candidate.column]));
    if (tally.words && broken !== undefined)
      warn(
        `${placeOf(table.sheet, broken, candidate.name)}: the column was left out. ${explainError(table.sheet.rows[broken][candidate.column])}`,
      );
    if (tally.numbers && tally.numbers < tally.words)
      warn(`${placeOf(table.sheet, undefined, candidate.name)}: it holds more text than numbers, and was left out.`);
    return tally.numbers > 0 && tally.numbers >= tally.words;
  });
  if (empty.length) warn(`${placeOf(table.sheet)}: left out ${listNames(empty, 4)}, with no values.`);
  return numeric;
}
