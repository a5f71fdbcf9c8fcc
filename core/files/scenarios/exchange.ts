// A library as JSON, CSV or XLSX, and back with nothing lost.
import { z } from 'zod';
import { InputError, located, type Warn } from '../../errors.ts';
import { type LibraryScenario, libraryScenarioSchema } from '../../scenarios/library.ts';
import { parse } from '../../schema.ts';
import type { UserFile } from '../disk.ts';
import { writeJson } from '../write-study.ts';
import { type Values, writeCsv, writeXlsx } from '../write-table.ts';
import { readJson } from '../read/json.ts';
import type { Decimal } from '../read/numbers.ts';
import { placeOf, type Sheet } from '../read/sheet.ts';
import { rawAt, shockReader, textAt } from './shock-cells.ts';
import type { ScenarioSource } from './source.ts';

export type ExchangeFormat = 'json' | 'csv' | 'xlsx';

const SHOCK = 'Shock: ';
const FIELDS = [
  'Scenario',
  'Narrative',
  'Tags',
  'Sets',
  'Horizon',
  'Frequency',
  'Status',
  'Approved by',
  'Approved at',
  'Origin',
  'Origin detail',
  'Origin run',
  'Inferred',
] as const;
type Field = (typeof FIELDS)[number];

/** These follow the fields, where some scenario has a rule, a replay or inference. */
const RECIPE_FIELDS = ['Rules', 'Replay', 'Other factors'];

const recipeCells = ({ rules, replay, rest }: LibraryScenario): (string | null)[] => [
  rules ? JSON.stringify(rules) : null,
  replay ? `${replay.from} to ${replay.to}` : null,
  rest ?? null,
];

function readRecipe([rules, replay, rest]: string[]): object {
  const [from, to] = replay.trim().split(/\s+to\s+/);
  try {
    return {
      ...(rules && { rules: JSON.parse(rules) as unknown }),
      ...(replay && { replay: { from, to } }),
      ...(rest && { rest }),
    };
  } catch {
    throw new InputError(
      'bad-json',
      'These rules are not as Breakwater wrote them. Export the library again.',
      'Rules',
    );
  }
}

/** Separated by semicolons, unless that could be misread. */
const writeList = (items: string[]): string =>
  items.some((item) => /;|^[[\s]|\s$/.test(item)) ? JSON.stringify(items) : items.join('; ');
const readList = (text: string): unknown =>
  text.startsWith('[')
    ? JSON.parse(text)
    : text
        .split(';')
        .map((item) => item.trim())
        .filter(Boolean);

function tabulate(scenarios: readonly LibraryScenario[]): Values {
  const factors = [...new Set(scenarios.flatMap(({ shocks }) => Object.keys(shocks)))];
  const hasRecipes = scenarios.some((scenario) => recipeCells(scenario).some(Boolean));
  const rows = scenarios.map((scenario) => {
    const { name, narrative, tags, sets, horizon, status, approval, origin, inferred, shocks } = scenario;
    const fields: Record<Field, string | number | null> = {
      Scenario: name,
      Narrative: narrative,
      Tags: writeList(tags),
      Sets: writeList(sets),
      Horizon: horizon.periods,
      Frequency: horizon.frequency,
      Status: status,
      'Approved by': approval?.by ?? null,
      'Approved at': approval?.at ?? null,
      Origin: origin.kind,
      'Origin detail': origin.description,
      'Origin run': origin.runId ?? null,
      Inferred: writeList(inferred),
    };
    return [
      ...FIELDS.map((field) => fields[field]),
      ...(hasRecipes ? recipeCells(scenario) : []),
      ...factors.map((factor) => (Object.hasOwn(shocks, factor) ? shocks[factor] : null)),
    ];
  });
  return [[...FIELDS, ...(hasRecipes ? RECIPE_FIELDS : []), ...factors.map((factor) => SHOCK + factor)], ...rows];
}

export async function writeScenarios(library: readonly LibraryScenario[], format: ExchangeFormat): Promise<Uint8Array> {
  // What a scenario came to at approval is of its own book, and stays with it.
  const scenarios = library.map(({ atApproval: _, ...scenario }) => scenario);
  if (format === 'json') return writeJson({ format: 1, scenarios });
  return format === 'csv'
    ? writeCsv(tabulate(scenarios))
    : writeXlsx([{ name: 'Scenarios', rows: tabulate(scenarios) }]);
}

function asSource(scenarios: LibraryScenario[], place: string): ScenarioSource {
  const own = scenarios.map(({ shocks, atApproval: _, ...about }) => ({
    about,
    changes: new Map(Object.entries(shocks).map(([factor, shock]) => [factor, { kind: 'shock' as const, shock }])),
  }));
  return {
    format: 'breakwater',
    scenarios: own,
    warnings: [],
    accounts: [{ place, rows: own.length, left: [], units: [] }],
  };
}

export function readJsonExport(file: UserFile, warn: Warn, encoding?: string): ScenarioSource {
  try {
    const schema = z.strictObject({ format: z.literal(1).optional(), scenarios: z.array(libraryScenarioSchema) });
    return asSource(parse(schema, readJson(file, warn, encoding)).scenarios, file.name);
  } catch (error) {
    throw located(error, file.name);
  }
}

export const isExport = (sheet: Sheet): boolean =>
  sheet.rows.length > 0 && FIELDS.every((field, c) => textAt(sheet, 0, c) === field);

export function readExport(sheet: Sheet, decimal?: Decimal): ScenarioSource {
  const hasRecipes = RECIPE_FIELDS.every((field, k) => textAt(sheet, 0, FIELDS.length + k) === field);
  const first = FIELDS.length + (hasRecipes ? RECIPE_FIELDS.length : 0);
  const factors = sheet.rows[0].slice(first).flatMap((_, i) => {
    const c = first + i;
    const label = rawAt(sheet, 0, first + i);
    if (label && !label.startsWith(SHOCK))
      throw new InputError('bad-header', `Head the column "${label}" as "${SHOCK}${label}".`, placeOf(sheet, 0));
    return label ? [{ column: c, name: label, factor: label.slice(SHOCK.length) }] : [];
  });
  const shockAt = shockReader(sheet, [...sheet.rows.keys()].slice(1), factors, decimal);
  const scenarios = sheet.rows.flatMap((row, r) => {
    if (r === 0 || row.every((_, c) => !textAt(sheet, r, c))) return [];
    const at = (field: Field): string => rawAt(sheet, r, FIELDS.indexOf(field));
    const shocks = Object.fromEntries(
      factors.map((place) => [place.factor, shockAt(r, place)] as const).filter(([, shock]) => shock !== null),
    );
    try {
      return parse(libraryScenarioSchema, {
        name: at('Scenario'),
        narrative: at('Narrative'),
        tags: readList(at('Tags')),
        sets: readList(at('Sets')),
        horizon: { periods: Number(at('Horizon') || 1), frequency: at('Frequency') || 'daily' },
        shocks,
        ...(hasRecipes && readRecipe(RECIPE_FIELDS.map((_, k) => rawAt(sheet, r, FIELDS.length + k)))),
        inferred: readList(at('Inferred')),
        origin: at('Origin')
          ? {
              kind: at('Origin'),
              description: at('Origin detail'),
              ...(at('Origin run') && { runId: Number(at('Origin run')) }),
            }
          : { kind: 'file', description: sheet.file },
        status: at('Status') || 'draft',
        approval: at('Approved by') ? { by: at('Approved by'), at: at('Approved at') } : null,
      });
    } catch (error) {
      throw located(
        error instanceof SyntaxError ? new InputError('bad-list', 'Separate tags and sets with semicolons.') : error,
        placeOf(sheet, r),
      );
    }
  });
  return asSource(scenarios, placeOf(sheet));
}
