import { z } from 'zod';
import { InputError, listNames, type Warn } from '../../errors.ts';
import type { UserFile } from '../disk.ts';
import type { NamedTable } from '../read/named-tables.ts';
import { readSheets, sheetNamed } from '../read/open.ts';
import { tableOptionsSchema } from '../read/options.ts';
import { markOthers, pickTable, tablesOn, titleOf } from '../read/read-records.ts';
import { findColumns, Records } from '../read/records.ts';
import { placeOf, type Sheet } from '../read/sheet.ts';
import { isExport, readExport, readJsonExport } from './exchange.ts';
import { isOre, readOre } from './ore.ts';
import { hasProjections, isFed, readPaths } from './paths.ts';
import { FACTOR, horizonIn, SCENARIO } from './shock-layout.ts';
import { readShockTable } from './shock-table.ts';
import type { ScenarioSource } from './source.ts';
import { pathFrequencySchema } from '../../scenarios/recipe.ts';
import { asScenarioTable, hasDatedShocks } from './dated-shocks.ts';
import { isNgfs, readNgfs } from './ngfs.ts';

/** `size` is the header of the one column of shocks to read. */
export const scenarioOptionsSchema = tableOptionsSchema.extend({
  size: z.string().max(500).optional(),
  /** For scenarios whose file gives none, such as `10 days`. */
  horizon: z
    .string()
    .max(40)
    .refine((text) => horizonIn([text.trim()]), 'Write it as 10 days, 3 months or 1 year.')
    .optional(),
  /** The length of a period, for a path whose file does not say. */
  frequency: pathFrequencySchema.optional(),
  /** In an NGFS file: part of a model's name, and the kind of climate risk. */
  model: z.string().max(200).optional(),
  risk: z.enum(['combined', 'transition', 'physical']).optional(),
});
export type ScenarioOptions = z.output<typeof scenarioOptionsSchema>;

const isHeader = (keys: string[]): boolean =>
  keys.some((key) => FACTOR.test(key) || (SCENARIO.test(key) && key !== 'name'));
const holdsShocks = ({ columns }: NamedTable): boolean =>
  [FACTOR, SCENARIO].some((label) => findColumns(columns, label).length);

/** Scenarios of one name in several tables are told apart by the tables' titles; without titles they are one scenario. */
function join(tables: NamedTable[], sources: ScenarioSource[]): ScenarioSource {
  const all = sources.flatMap(({ scenarios }, k) => scenarios.map((scenario) => ({ ...scenario, k })));
  const scenarios = [...Map.groupBy(all, ({ about }) => about.name)].flatMap(([name, alike]) => {
    const entries = alike.flatMap(({ changes }) => [...changes]);
    if (new Map(entries).size === entries.length) return [{ about: alike[0].about, changes: new Map(entries) }];
    return alike.map(({ about, changes, k }) => {
      const title = titleOf(tables[k]) || `Table ${k + 1}`;
      return { changes, about: { ...about, name: sources[k].scenarios.length > 1 ? `${title}, ${name}` : title } };
    });
  });
  const warnings = [...new Set(sources.flatMap((source) => source.warnings))];
  return { format: sources[0].format, scenarios, warnings, accounts: sources.flatMap(({ accounts }) => accounts) };
}

function readShocks(sheets: Sheet[], options: ScenarioOptions, warn: Warn): ScenarioSource {
  const apart = options.table === 'all' ? { ...options, table: undefined } : options;
  const bySheet = sheets
    .map((sheet) => tablesOn(sheet, apart, holdsShocks, isHeader))
    .filter((tables) => tables.some(holdsShocks));
  const isTraded = ({ columns }: NamedTable): boolean => findColumns(columns, /liquidity horizon/i).length > 0;
  const tables = bySheet.find((some) => some.some(isTraded)) ?? bySheet.at(0);
  if (!tables)
    throw new InputError(
      'no-table',
      'No table of shocks was found. Head its first column "Scenario" if each row is a scenario, or "Factor" if each row is a factor.',
      placeOf(sheets[0]),
    );
  const others = bySheet.filter((some) => some !== tables).map(([{ sheet }]) => sheet.name);
  if (others.length)
    warn(`Only the sheet "${tables[0].sheet.name}" was read. For ${listNames(others, 3)}, set "sheet".`);
  const fitting = tables.filter(holdsShocks);
  const chosen = options.table === 'all' ? fitting : [pickTable(tables, fitting, options, true)];
  if (!holdsShocks(chosen[0]))
    throw new InputError(
      'no-table',
      'This table has no column "Scenario" or "Factor". Change "table".',
      placeOf(chosen[0].sheet),
    );
  const sources = chosen.map((table, k) => {
    const records = new Records(table, options, { names: [FACTOR, SCENARIO], additive: false });
    if (k === 0) markOthers(records, tables, chosen);
    return readShockTable(records, options);
  });
  return join(chosen, sources);
}

function readDatedShocks(dated: Sheet, options: ScenarioOptions, warn: Warn): ScenarioSource {
  const { sheet, places, notes } = asScenarioTable(dated, options.frequency);
  notes.forEach((note) => warn(note));
  const source = readShocks([sheet], options, warn);
  return { ...source, scenarios: source.scenarios.map((one) => ({ ...one, period: places.get(one.about.name) })) };
}

/** Gives the horizon that was asked for to the scenarios whose file has none. */
function withHorizon(source: ScenarioSource, asked?: string): ScenarioSource {
  const horizon = asked === undefined ? undefined : horizonIn([asked.trim()])?.horizon;
  if (!horizon) return source;
  return { ...source, scenarios: source.scenarios.map((one) => ({ ...one, about: { horizon, ...one.about } })) };
}

async function recognise(files: readonly UserFile[], options: ScenarioOptions, warn: Warn): Promise<ScenarioSource> {
  const [first] = files;
  if (files.length === 1 && /\.json$/i.test(first.name)) return readJsonExport(first, warn, options.encoding);
  if (files.length === 1 && isOre(first)) return readOre(first, warn, options.encoding);
  // A cell that shows −20% is that shock, and not the number −0.2.
  const opened = await Promise.all(files.map((file) => readSheets(file, { ...options, percentSigns: true }, warn)));
  const books = opened.map((sheets) => (options.sheet === undefined ? sheets : [sheetNamed(sheets, options.sheet)]));
  if (books.every((sheets) => sheets.some(isFed))) return readPaths(books.flat().filter(isFed), options, warn);
  if (files.length > 1)
    throw new InputError(
      'mixed-files',
      'Only the Federal Reserve’s tables can be imported together. Import other files one at a time.',
    );
  const [sheets] = books;
  const exported = sheets.find(isExport);
  if (exported) return readExport(exported, options.decimal);
  const climate = sheets.find(isNgfs);
  if (climate) return readNgfs(climate, options, warn);
  const paths = sheets.filter(hasProjections);
  if (paths.length) return readPaths(paths, options, warn);
  return hasDatedShocks(sheets[0]) ? readDatedShocks(sheets[0], options, warn) : readShocks(sheets, options, warn);
}

/** The kind of file is told from its content. */
export async function readScenarios(
  files: readonly UserFile[],
  options: ScenarioOptions = {},
): Promise<ScenarioSource> {
  const warnings: string[] = [];
  const warn: Warn = (text) => void warnings.push(text);
  const source = withHorizon(await recognise(files, options, warn), options.horizon);
  if (!source.scenarios.length) throw new InputError('no-scenario', 'This file holds no scenario.', files[0].name);
  return { ...source, warnings: [...warnings, ...source.warnings] };
}
