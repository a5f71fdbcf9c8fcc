// What the import dialog shows: as much as could be worked out, and the fault that stopped the rest.
import { type Failure, InputError, toFailure } from '../../errors.ts';
import type { Account } from '../../market/data/account.ts';
import { dayToIso } from '../../market/calendar.ts';
import type { ReadOptions } from '../../market/data/data-source.ts';
import type { Factor } from '../../market/factor.ts';
import { extent } from '../../numerics/statistics.ts';
import type { UserFile } from '../disk.ts';
import { readDays } from './date-column.ts';
import { readSheets } from './open.ts';
import { datedAccount, reportErrors, statedUnits, takeUnit } from './series-account.ts';
import { type Candidate, findSeriesTable, numericCandidates, tableTitle } from './series-table.ts';
import { type Sheet, shownCell } from './sheet.ts';
import { evidenceOf, suggestFactor, suggestFactors } from './suggest.ts';
import { checkStrays, checkWidths } from './tables.ts';

/** A column, and the factor proposed for it. */
export interface PreviewColumn extends Factor {
  column: string;
  used: boolean;
  count: number;
  /** The latest value. */
  last: number | null;
  failure?: Failure;
}

export interface Preview {
  sheets: string[];
  tables: string[];
  headings: string[];
  /** Every choice in force, whether given or detected. */
  detected: ReadOptions;
  /** The top left of the table as it stands in the file. */
  sample: { row: number; header: boolean; cells: string[] }[];
  rows: number;
  /** The number of the first row of data. */
  firstRow: number;
  span: [first: string, last: string] | null;
  columns: PreviewColumn[];
  account?: Account;
  warnings: string[];
  failure?: Failure;
}

const sampleOf = ({ rows }: Sheet, headers: number[], data: number[]): Preview['sample'] =>
  [...headers, ...data].map((r) => ({
    row: r + 1,
    header: headers.includes(r),
    cells: rows[r].slice(0, 30).map(shownCell),
  }));

/** The user's fault as data; ours is thrown on. */
export function inputFailure(error: unknown): Failure {
  if (error instanceof InputError) return toFailure(error);
  throw error;
}

async function fill(preview: Preview, file: UserFile, options: ReadOptions): Promise<void> {
  const warn = (text: string): void => void preview.warnings.push(text);
  const sheets = await readSheets(file, { ...options, percentSigns: true }, warn);
  const { detected } = preview;
  preview.sheets = sheets.flatMap(({ name }) => name || []);
  preview.sample = sampleOf(sheets[0], [], [...sheets[0].rows.slice(0, 8).keys()]);
  Object.assign(detected, { encoding: sheets[0].encoding, separator: sheets[0].separator });

  const found = findSeriesTable(sheets, options, warn);
  const { table, tables, headers, numbers, long } = found;
  const { sheet, rows, date } = table;
  preview.tables = tables.map(tableTitle);
  preview.headings = [...(headers.dateName ? [headers.dateName] : []), ...headers.headings.map(({ name }) => name)];
  preview.sample = sampleOf(
    sheet,
    headers.nameRow === null ? headers.rows.slice(-2) : [headers.nameRow],
    rows.slice(0, 4),
  );
  preview.rows = rows.length;
  preview.firstRow = rows[0] + 1;
  Object.assign(detected, long, {
    sheet: sheet.name || undefined,
    table: tables.indexOf(table) + 1,
    headerRow: headers.nameRow === null ? undefined : headers.nameRow + 1,
    dateColumn: headers.dateName ?? false,
    layout: long ? 'long' : 'wide',
    missing: options.missing ?? found.declared,
  });
  checkWidths(sheet, headers.rows, rows, warn);
  checkStrays(table, warn);

  const { days, style } = date ? readDays(sheet, rows, date.column, options, warn) : { days: null, style: {} };
  Object.assign(detected, style);
  preview.span = days && (extent(days).map(dayToIso) as [string, string]);
  const ownRows = !days || (!long && new Set(days).size < 0.95 * days.length);
  const descending = !!days && days[0] > days[days.length - 1];
  const candidates = numericCandidates(found, warn);
  const suggested = suggestFactors(candidates, file.name);
  numbers.prepare(candidates);
  const pairs = new Set<string>();
  const statedOf = statedUnits(found);
  const units = new Set<string>();
  const inUse: { source: Candidate; values: Float64Array }[] = [];
  preview.columns = candidates.map((candidate): PreviewColumn => {
    const entry = {
      column: candidate.name,
      name: suggested.get(candidate) ?? candidate.name,
      used: suggested.has(candidate),
    };
    try {
      const read = numbers.read(candidate);
      const present = read.values.filter((value) => !Number.isNaN(value));
      const last = present.at(descending ? 0 : -1) ?? null;
      const factor = suggestFactor(evidenceOf(found, candidate, read.values, entry.name), read, ownRows);
      const { unit, multiple, note } = takeUnit(
        read.percent ? null : statedOf(candidate),
        factor.move,
        undefined,
        () => {},
      );
      if (unit || multiple) factor.unit = unit;
      if (entry.used) inUse.push({ source: candidate, values: read.values });
      if (entry.used && note) units.add(note);
      // An exchange rate is known by its pair, so that the ECB's GBP is not taken for the pound's price.
      const name = factor.pair && !pairs.has(factor.pair) ? factor.pair : entry.name;
      if (factor.pair) pairs.add(factor.pair);
      return { ...entry, ...factor, name, count: present.length, last };
    } catch (error) {
      return { ...entry, move: 'relative', count: 0, last: null, failure: inputFailure(error) };
    }
  });
  detected.decimal = numbers.decimal;
  preview.account = { ...datedAccount([table], tables), units: [...units, ...reportErrors(found, inUse, warn)] };
  if (!candidates.length)
    throw new InputError('no-table', 'No column holds numbers. Check the separator and the sheet.', file.name);
}

export async function previewData(file: UserFile, options: ReadOptions): Promise<Preview> {
  const preview: Preview = {
    sheets: [],
    tables: [],
    headings: [],
    detected: {},
    sample: [],
    rows: 0,
    firstRow: 1,
    span: null,
    columns: [],
    warnings: [],
  };
  await fill(preview, file, options).catch((error: unknown) => (preview.failure = inputFailure(error)));
  return preview;
}
