// The NGFS's climate scenarios, in the IAMC layout: a row for each model, scenario, region and variable, and a column
// for each year. Only `Baseline` holds levels. The other scenarios are differences from it in the same year, in percent
// or in points as `Unit` says, and each becomes a yearly path of those differences.
import { InputError, listNames, suggest, type Warn } from '../../errors.ts';
import { countryOf } from '../../market/vocabulary/countries.ts';
import type { Where } from '../../scenarios/recipe.ts';
import { signed } from '../../scenarios/shocks.ts';
import { isMissing, parseNumber } from '../read/numbers.ts';
import { keyOf, placeOf, quote, type Sheet, textOf } from '../read/sheet.ts';
import { type Change, DIGITS, type ScenarioSource, type SourcedRule, type SourceScenario } from './source.ts';

const HEADERS = ['model', 'scenario', 'region', 'variable', 'unit'];
/** The kinds of climate risk, in the order in which one is chosen by default. */
const RISKS = ['combined', 'transition', 'physical'];

export const isNgfs = ({ rows: [header = []] }: Sheet): boolean =>
  HEADERS.every((name) => header.map(keyOf).includes(name));

interface Line {
  row: number;
  model: string;
  scenario: string;
  region: string;
  variable: string;
  risk: string;
  /** In percent of the baseline's level, and otherwise in points. */
  isRelative: boolean;
}

type Entry = Line & { name: string; size: number };

function linesOf(sheet: Sheet): Line[] {
  const columns = HEADERS.map((name) => sheet.rows[0].map(keyOf).indexOf(name));
  return sheet.rows.flatMap((cells, row) => {
    const [model, scenario, region, variable, unit] = columns.map((c) => textOf(cells[c]));
    const [, name, risk] = /^(.*?)\s*\((combined|transition|physical)\)$/i.exec(variable) ?? [];
    if (!row || !risk || !/difference/i.test(unit)) return [];
    const about = { row, model, scenario, region: region.replace(/.*\|/, ''), variable: name };
    return [{ ...about, risk: risk.toLowerCase(), isRelative: /^%\s*diff/i.test(unit) }];
  });
}

function chooseModel(lines: readonly Line[], wanted: string | undefined, place: string): string {
  const models = [...new Set(lines.map(({ model }) => model))];
  const found = models.filter((model) => model.toLowerCase().includes(wanted?.toLowerCase() ?? ''));
  if (found.length === 1) return found[0];
  const fact = wanted
    ? `${found.length ? 'Several models match' : 'No model matches'} "${wanted}".`
    : 'This file holds several models.';
  throw new InputError(
    'choose-model',
    `${fact} Set "model" to part of the name of one of ${listNames(models)}.`,
    place,
  );
}

function chooseRisk(lines: readonly Line[], wanted: string | undefined, place: string): string {
  const priced = lines.filter(({ variable }) => /^equity prices|interest rate/i.test(variable));
  const risks = RISKS.filter((risk) => (priced.length ? priced : lines).some((line) => line.risk === risk));
  if (!wanted || risks.includes(wanted)) return wanted ?? risks[0];
  throw new InputError(
    'invalid',
    `This file has no market variables for "${wanted}" risk.${suggest(wanted, risks)}`,
    place,
  );
}

const isEuroArea = (region: string): boolean => /^(europe|euro area|eurozone)$/i.test(region);
const currencyOf = (region: string): string | undefined => (isEuroArea(region) ? 'EUR' : countryOf(region)?.currency);

/** One entry for each currency: the euro area's own if there is one, and otherwise Germany's, or the first. */
function byCurrency(entries: readonly Entry[], pattern: RegExp): Map<string, Entry> {
  const rank = ({ region }: Entry): number => (isEuroArea(region) ? 0 : region === 'Germany' ? 1 : 2);
  const found = new Map<string, Entry>();
  for (const entry of entries.filter(({ variable }) => pattern.test(variable)).sort((a, b) => rank(a) - rank(b))) {
    const currency = currencyOf(entry.region);
    if (currency && !found.has(currency)) found.set(currency, entry);
  }
  return found;
}

const inPercent = (size: number): string => signed(size, '%', DIGITS);
const inBp = ({ size }: Entry): string => signed(100 * size, 'bp', DIGITS);

function rulesOf(entries: readonly Entry[]): SourcedRule[] {
  const prices = entries.filter(({ isRelative }) => isRelative);
  const points = entries.filter(({ isRelative }) => !isRelative);
  /** Places that the file lacks follow the United States, or else its first. */
  const byPlace = (where: Where, pattern: RegExp): SourcedRule[] => {
    const own = byCurrency(prices, pattern);
    const lead = own.get('USD') ?? [...own.values()].at(0);
    const ruleFor = (entry: Entry, currency?: string): SourcedRule => ({
      where: { ...where, ...(currency && { currency }) },
      shock: inPercent(entry.size),
      variables: [entry.name],
    });
    const others = where.kind === 'commodity' ? [] : [...own].filter(([, entry]) => entry !== lead);
    return lead ? [ruleFor(lead), ...others.map(([currency, entry]) => ruleFor(entry, currency))] : [];
  };
  const policy = byCurrency(points, /policy interest rate/i);
  const curves = [...byCurrency(points, /^long term interest rate/i)].map(([currency, long]): SourcedRule => {
    const short = policy.get(currency);
    const shock = short ? { '0Y': inBp(short), '10Y': inBp(long) } : inBp(long);
    return { where: { kind: 'rate', currency }, shock, variables: [...(short ? [short.name] : []), long.name] };
  });
  const realYields = [...byCurrency(points, /^long term real interest rate/i)].map(
    ([currency, entry]): SourcedRule => ({
      where: { kind: 'rate', currency, tags: { curve: 'real' } },
      shock: inBp(entry),
      variables: [entry.name],
    }),
  );
  // The file quotes each currency per dollar.
  const currencies = [...byCurrency(prices, /^exchange rate.*per US\$/i)]
    .filter(([currency]) => currency !== 'USD')
    .map(([currency, { name, size }]): SourcedRule => ({
      where: { kind: 'fx', currency, against: 'USD' },
      shock: inPercent(100 / (1 + size / 100) - 100),
      variables: [name],
    }));
  return [
    ...byPlace({ kind: 'equity' }, /^equity prices/i),
    ...curves,
    ...realYields,
    ...currencies,
    ...byPlace({ kind: 'commodity', tags: { commodity: 'oil' } }, /^oil price/i),
    ...byPlace({ kind: 'commodity', tags: { commodity: 'natural gas' } }, /^gas price/i),
    ...byPlace({ kind: 'property' }, /^house prices/i),
  ];
}

export function readNgfs(sheet: Sheet, options: { model?: string; risk?: string }, warn: Warn): ScenarioSource {
  const place = placeOf(sheet);
  const all = linesOf(sheet);
  const years = sheet.rows[0].flatMap((cell, column) =>
    /^\d{4}$/.test(textOf(cell)) ? [{ year: Number(cell), column }] : [],
  );
  years.sort((a, b) => a.year - b.year);
  if (!all.length || !years.length)
    throw new InputError(
      'no-scenario',
      'This file has no yearly differences from a baseline. Use the NGFS’s NiGEM file, which has its market variables.',
      place,
    );
  const model = chooseModel(all, options.model, place);
  const risk = chooseRisk(
    all.filter((line) => line.model === model),
    options.risk,
    place,
  );
  const lines = all.filter((line) => line.model === model && line.risk === risk);
  if (risk !== 'combined')
    warn(
      `These paths are of ${risk} risk alone${options.risk ? '' : ', since the file has no combined market variables'}.`,
    );
  const first = years[0].year;
  const scenarios = [...Map.groupBy(lines, ({ scenario }) => scenario)].flatMap(([name, own]) =>
    years.flatMap(({ year, column }): SourceScenario[] => {
      if (own.every(({ row }) => isMissing(sheet.rows[row][column]))) return [];
      const entries = own.map((line): Entry => {
        const cell = sheet.rows[line.row][column];
        const size = parseNumber(cell);
        if (size !== null) return { ...line, name: `${line.region}: ${line.variable}`, size };
        throw new InputError(
          'bad-number',
          `${quote(cell)} is not a number. Fill it in, or remove the row.`,
          placeOf(sheet, line.row, String(year)),
        );
      });
      const changeOf = ({ isRelative, size }: Entry): Change =>
        isRelative ? { kind: 'relative', fraction: size / 100 } : { kind: 'points', points: size };
      const about = {
        name: `${name}, ${year}`,
        narrative: `The NGFS’s ${name} scenario (${model}, ${risk} risk). Each year’s shocks are its differences from the baseline in that year.`,
        tags: ['NGFS'],
        horizon: { periods: 4 * (year - first + 1), frequency: 'quarterly' as const },
        origin: { kind: 'file' as const, description: sheet.file },
      };
      const period = { path: name, label: String(year), period: year - first + 1, frequency: 'yearly' as const };
      return [
        {
          about,
          period,
          changes: new Map(entries.map((entry) => [entry.name, changeOf(entry)])),
          rules: rulesOf(entries),
        },
      ];
    }),
  );
  const units = [
    `Read ${model}, ${risk} risk. “% difference” is a share of the level, and “Abs. difference” is in points.`,
  ];
  return { format: 'ngfs', scenarios, warnings: [], accounts: [{ place, rows: lines.length, left: [], units }] };
}
