// The first projected period of a supervisor's scenario table, as the setting of a macro stress.
import type { Supervisory } from '../analyses/reverse/macro.ts';
import type { Study } from '../analyses/study.ts';
import { InputError, listNames } from '../errors.ts';
import { dayToIso } from '../market/calendar.ts';
import { type DataSet, factorsOf } from '../market/data/data-set.ts';
import type { UserFile } from './disk.ts';
import { readSheets } from './read/open.ts';
import { datedTables, readPeriods } from './read/periods.ts';
import { keyOf, placeOf } from './read/sheet.ts';

/** A factor, and the header of the column that its history was read from. */
export type FactorColumn = [factor: string, column: string];

/** The table has a column of dates and one for each variable, as the Federal Reserve's do. Actual rows are passed over. */
export async function readSupervisory(
  file: UserFile,
  factors: readonly FactorColumn[],
  encoding?: string,
): Promise<Supervisory> {
  const found = (await readSheets(file, { encoding }))
    .map((sheet) => datedTables(sheet))
    .filter(({ length }) => length);
  const tables = found.find((some) => some.some(({ history }) => history)) ?? found.at(0);
  if (!tables) throw new InputError('no-table', 'No table has a "Date" column. Choose a scenario table.', file.name);
  const first = readPeriods(tables, {}, () => {}).periods.find(({ actual }) => !actual);
  if (!first) {
    const message = 'This file holds only history. Choose a scenario’s file, such as the severely adverse one.';
    throw new InputError('no-scenario', message, file.name);
  }
  const values = new Map([...first.values].map(([variable, value]) => [keyOf(variable), value]));
  const shocks = factors.flatMap(([factor, column]) =>
    values.has(keyOf(column)) ? [[factor, `=${values.get(keyOf(column))}`]] : [],
  );
  if (!shocks.length) {
    const message = `The data has no history of its variables (${listNames([...first.values.keys()], 3)}). Import the matching historic file first.`;
    throw new InputError('unknown-factor', message, placeOf(tables[0].sheet, tables[0].above.at(-1)));
  }
  return {
    name: `${first.scenario || file.name}, ${first.label}`,
    date: dayToIso(first.day),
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
    const { file, encoding, shocks, ...typed } = (settings.supervisory ?? {}) as Partial<Supervisory>;
    if (kind !== 'macro' || !file) continue;
    const read = await readSupervisory(await open(file), factors, encoding);
    settings.supervisory = { ...read, ...typed, shocks: { ...read.shocks, ...shocks } };
  }
}
