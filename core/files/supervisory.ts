// The first projected period of a supervisor's scenario table, as the setting of a macro stress.
import type { Supervisory } from '../analyses/reverse/macro.ts';
import type { Study } from '../analyses/study.ts';
import { InputError, listNames } from '../errors.ts';
import { dayToIso, lastDayOfMonth } from '../market/calendar.ts';
import { type DataSet, factorsOf } from '../market/data-set.ts';
import { dateSchema } from '../schema.ts';
import type { UserFile } from './disk.ts';
import { readSheets } from './read/open.ts';
import { placeOf } from './read/sheet.ts';
import { numberColumns, textAt } from './scenarios/sheet.ts';

/** A factor, and the header of the column that its history was read from. */
export type FactorColumn = [factor: string, column: string];

function endOfPeriod(text: string): string | undefined {
  const [year, quarter] = [/\b\d{4}/.exec(text)?.[0], /Q([1-4])/i.exec(text)?.[1]];
  return year && quarter
    ? dayToIso(lastDayOfMonth(Number(year), 3 * Number(quarter)))
    : dateSchema.safeParse(text).data;
}

/** The table has a `Date` column and one for each variable, as the Federal Reserve's do. Rows marked `Actual` are passed over. */
export async function readSupervisory(file: UserFile, factors: readonly FactorColumn[]): Promise<Supervisory> {
  const [sheet] = await readSheets(file);
  const cells = (r: number): string[] => sheet.rows[r].map((_, c) => textAt(sheet, r, c).toLowerCase());
  const top = sheet?.rows.findIndex((_, r) => cells(r).includes('date')) ?? -1;
  if (top < 0)
    throw new InputError('no-table', 'No header row has a "Date" column. Choose a scenario table.', file.name);
  const header = cells(top);
  const [dated, named] = [header.indexOf('date'), header.indexOf('scenario name')];
  const first = sheet.rows.findIndex((_, r) => r > top && textAt(sheet, r, dated) && cells(r)[named] !== 'actual');
  if (first < 0) {
    const message = 'This file holds only history. Choose a scenario’s file, such as the severely adverse one.';
    throw new InputError('no-scenario', message, file.name);
  }
  const shocks = factors.flatMap(([factor, column]) => {
    const c = header.indexOf(column.trim().toLowerCase());
    const value = c < 0 || c === dated || c === named ? NaN : numberColumns(sheet, top, [c], [first])[0][0];
    return Number.isNaN(value) ? [] : [[factor, `=${value}`]];
  });
  if (!shocks.length) {
    const columns = sheet.rows[top].flatMap((_, c) => (c === dated || c === named ? [] : [textAt(sheet, top, c)]));
    const message = `The data has no history of its variables (${listNames(columns, 3)}). Import the matching historic file first.`;
    throw new InputError('unknown-factor', message, placeOf(sheet, top));
  }
  const period = textAt(sheet, first, dated);
  return {
    name: `${textAt(sheet, first, named) || file.name}, ${period}`,
    date: endOfPeriod(period),
    shocks: Object.fromEntries(shocks) as Record<string, string>,
  };
}

/** `options` are those that the factors were read with. */
export function factorColumns(names: readonly string[], options: { factors?: unknown }): FactorColumn[] {
  const read = new Map(Object.entries((options.factors ?? {}) as Record<string, { column?: unknown }>));
  return names.map((name) => [name, String(read.get(name)?.column ?? name)]);
}

/** Replaces each macro analysis's `supervisory.file` with what it holds. `data` is the study's, in order. */
export async function readSupervisoryFiles(
  study: Study,
  data: readonly DataSet[],
  open: (path: string) => Promise<UserFile>,
): Promise<void> {
  const factors = data.flatMap((set, s) =>
    factorColumns(
      factorsOf([set]).map(({ name }) => name),
      study.data[s] as object,
    ),
  );
  for (const { kind, settings } of study.analyses) {
    const { file, shocks, ...typed } = (settings.supervisory ?? {}) as Partial<Supervisory>;
    if (kind !== 'macro' || !file) continue;
    const read = await readSupervisory(await open(file), factors);
    settings.supervisory = { ...read, ...typed, shocks: { ...read.shocks, ...shocks } };
  }
}
