// The Federal Reserve's supervisory scenario tables: each quarter becomes a scenario, measured from the last actual one.
import { InputError } from '../../errors.ts';
import type { Change, ScenarioSource, SourceScenario } from './source.ts';
import { numberAt, placeOf, type Sheet, textAt } from './sheet.ts';

interface Quarter {
  scenario: string;
  /** Counted from year 0. */
  index: number;
  file: string;
  values: Map<string, number>;
}

const headerRow = (sheet: Sheet): number =>
  sheet.rows.findIndex((_, r) => /^scenario name$/i.test(textAt(sheet, r, 0)) && /^date$/i.test(textAt(sheet, r, 1)));
export const isFed = (sheet: Sheet): boolean => headerRow(sheet) >= 0;

const labelOf = (index: number): string => `${Math.floor(index / 4)} Q${(index % 4) + 1}`;

function readQuarters(sheet: Sheet): Quarter[] {
  const top = headerRow(sheet);
  const variables = sheet.rows[top].map((_, c) => textAt(sheet, top, c));
  return sheet.rows.flatMap((_, r) => {
    if (r <= top || !textAt(sheet, r, 0)) return [];
    const date = textAt(sheet, r, 1);
    const [year, quarter] = [/\b\d{4}/.exec(date)?.[0], /Q([1-4])/i.exec(date)?.[1]];
    if (!year || !quarter)
      throw new InputError('bad-date', `"${date}" is not a quarter. Write it as 2025 Q1.`, placeOf(sheet, r));
    const values = variables.flatMap((variable, c) => {
      const value = c < 2 || !variable ? null : numberAt(sheet, r, c);
      return value === null ? [] : [[variable, value] as const];
    });
    return [
      {
        scenario: textAt(sheet, r, 0),
        index: Number(year) * 4 + Number(quarter) - 1,
        file: sheet.file,
        values: new Map(values),
      },
    ];
  });
}

/** `path` holds the variable from the first projected quarter to this one. */
function changeOf(variable: string, base: number, path: number[]): Change {
  const now = path[path.length - 1];
  if (/growth|inflation/i.test(variable)) {
    return {
      kind: 'growth',
      rate: now,
      points: now - base,
      fraction: path.reduce((level, rate) => level * (1 + rate / 100) ** 0.25, 1) - 1,
    };
  }
  return /index|level|exchange/i.test(variable)
    ? { kind: 'relative', fraction: now / base - 1 }
    : { kind: 'points', points: now - base };
}

export function readFed(sheets: readonly Sheet[]): ScenarioSource {
  const quarters = sheets.flatMap(readQuarters);
  const isActual = ({ scenario }: Quarter): boolean => /^actual$/i.test(scenario);
  const projected = Map.groupBy(
    quarters.filter((quarter) => !isActual(quarter)),
    ({ scenario }) => scenario,
  );
  if (!projected.size)
    throw new InputError(
      'no-scenario',
      'These files hold only history. Add a scenario’s file, such as the severely adverse one.',
      sheets[0].file,
    );
  const scenarios = [...projected].flatMap(([name, own]) => {
    const start = Math.min(...own.map(({ index }) => index)) - 1;
    const valueIn = (among: Quarter[], index: number, variable: string, advice: string): number => {
      const found = new Set(
        among.flatMap((quarter) => (quarter.index === index ? (quarter.values.get(variable) ?? []) : [])),
      );
      if (found.size === 1) return [...found][0];
      const message = found.size
        ? `The files disagree on "${variable}" in ${labelOf(index)}. Import one year’s files at a time.`
        : `There is no value of "${variable}" for ${labelOf(index)}. ${advice}`;
      throw new InputError('incomplete', message, own.find(({ values }) => values.has(variable))?.file);
    };
    const variables = [...new Set(own.flatMap(({ values }) => [...values.keys()]))];
    const bases = variables.map((variable) =>
      valueIn(
        quarters.filter(isActual),
        start,
        variable,
        'Shocks are measured from that last actual quarter: add the matching historic file.',
      ),
    );
    const count = Math.max(...own.map(({ index }) => index)) - start;
    const paths = variables.map((variable) =>
      Array.from({ length: count }, (_, q) => valueIn(own, start + q + 1, variable, 'Fill it in.')),
    );
    const description = [...new Set(own.map(({ file }) => file))].join(', ');
    return Array.from({ length: count }, (_, q): SourceScenario => ({
      about: {
        name: `${name}, ${labelOf(start + q + 1)}`,
        narrative: `The Federal Reserve’s path, from ${labelOf(start)} to ${labelOf(start + q + 1)}.`,
        tags: ['Federal Reserve'],
        sets: [name],
        horizon: { periods: q + 1, frequency: 'quarterly' },
        origin: { kind: 'file', description },
      },
      changes: new Map(
        variables.map((variable, v) => [variable, changeOf(variable, bases[v], paths[v].slice(0, q + 1))]),
      ),
    }));
  });
  return { format: 'fed', scenarios, warnings: [] };
}
