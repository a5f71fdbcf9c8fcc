// A library as JSON, CSV or XLSX, and back with nothing lost.
import { z } from 'zod';
import { InputError, listNames, located, type Warn } from '../../errors.ts';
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
import { placesByName } from '../../scenarios/join-periods.ts';
import { namedFactors } from '../../scenarios/path.ts';
import { MAX_PERIODS, type PathPeriod, pathPeriodSchema } from '../../scenarios/recipe.ts';
import type { Shocks } from '../../scenarios/shocks.ts';
import { approvalDigest, withCheckedApproval } from './approval-digest.ts';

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

/** These follow the fields, each only where some scenario needs it. A path has a row of its own, and then one for each stated period. */
const EXTRA_FIELDS = [
  'Rules',
  'Replay',
  'Other factors',
  'Learns from',
  'Positions',
  'Period length',
  'Period',
  'Period label',
  'Approval digest',
] as const;
type ExtraField = (typeof EXTRA_FIELDS)[number];
type Cells = Partial<Record<Field | ExtraField, string | number | null>>;

const NEXT_CLOSE = ', next close';

const recipeCells = ({ rules, replay, rest, like, positions }: PathPeriod): Cells => ({
  Rules: rules && JSON.stringify(rules),
  Replay: replay && `${replay.from} to ${replay.to}${replay.nextClose ? NEXT_CLOSE : ''}`,
  'Other factors': rest,
  'Learns from': like?.map(({ from, to }) => `${from} to ${to}`).join('; '),
  Positions: positions && JSON.stringify(positions),
});

function readRecipe(at: (field: ExtraField) => string): object {
  const datesIn = (text: string): object => {
    const [from, to] = text
      .replace(NEXT_CLOSE, '')
      .trim()
      .split(/\s+to\s+/);
    return { from, to, ...(text.includes(NEXT_CLOSE) && { nextClose: true }) };
  };
  const jsonIn = (field: ExtraField): unknown => {
    try {
      return JSON.parse(at(field));
    } catch {
      throw new InputError(
        'bad-json',
        `These ${field.toLowerCase()} are not as Breakwater wrote them. Export the library again.`,
        field,
      );
    }
  };
  return {
    ...(at('Rules') && { rules: jsonIn('Rules') }),
    ...(at('Replay') && { replay: datesIn(at('Replay')) }),
    ...(at('Other factors') && { rest: at('Other factors') }),
    ...(at('Learns from') && { like: at('Learns from').split(';').map(datesIn) }),
    ...(at('Positions') && { positions: jsonIn('Positions') }),
  };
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

function rowsOf(scenario: LibraryScenario): { cells: Cells; shocks: Shocks }[] {
  const { name, narrative, tags, sets, horizon, status, approval, origin, inferred, shocks, path = [] } = scenario;
  const cells: Cells = {
    Scenario: name,
    Narrative: narrative,
    Tags: writeList(tags),
    Sets: writeList(sets),
    Horizon: horizon.periods,
    Frequency: horizon.frequency,
    Status: status,
    'Approved by': approval?.by,
    'Approved at': approval?.at,
    Origin: origin.kind,
    'Origin detail': origin.description,
    'Origin run': origin.runId,
    Inferred: writeList(inferred),
    ...recipeCells(scenario),
    'Period length': scenario.frequency,
    'Approval digest': approvalDigest(scenario),
  };
  const periods = path.flatMap((period, t) =>
    period
      ? [
          {
            cells: { Scenario: name, Period: t + 1, 'Period label': period.label, ...recipeCells(period) },
            shocks: period.shocks,
          },
        ]
      : [],
  );
  return [{ cells, shocks }, ...periods];
}

function tabulate(scenarios: readonly LibraryScenario[]): Values {
  const factors = [...new Set(scenarios.flatMap(namedFactors))];
  const rows = scenarios.flatMap(rowsOf);
  const isUsed = (field: ExtraField): boolean => rows.some(({ cells }) => cells[field]);
  // Released versions read the first three only as a block.
  const block = EXTRA_FIELDS.slice(0, 3);
  const fields = [
    ...FIELDS,
    ...EXTRA_FIELDS.filter((field) => (block.includes(field) ? block.some(isUsed) : isUsed(field))),
  ];
  return [
    [...fields, ...factors.map((factor) => SHOCK + factor)],
    ...rows.map(({ cells, shocks }) => [
      ...fields.map((field) => cells[field] ?? null),
      ...factors.map((factor) => (Object.hasOwn(shocks, factor) ? shocks[factor] : null)),
    ]),
  ];
}

export async function writeScenarios(library: readonly LibraryScenario[], format: ExchangeFormat): Promise<Uint8Array> {
  // What a scenario came to at approval is of its own book, and its review is of its own revisions.
  const scenarios = library.map(({ atApproval: _, stage: _stage, review: _review, ...scenario }) => scenario);
  if (format !== 'json') return writeResolved(tabulate(scenarios), format);
  return writeJson({
    format: 1,
    scenarios: scenarios.map((one) => ({ ...one, approvalDigest: approvalDigest(one) ?? undefined })),
  });
}

/** A header and its rows. As JSON, each row is an object. */
export async function writeResolved([header, ...rows]: Values, format: ExchangeFormat): Promise<Uint8Array> {
  if (format === 'json') return writeJson(rows.map((row) => Object.fromEntries(header.map((key, c) => [key, row[c]]))));
  return format === 'csv' ? writeCsv([header, ...rows]) : writeXlsx([{ name: 'Scenarios', rows: [header, ...rows] }]);
}

const exportedSchema = libraryScenarioSchema.extend({ approvalDigest: z.string().optional() });

function asSource(exported: z.output<typeof exportedSchema>[], place: string): ScenarioSource {
  const scenarios = exported.map(
    ({ approvalDigest: digest, atApproval: _, stage: _stage, review: _review, ...scenario }) =>
      withCheckedApproval(scenario, digest),
  );
  const withdrawn = scenarios.filter(({ status }, i) => status !== exported[i].status).map(({ name }) => name);
  const places = placesByName(scenarios);
  const own = scenarios.map(({ shocks, ...about }, i) => ({
    about,
    period: places[i],
    changes: new Map(Object.entries(shocks).map(([factor, shock]) => [factor, { kind: 'shock' as const, shock }])),
  }));
  return {
    format: 'breakwater',
    scenarios: own,
    warnings: withdrawn.length
      ? [
          `The file marks ${listNames(withdrawn, 3)} as approved, but was edited after its export, or has no approval digest. Each comes in as a draft: approve it again.`,
        ]
      : [],
    accounts: [{ place, rows: own.length, left: [], units: [] }],
  };
}

export function readJsonExport(file: UserFile, warn: Warn, encoding?: string): ScenarioSource {
  try {
    const schema = z.strictObject({ format: z.literal(1).optional(), scenarios: z.array(exportedSchema) });
    return asSource(parse(schema, readJson(file, warn, encoding)).scenarios, file.name);
  } catch (error) {
    throw located(error, file.name);
  }
}

export const isExport = (sheet: Sheet): boolean =>
  sheet.rows.length > 0 && FIELDS.every((field, c) => textAt(sheet, 0, c) === field);

export function readExport(sheet: Sheet, decimal?: Decimal): ScenarioSource {
  const headers = sheet.rows[0].map((_, c) => rawAt(sheet, 0, c));
  const factors = headers.flatMap((label, column) => {
    if (column < FIELDS.length || !label || EXTRA_FIELDS.some((field) => field === label)) return [];
    if (label.startsWith(SHOCK)) return [{ column, name: label, factor: label.slice(SHOCK.length) }];
    throw new InputError('bad-header', `Head the column "${label}" as "${SHOCK}${label}".`, placeOf(sheet, 0));
  });
  const shockAt = shockReader(sheet, [...sheet.rows.keys()].slice(1), factors, decimal);
  const scenarios: z.output<typeof exportedSchema>[] = [];
  sheet.rows.forEach((row, r) => {
    if (r === 0 || row.every((_, c) => !textAt(sheet, r, c))) return;
    const at = (field: Field | ExtraField): string => rawAt(sheet, r, headers.indexOf(field));
    const shocks = Object.fromEntries(
      factors.map((place) => [place.factor, shockAt(r, place)] as const).filter(([, shock]) => shock !== null),
    );
    try {
      if (at('Period')) {
        const whole = scenarios.findLast(({ name }) => name === at('Scenario').trim());
        const t = Number(at('Period')) - 1;
        if (!whole || !Number.isInteger(t) || t < 0 || t >= MAX_PERIODS || whole.path?.[t])
          throw new InputError(
            'bad-path',
            `Number each period once, from 1 to ${MAX_PERIODS}, below its scenario’s own row.`,
            'Period',
          );
        const path = Array.from(
          { length: Math.max(t + 1, whole.path?.length ?? 0) },
          (_, k) => whole.path?.[k] ?? null,
        );
        whole.path = path.with(
          t,
          parse(pathPeriodSchema, {
            ...(at('Period label') && { label: at('Period label') }),
            shocks,
            ...readRecipe(at),
          }),
        );
        return;
      }
      const origin = {
        kind: at('Origin'),
        description: at('Origin detail'),
        ...(at('Origin run') && { runId: Number(at('Origin run')) }),
      };
      scenarios.push(
        parse(exportedSchema, {
          name: at('Scenario'),
          narrative: at('Narrative'),
          tags: readList(at('Tags')),
          sets: readList(at('Sets')),
          horizon: { periods: Number(at('Horizon') || 1), frequency: at('Frequency') || 'daily' },
          shocks,
          ...readRecipe(at),
          ...(at('Period length') && { frequency: at('Period length') }),
          inferred: readList(at('Inferred')),
          origin: at('Origin') ? origin : { kind: 'file', description: sheet.file },
          status: at('Status') || 'draft',
          approval: at('Approved by') ? { by: at('Approved by'), at: at('Approved at') } : null,
          approvalDigest: at('Approval digest'),
        }),
      );
    } catch (error) {
      throw located(
        error instanceof SyntaxError ? new InputError('bad-list', 'Separate tags and sets with semicolons.') : error,
        placeOf(sheet, r),
      );
    }
  });
  return asSource(scenarios, placeOf(sheet));
}
