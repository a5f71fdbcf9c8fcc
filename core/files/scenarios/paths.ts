// Supervisors' paths, such as the Federal Reserve's tables and the Bank of England's bank-capital workbook. Each
// projected period is measured from the last actual one.
import { InputError, listNames, type Warn } from '../../errors.ts';
import { dayToIso } from '../../market/calendar.ts';
import type { FileOptions } from '../../market/data/data-source.ts';
import { datedTables, type Period, readPeriods } from '../read/periods.ts';
import { keyOf, type Sheet } from '../read/sheet.ts';
import { unitIn } from '../read/units.ts';
import type { Change, ScenarioSource, SourceScenario } from './source.ts';

export const isFed = ({ rows }: Sheet): boolean =>
  rows
    .slice(0, 30)
    .some((row) => row.some((cell, c) => keyOf(cell) === 'scenario name' && keyOf(row[c + 1]) === 'date'));

export const hasProjections = (sheet: Sheet): boolean => datedTables(sheet).some(({ history }) => history);

/** Counted from year 0. */
const monthOf = ({ day }: Period): number =>
  12 * Number(dayToIso(day).slice(0, 4)) + Number(dayToIso(day).slice(5, 7)) - 1;

function labelOf(month: number, step: number): string {
  const year = Math.floor(month / 12);
  if (step === 12) return String(year);
  return step % 3
    ? `${year}-${String((month % 12) + 1).padStart(2, '0')}`
    : `${year} Q${Math.floor((month % 12) / 3) + 1}`;
}

/** By the months in a period. */
const PATH_FREQUENCIES = { 1: 'monthly', 3: 'quarterly', 12: 'yearly' } as const;

type Quote = 'growth' | 'volatility' | 'level' | 'percent' | 'bp';

/** The Federal Reserve names its levels, and the Bank of England its rates. A spread above 30 is in basis points. */
function quoteOf(variable: string, base: number, fed: boolean): Quote {
  if (/growth|inflation/i.test(variable)) return 'growth';
  if (/volatility|\bvix\b/i.test(variable)) return 'volatility';
  if (/index|level|exchange/i.test(variable)) return 'level';
  const measure = unitIn(variable)?.measure;
  if (measure === 'bp' || (!fed && !measure && /spread/i.test(variable) && base > 30)) return 'bp';
  const rate = /\brates?\b|yield|spread|unemployment|sonia|sofr|estr|ibor\b/i.test(variable);
  // The Bank gives lending and deposits as yearly growth, in percent.
  const flow = /lending|credit|deposits/i.test(variable) && Math.abs(base) < 30;
  return fed || measure || rate || flow ? 'percent' : 'level';
}

/** `path` holds the variable from the first projected period to this one, each `years` long. */
function changeOf(quote: Quote, base: number, path: number[], years: number): Change {
  const now = path[path.length - 1];
  // Volatility reverts to its mean: from a higher start it would reach the same peak, not the same multiple.
  if (quote === 'volatility') return { kind: 'shock', shock: `=${now}`, fraction: now / base - 1 };
  if (quote === 'level') return { kind: 'relative', fraction: now / base - 1 };
  if (quote !== 'growth') return { kind: 'points', points: (now - base) / (quote === 'bp' ? 100 : 1) };
  const fraction = path.reduce((level, rate) => level * (1 + rate / 100) ** years, 1) - 1;
  return { kind: 'growth', rate: now, points: now - base, fraction };
}

export function readPaths(sheets: readonly Sheet[], options: FileOptions, warn: Warn): ScenarioSource {
  const fed = sheets.every(isFed);
  const readings = sheets.map((sheet) => {
    const tables = datedTables(sheet, options);
    if (tables.length) return readPeriods(tables, options, warn);
    throw new InputError('bad-date', 'No row has a date and numbers. Write quarters as 2025 Q1.', sheet.file);
  });
  const periods = readings.flatMap((reading) => reading.periods);
  const actual = periods.filter((period) => period.actual);
  const projected = Map.groupBy(
    periods.filter((period) => !period.actual),
    ({ scenario }) => scenario || 'Stress path',
  );
  if (!projected.size)
    throw new InputError(
      'no-scenario',
      'These files hold only history. Add a scenario’s file, such as the severely adverse one.',
      sheets[0].file,
    );
  const quotes = new Map<string, Quote>();
  const scenarios = [...projected].flatMap(([name, own]) => {
    const months = [...new Set(own.map(monthOf))].sort((a, b) => a - b);
    const step = fed
      ? 3
      : months[0] -
        actual.map(monthOf).reduce((last, month) => (month < months[0] ? Math.max(last, month) : last), months[0] - 12);
    const start = months[0] - step;
    const [before, after] = [actual, own].map((among) => Map.groupBy(among, monthOf));
    const valueIn = (month: number, variable: string): number => {
      const among = (month === start ? before : after).get(month) ?? [];
      const found = new Set(among.flatMap(({ values }) => values.get(variable) ?? []));
      if (found.size === 1) return [...found][0];
      const advice =
        month === start
          ? `Shocks are measured from that last actual period: ${fed ? 'add the matching historic file' : 'fill it in'}.`
          : 'Fill it in.';
      const message = found.size
        ? `There are several values of "${variable}" for ${labelOf(month, step)}. Import one year’s files at a time, or set "sheet".`
        : `There is no value of "${variable}" for ${labelOf(month, step)}. ${advice}`;
      throw new InputError('incomplete', message, own.find(({ values }) => values.has(variable))?.file);
    };
    const variables = [...new Set(own.flatMap(({ values }) => [...values.keys()]))];
    const bases = variables.map((variable) => valueIn(start, variable));
    variables.forEach((variable, v) => quotes.set(variable, quoteOf(variable, bases[v], fed)));
    const count = Math.ceil((months[months.length - 1] - start) / step);
    const periodsOf = (variable: string): number => {
      const last = months.findLast((month) => after.get(month)?.some(({ values }) => values.has(variable))) as number;
      // In the Federal Reserve's tables no series ends early, so an empty cell there is damage.
      if (fed || last === months.at(-1)) return count;
      warn(
        `"${variable}" ends in ${labelOf(last, step)}, so the later periods of "${name}" do not use it. If the book depends on it, fill it in.`,
      );
      return Math.ceil((last - start) / step);
    };
    const paths = variables.map((variable) =>
      Array.from({ length: periodsOf(variable) }, (_, q) => valueIn(start + (q + 1) * step, variable)),
    );
    const description = [...new Set(own.map(({ file }) => file))].join(', ');
    return Array.from({ length: count }, (_, q): SourceScenario => {
      const span = (q + 1) * step;
      const label = labelOf(start + (q + 1) * step, step);
      return {
        about: {
          name: `${name}, ${label}`,
          narrative: `${fed ? 'The Federal Reserve’s' : 'The projected'} path, from ${labelOf(start, step)} to ${label}.`,
          tags: fed ? ['Federal Reserve'] : [],
          sets: [name],
          horizon: step % 3 ? { periods: span, frequency: 'monthly' } : { periods: span / 3, frequency: 'quarterly' },
          origin: { kind: 'file', description },
        },
        period:
          step === 1 || step === 3 || step === 12
            ? { path: name, label, period: q + 1, frequency: PATH_FREQUENCIES[step] }
            : { path: name, label, period: span, frequency: 'monthly' },
        changes: new Map(
          variables.flatMap((variable, v): [string, Change][] =>
            q < paths[v].length
              ? [[variable, changeOf(quotes.get(variable) as Quote, bases[v], paths[v].slice(0, q + 1), step / 12)]]
              : [],
          ),
        ),
      };
    });
  });
  const words = {
    growth: 'growth rates',
    volatility: 'levels to reach',
    level: 'levels that move in proportion',
    percent: 'rates in percent',
    bp: 'basis points',
  };
  const accounts = readings.map(({ account }) => account);
  for (const [quote, entries] of Map.groupBy(quotes, ([, one]) => one))
    accounts.at(-1)?.units.push(
      `Taken as ${words[quote]}: ${listNames(
        entries.map(([variable]) => variable),
        3,
      )}.`,
    );
  return { format: fed ? 'fed' : 'path', scenarios, warnings: [], accounts };
}
