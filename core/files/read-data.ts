// A file of prices, rates, returns or claims as a data set.
import { InputError, type Warn } from '../errors.ts';
import type { Account } from '../market/data/account.ts';
import { dayToIso } from '../market/calendar.ts';
import type { DataSet, Series } from '../market/data/data-set.ts';
import type { ReadOptions } from '../market/data/data-source.ts';
import { BP_PER_UNIT } from '../market/factor.ts';
import type { UserFile } from './disk.ts';
import { readDays } from './read/date-column.ts';
import { factorOf } from './read/factor-of.ts';
import { headingFinder } from './read/headers.ts';
import { readSheets } from './read/open.ts';
import { datedAccount, reportErrors, statedUnits, takeUnit } from './read/series-account.ts';
import {
  type Candidate,
  findSeriesTable,
  numericCandidates,
  type SeriesTable,
  spreadOptions,
} from './read/series-table.ts';
import { placeOf, requireWithin, type Sheet } from './read/sheet.ts';
import { evidenceOf } from './read/suggest.ts';
import { checkStrays, checkWidths } from './read/tables.ts';

/** A series in the file's own order, with one value for each of its source's rows. */
type Raw = Series & { source: Candidate };

type Tell = (account: Account) => void;

function readSeries(found: SeriesTable, options: ReadOptions, warn: Warn, units: Set<string>): Raw[] {
  const { sheet } = found.table;
  const { length } = found.tables;
  const among = length > 1 ? `, table ${found.tables.indexOf(found.table) + 1} of ${length}` : '';
  const find = headingFinder(found.candidates, placeOf(sheet) + among);
  const specs = Object.entries(options.factors ?? {});
  if (!options.factors) for (const { name } of numericCandidates(found, warn)) specs.push([name, {}]);
  if (!specs.length)
    throw new InputError(
      'no-table',
      'There is no column of numbers to read. Check "factors", "separator" and "sheet".',
      placeOf(sheet),
    );
  const sources = specs.map(([name, { column = name }]) => find(column));
  found.numbers.prepare(sources);
  const statedOf = statedUnits(found);
  return specs.map(([name, spec], j) => {
    const { invert = options.invert } = spec;
    const source = sources[j];
    const { values, percent } = found.numbers.read(source);
    if (values.every(Number.isNaN))
      throw new InputError(
        'no-values',
        'This column holds no number. Choose another.',
        placeOf(sheet, undefined, source.name),
      );
    // A percent sign is part of the number: 5% is 0.05 in a factor whose unit is decimal.
    const chosen = spec.unit ?? options.unit ?? (percent ? 'percent' : undefined);
    // An exported study heads each column with its factor's name, which states nothing.
    const exported = spec.column === name && /^[\p{L}\p{N} ._-]+$/u.test(name) && source.labels.length < 2;
    const place = placeOf(sheet, undefined, source.name);
    const { unit, multiple, note } = takeUnit(
      percent || exported ? null : statedOf(source),
      spec.move ?? options.move,
      chosen,
      (text) => warn(`${place}: ${text}`),
    );
    if (note || percent) units.add(note ?? 'Numbers with a percent sign were taken as percent.');
    if (multiple) values.forEach((value, t) => (values[t] = Number((value * multiple).toPrecision(15))));
    if (percent && unit && unit !== 'percent')
      values.forEach((value, t) => (values[t] = Number(((value * 100) / BP_PER_UNIT[unit]).toPrecision(15))));
    if (invert && values.includes(0)) {
      const place = placeOf(sheet, source.rows[values.indexOf(0)], source.name);
      throw new InputError('bad-number', 'Zero cannot be inverted. Correct it, or list 0 under "missing".', place);
    }
    return {
      source,
      factor: factorOf(name, spec, options, unit, { ...evidenceOf(found, source, values, name), invert }, warn),
      values: invert ? values.map((value) => 1 / value) : values,
    };
  });
}

/** Levels, and anything in long layout, have one row for each day. Given moves keep every row. */
function byDay(
  found: SeriesTable,
  raw: Raw[],
  rowDays: Int32Array,
  options: ReadOptions,
  warn: Warn,
): Omit<DataSet, 'name'> {
  const { sheet, rows } = found.table;
  const ownRows = !found.long && raw.every(({ factor }) => factor.move === 'given');
  const order = [...rows.keys()];
  if (rowDays[0] > rowDays[rows.length - 1]) order.reverse();
  order.sort((a, b) => rowDays[a] - rowDays[b]);
  const days: number[] = [];
  const slots = new Int32Array(sheet.rows.length);
  for (const t of order) {
    if (ownRows || rowDays[t] !== days.at(-1)) days.push(rowDays[t]);
    slots[rows[t]] = days.length - 1;
  }
  requireWithin('cells', days.length * raw.length, sheet.file);
  let merged = 0;
  let replaced = 0;
  const inPlace = !found.long && rows.every((r, t) => slots[r] === t);
  const series = raw.map(({ factor, source, values: read }) => {
    if (inPlace) return { factor, values: read };
    const values = new Float64Array(days.length).fill(NaN);
    for (let t = 0; t < read.length; t++) {
      const slot = slots[source.rows[t]];
      if (Number.isNaN(read[t])) continue;
      if (Number.isNaN(values[slot])) values[slot] = read[t];
      else if (values[slot] === read[t]) merged++;
      else if (options.repeats) {
        replaced++;
        if (options.repeats === 'last') values[slot] = read[t];
      } else {
        const earlier = source.rows.find((r) => slots[r] === slot) as number;
        const message = `${dayToIso(days[slot])} has ${read[t]} here, but ${values[slot]} in row ${earlier + 1}. Remove one, or set "repeats" to "first" or "last". If the rows are claims or other moves, set "move" to "given".`;
        throw new InputError('repeated-date', message, placeOf(sheet, source.rows[t], source.name));
      }
    }
    return { factor, values };
  });
  if (merged) warn(`${sheet.file}: merged repeated dates, on which ${merged} of its values stand twice.`);
  if (replaced)
    warn(`${sheet.file}: kept the ${options.repeats} of different values on a repeated date (${replaced} in all).`);
  return { days: Int32Array.from(days), series };
}

function readTable(sheets: readonly Sheet[], options: ReadOptions, warn: Warn, tell?: Tell): Omit<DataSet, 'name'> {
  const found = findSeriesTable(sheets, options, warn);
  const { sheet, rows, date } = found.table;
  checkWidths(sheet, found.headers.rows, rows, warn);
  checkStrays(found.table, warn);
  const units = new Set<string>();
  const raw = readSeries(found, options, warn, units);
  const errors = reportErrors(found, raw, warn);
  tell?.({ ...datedAccount([found.table], found.tables), units: [...units, ...errors] });
  if (date) return byDay(found, raw, readDays(sheet, rows, date.column, options, warn).days, options, warn);
  if (raw.some(({ factor }) => factor.move !== 'given')) {
    const message =
      'No column of dates was found, and levels need one. Name it with "dateColumn", or set "move" to "given" if the rows are already moves.';
    throw new InputError('no-dates', message, placeOf(sheet));
  }
  return { days: null, series: raw.map(({ factor, values }) => ({ factor, values })) };
}

/** Tables that stood side by side, on all their dates, with the series in the order of `names`. */
function lineUp(parts: Omit<DataSet, 'name'>[], names: string[], file: string): Omit<DataSet, 'name'> {
  if (parts.some(({ days }) => !days || new Set(days).size < days.length)) {
    const message =
      'The tables that stand side by side repeat their dates. Give each its own entry in "data", with its number as "table".';
    throw new InputError('cannot-align', message, file);
  }
  const days = Int32Array.from(new Set(parts.flatMap((part) => [...(part.days ?? [])]))).sort();
  const slots = new Map([...days].map((day, t) => [day, t]));
  const series = parts.flatMap((part) =>
    part.series.map(({ factor, values: own }) => {
      const values = new Float64Array(days.length).fill(NaN);
      part.days?.forEach((day, t) => (values[slots.get(day) as number] = own[t]));
      return { factor, values };
    }),
  );
  return { days, series: series.sort((a, b) => names.indexOf(a.factor.name) - names.indexOf(b.factor.name)) };
}

/** `tell` is given the account of each table that is read. */
export async function readDataSet(file: UserFile, options: ReadOptions, warn: Warn, tell?: Tell): Promise<DataSet> {
  const sheets = await readSheets(file, { ...options, percentSigns: true }, warn);
  const parts = (spreadOptions(sheets, options) ?? [options]).map((own) => readTable(sheets, own, warn, tell));
  return {
    name: file.name,
    ...(parts.length > 1 ? lineUp(parts, Object.keys(options.factors ?? {}), file.name) : parts[0]),
  };
}
