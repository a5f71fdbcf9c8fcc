// The Federal Reserve's supervisory scenario tables: each quarter becomes a scenario, measured from the last actual one.
import { InputError } from '../../errors.ts';
import type { Change, ScenarioSource, SourceScenario } from './source.ts';
import { placeOf, type Sheet } from '../read/sheet.ts';
import { checkWidths } from '../read/tables.ts';
import { numberColumns, textAt } from './sheet.ts';

interface Quarter {
  scenario: string;
  /** Counted from year 0. */
  index: number;
  file: string;
  values: Map<string, number>;
}

/** The row and column of the cell "Scenario Name", which has "Date" beside it. */
function cornerOf(sheet: Sheet): [top: number, left: number] | null {
  for (let r = 0; r < Math.min(30, sheet.rows.length); r++) {
    const c = sheet.rows[r].findIndex(
      (_, c) => /^scenario name$/i.test(textAt(sheet, r, c)) && /^date$/i.test(textAt(sheet, r, c + 1)),
    );
    if (c >= 0) return [r, c];
  }
  return null;
}
export const isFed = (sheet: Sheet): boolean => cornerOf(sheet) !== null;

const labelOf = (index: number): string => `${Math.floor(index / 4)} Q${(index % 4) + 1}`;

function readQuarters(sheet: Sheet): Quarter[] {
  const [top, left] = cornerOf(sheet) ?? [0, 0];
  const columns = sheet.rows[top].flatMap((_, c) => (c > left + 1 && textAt(sheet, top, c) ? [c] : []));
  // A note fills only its first cell.
  const rows = sheet.rows.flatMap((row, r) =>
    r > top && row.some((_, c) => c > left && textAt(sheet, r, c)) ? [r] : [],
  );
  checkWidths(sheet, [top], rows, () => {});
  const numbers = numberColumns(sheet, top, columns, rows);
  return rows.map((r, t) => {
    const date = textAt(sheet, r, left + 1);
    const [year, quarter] = [/\d{4}/.exec(date)?.[0], /Q([1-4])/i.exec(date)?.[1]];
    if (!year || !quarter)
      throw new InputError('bad-date', `"${date}" is not a quarter. Write it as 2025 Q1.`, placeOf(sheet, r));
    const values = columns.flatMap((c, k) =>
      Number.isNaN(numbers[k][t]) ? [] : [[textAt(sheet, top, c), numbers[k][t]] as const],
    );
    return {
      scenario: textAt(sheet, r, left),
      index: Number(year) * 4 + Number(quarter) - 1,
      file: sheet.file,
      values: new Map(values),
    };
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
