// A supervisor's table: a row for each period, actual or projected, and a column for each variable.
import { InputError, type Warn } from '../../errors.ts';
import type { Account } from '../../market/data/account.ts';
import type { FileOptions } from '../../market/data/data-source.ts';
import { findDateColumn, readDays } from './date-column.ts';
import { readHeaders } from './headers.ts';
import { NumberReader } from './number-column.ts';
import { explainError, isError } from './numbers.ts';
import { ACTUAL } from './projections.ts';
import { datedAccount } from './series-account.ts';
import { keyOf, placeOf, type Sheet, textOf } from './sheet.ts';
import { checkStrays, checkWidths, findTables, type Table } from './tables.ts';

export interface Period {
  /** Its date as written, and its last day. */
  label: string;
  day: number;
  /** From a column "Scenario Name"; empty without one. */
  scenario: string;
  actual: boolean;
  file: string;
  values: Map<string, number>;
}

export function datedTables(sheet: Sheet, { headerRow }: FileOptions = {}): Table[] {
  const date = findDateColumn(sheet, undefined);
  return date ? findTables(sheet, date, headerRow) : [];
}

/** `tables` are those of one sheet. Notes with numbers under the last are left to the account. */
export function readPeriods(
  tables: Table[],
  options: FileOptions,
  warn: Warn,
): { periods: Period[]; account: Account } {
  const periods = tables.flatMap((table) => {
    const { sheet, rows, date } = table;
    const column = date?.column ?? 0;
    const { headings, rows: header } = readHeaders(table, options.headerRow);
    checkWidths(sheet, header, rows, warn);
    checkStrays(table, () => {});
    const named = headings.find(({ name }) => /^scenario( name)?$/.test(keyOf(name)));
    const sources = headings.filter((heading) => heading !== named).map((heading) => ({ ...heading, rows }));
    const reader = new NumberReader(sheet, sources, options, warn);
    const hasError = (c: number): boolean => rows.some((r) => isError(sheet.rows[r][c]));
    const numeric = sources.filter((source) => reader.tally(source).numbers > 0 || hasError(source.column));
    const columns = numeric.map((source) => reader.read(source).values);
    const { days } = readDays(sheet, rows, column, {}, warn);
    const past = tables.some(({ history }) => history === table);
    return rows.map((r, t): Period => {
      const scenario = textOf(named && sheet.rows[r][named.column]);
      const actual = past || ACTUAL.test(scenario);
      const broken = actual ? undefined : numeric.find((source) => isError(sheet.rows[r][source.column]));
      if (broken)
        throw new InputError('bad-number', explainError(sheet.rows[r][broken.column]), placeOf(sheet, r, broken.name));
      const values = numeric.flatMap(({ name }, k) =>
        Number.isNaN(columns[k][t]) ? [] : [[name, columns[k][t]] as const],
      );
      return {
        label: textOf(sheet.rows[r][column]),
        day: days[t],
        scenario,
        actual,
        file: sheet.file,
        values: new Map(values),
      };
    });
  });
  return { periods, account: datedAccount(tables, tables) };
}
