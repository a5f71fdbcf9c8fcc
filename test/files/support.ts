import * as XLSX from '@e965/xlsx';
import { readDataSet } from '../../core/files/read-data.ts';
import { tableOptionsSchema } from '../../core/files/read/options.ts';
import { readScenarios } from '../../core/files/scenarios/read-scenarios.ts';
import { mapScenarios, variablesOf } from '../../core/files/scenarios/source.ts';
import { bookTasks } from '../../core/service/tasks/books.ts';
import { describeFailure, toFailure } from '../../core/errors.ts';
import { dayToIso } from '../../core/market/calendar.ts';

export const fileOf = (content, name = 'f.csv') => ({
  name,
  bytes: typeof content === 'string' ? Buffer.from(content) : content,
});

/** `{dates, columns: {NAME: values}, factors, warnings}`, or `{failure}` as the user would read it. */
export async function read(content, options = {}) {
  const warnings = [];
  try {
    const { days, series } = await readDataSet(fileOf(content), options, (text) => warnings.push(text));
    const columns = Object.fromEntries(series.map(({ factor, values }) => [factor.name, [...values]]));
    return { dates: days && [...days].map(dayToIso), columns, factors: series.map(({ factor }) => factor), warnings };
  } catch (error) {
    if (toFailure(error).code === 'fault') throw error;
    return { failure: describeFailure(toFailure(error)) };
  }
}

export function workbookOf(sheets, { bookType = 'xlsx', origin = 'A1', date1904 = false } = {}) {
  const book = XLSX.utils.book_new();
  book.Workbook = { WBProps: { date1904 } };
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.sheet_add_aoa({}, rows, { origin }), name);
  return new Uint8Array(XLSX.write(book, { type: 'array', bookType }));
}

const refusal = (error) => {
  if (toFailure(error).code === 'fault') throw error;
  return { failure: describeFailure(toFailure(error)) };
};

/** `{held: {FACTOR: size}, warnings, account}`, or `{failure}`. Settings and reading options come together, as in `--set`. */
export async function holdings(content, given = {}) {
  const entries = Object.entries({ name: 'Name', factor: 'Ticker', size: 'Value', ...given });
  const [options, settings] = [true, false].map((reading) =>
    Object.fromEntries(entries.filter(([key]) => key in tableOptionsSchema.shape === reading)),
  );
  try {
    const order = { kind: 'portfolio', recipe: 'holdings', file: fileOf(content), options, settings };
    const { book, warnings, account } = await bookTasks.buildBook(order);
    const held = {};
    for (const { factor, value, dv01 } of book.positions) held[factor] = (held[factor] ?? 0) + (value ?? dv01);
    return { held, warnings, account };
  } catch (error) {
    return refusal(error);
  }
}

const FACTORS = [
  { name: 'EQ', move: 'relative' },
  { name: 'BP', move: 'relative' },
  { name: 'UST', move: 'absolute', unit: 'percent' },
];

/** `{shocks: {SCENARIO: {FACTOR: size and unit}}, warnings}` on EQ, BP and UST, or `{failure}`. */
export async function scenarios(content, options = {}) {
  try {
    const source = await readScenarios([fileOf(content)], options);
    const mapping = Object.fromEntries(
      variablesOf(source).map((variable) => [/^[A-Z]*/.exec(variable)[0], { variable, invert: false }]),
    );
    const plain = (shocks) => Object.entries(shocks).map(([name, shock]) => [name, String(shock).replace('+', '')]);
    const mapped = mapScenarios(source, mapping, FACTORS);
    const shocks = Object.fromEntries(mapped.map((one) => [one.name, Object.fromEntries(plain(one.shocks))]));
    return { shocks, warnings: source.warnings, accounts: source.accounts };
  } catch (error) {
    return refusal(error);
  }
}
