import Papa from 'papaparse';
import { InputError, suggest, type Warn } from '../errors.ts';
import { dayOf, dayToIso, lastDayOfMonth } from '../market/calendar.ts';
import type { DataSet, Series } from '../market/data-set.ts';
import type { ReadOptions } from '../market/data-source.ts';
import type { UserFile } from './disk.ts';

const MISSING = /^(|\.|nd|n\/a|null)$/i;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function parseDay(text: string): number | null {
  const [, year, month, day] = (/^(\d{4})-(0[1-9]|1[0-2])(?:-(\d\d))?$/.exec(text) ?? []).map(Number);
  if (!year) return null;
  return Number.isNaN(day) ? lastDayOfMonth(year, month) : dayOf(year, month, day);
}

export interface Sheet {
  headers: string[][];
  rows: { line: number; day: number; cells: string[] }[];
  /** The columns that hold numbers, by their last header. */
  numeric: string[];
}

/** A CSV file with ISO dates in its first column, under one or more header rows. */
export function readSheet({ name, bytes }: UserFile): Sheet {
  const lines = Papa.parse<string[]>(new TextDecoder().decode(bytes)).data.map((cells) =>
    cells.map((cell) => cell.trim()),
  );
  const start = lines.findIndex(([first]) => parseDay(first) !== null);
  if (start < 1)
    throw new InputError('no-table', 'Expected a header, then rows that start with a date written YYYY-MM-DD.', name);
  const headers = lines.slice(0, start);
  const rows = lines.slice(start).flatMap((cells, i) => {
    if (cells.every((cell) => !cell)) return [];
    const [line, day] = [start + i + 1, parseDay(cells[0])];
    if (day === null)
      throw new InputError('bad-date', `"${cells[0]}" is not a date. Write it as YYYY-MM-DD.`, `${name}, row ${line}`);
    if (cells.length > headers[start - 1].length)
      throw new InputError(
        'ragged',
        'This row has more fields than the header. Quote any field that holds a comma.',
        `${name}, row ${line}`,
      );
    return [{ line, day, cells }];
  });
  const numeric = headers[start - 1].filter(
    (header, j) => header && rows.some(({ cells }) => NUMBER.test(cells[j] ?? '')),
  );
  return { headers, rows: rows.sort((a, b) => a.day - b.day), numeric };
}

export async function readDataSet(file: UserFile, options: ReadOptions, warn: Warn): Promise<DataSet> {
  const { headers, rows, numeric } = readSheet(file);
  const specs: NonNullable<ReadOptions['factors']> =
    options.factors ?? Object.fromEntries(numeric.map((name) => [name, {}]));
  const series = Object.entries(specs).map(([name, spec]): Series => {
    const { column = name, move = options.move ?? 'relative', unit = options.unit, invert = options.invert } = spec;
    const j = Math.max(
      ...headers.map((cells) => cells.findIndex((cell) => cell.toLowerCase() === column.trim().toLowerCase())),
    );
    if (j < 0)
      throw new InputError('no-column', `There is no column "${column}".${suggest(column, numeric)}`, file.name);
    const values = Float64Array.from(rows, ({ cells: { [j]: text = '' }, line }) => {
      if (MISSING.test(text)) return NaN;
      if (NUMBER.test(text) && !(invert && Number(text) === 0)) return invert ? 1 / Number(text) : Number(text);
      throw new InputError(
        'bad-number',
        `"${text}" is not a usable number. Correct it or leave the cell empty.`,
        `${file.name}, row ${line}, column "${column}"`,
      );
    });
    return { factor: { name, move, ...(unit && { unit }) }, values };
  });
  const given = series.every(({ factor }) => factor.move === 'given');
  const kept = rows.flatMap(({ day, line }, t) => {
    if (given || day !== rows[t - 1]?.day) return [t];
    if (series.every(({ values }) => Object.is(values[t], values[t - 1]))) return [];
    throw new InputError(
      'repeated-date',
      `${dayToIso(day)} appears twice with different values. Keep one.`,
      `${file.name}, row ${line}`,
    );
  });
  if (kept.length < rows.length)
    warn(`${file.name}: merged ${rows.length - kept.length} of its rows, which repeat a date with the same values.`);
  return {
    name: file.name,
    days: Int32Array.from(kept, (t) => rows[t].day),
    series: series.map(({ factor, values }) => ({ factor, values: Float64Array.from(kept, (t) => values[t]) })),
  };
}
