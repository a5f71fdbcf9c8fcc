// A desk's own path: a table of shocks with a column of periods or dates. Each period's shocks are measured from today.
// The rows are read as an ordinary table of shocks, with each period as a scenario, and are then put in their places.
import { InputError } from '../../errors.ts';
import { dayToIso } from '../../market/calendar.ts';
import type { PeriodPlace } from '../../scenarios/join-periods.ts';
import { MAX_PERIODS, type PathFrequency } from '../../scenarios/recipe.ts';
import { parseDate } from '../read/dates.ts';
import { isBlank, keyOf, placeOf, quote, type Sheet, textOf } from '../read/sheet.ts';
import { unitIn } from '../read/units.ts';
import { FACTOR } from './shock-layout.ts';

const WORDS: Record<string, PathFrequency | undefined> = {
  day: 'daily',
  week: 'weekly',
  month: 'monthly',
  quarter: 'quarterly',
  year: 'yearly',
};
const PERIOD_HEADER = /^(period|date|day|week|month|quarter|year)$/;
const HEADER_ROWS = 10;

interface Header {
  row: number;
  period: number;
  /** −1 where the table is a single path. */
  scenario: number;
}

function headerOf({ rows }: Sheet): Header | undefined {
  const row = rows
    .slice(0, HEADER_ROWS)
    .findIndex(
      (cells) =>
        cells.filter((cell) => textOf(cell)).length > 1 && cells.some((cell) => PERIOD_HEADER.test(keyOf(cell))),
    );
  if (row < 0) return undefined;
  const keys = rows[row].map(keyOf);
  const header = {
    row,
    period: keys.findIndex((key) => PERIOD_HEADER.test(key)),
    scenario: keys.findIndex((key) => /^scenario( name)?$/.test(key)),
  };
  // Beside names, a date that never changes only says when the table was made.
  const periods = new Set(
    rows
      .slice(row + 1)
      .map((cells) => textOf(cells[header.period]))
      .filter(Boolean),
  );
  const names = rows
    .slice(row + 1)
    .map((cells) => textOf(cells[header.scenario]))
    .filter(Boolean);
  return header.scenario >= 0 && (periods.size < 2 || new Set(names).size === names.length) ? undefined : header;
}

export const hasDatedShocks = (sheet: Sheet): boolean => !!headerOf(sheet);

/** Each label's period, from 1, and the length of a period. */
function readPeriods(
  labels: readonly string[],
  header: string,
  fault: (label: string, text: string) => never,
  asked?: PathFrequency,
): { numbers: number[]; frequency?: PathFrequency } {
  const counted = labels.map((label) => /^(q|quarter|m|month|y|year|w|week|d|day|t)?\s*\+?(\d{1,3})$/i.exec(label));
  if (counted.every(Boolean)) {
    const letter = counted[0]?.[1]?.[0].toLowerCase();
    const word = Object.keys(WORDS).find((one) => one[0] === letter) ?? header;
    return { numbers: counted.map((match) => Number(match?.[2])), frequency: asked ?? WORDS[word] };
  }
  const daysIn = (dateOrder: 'day-first' | 'month-first'): (number | null)[] =>
    labels.map((label) => parseDate(/^\d{4}$/.test(label) ? `${label}-12-31` : label, { dateOrder }));
  const readings = [daysIn('day-first'), daysIn('month-first')];
  const [days, other = days] = readings.filter((own): own is number[] => !own.includes(null));
  if (!days)
    fault(labels[readings[0].indexOf(null)], 'is not a period. Write 1, 2, 3, or 2026 Q1, or a date as 2026-03-31.');
  const doubtful = days.findIndex((day, i) => day !== other[i]);
  if (doubtful >= 0) fault(labels[doubtful], 'could have the day or the month first. Write dates as 2026-03-31.');
  const months = days.map((day) => 12 * Number(dayToIso(day).slice(0, 4)) + Number(dayToIso(day).slice(5, 7)));
  const byDay = new Set(months).size < new Set(days).size;
  const times = byDay ? days : months;
  const first = Math.min(...times);
  const lengths: [number, PathFrequency][] = byDay
    ? [
        [7, 'weekly'],
        [1, 'daily'],
      ]
    : [
        [12, 'yearly'],
        [3, 'quarterly'],
        [1, 'monthly'],
      ];
  const isQuarters = labels.every((label) => /Q[1-4]/i.test(label));
  const fitting = lengths.filter(([length]) => times.every((time) => (time - first) % length === 0));
  const [length, frequency] = fitting.find(([, own]) => own === (asked ?? (isQuarters && 'quarterly'))) ?? fitting[0];
  if (frequency !== 'daily') return { numbers: times.map((time) => (time - first) / length + 1), frequency };
  const ordered = [...new Set(days)].sort((a, b) => a - b);
  return { numbers: days.map((day) => ordered.indexOf(day) + 1), frequency };
}

/** The sheet as a table of scenarios, the place of each in its path by name, and what was assumed. */
export function asScenarioTable(
  sheet: Sheet,
  asked?: PathFrequency,
): { sheet: Sheet; places: Map<string, PeriodPlace>; notes: string[] } {
  const { row, period, scenario } = headerOf(sheet) as Header;
  const body = [...sheet.rows.keys()].filter((r) => r > row && !isBlank(sheet.rows[r]));
  const labels = body.map((r) => textOf(sheet.rows[r][period]));
  const fault = (label: string, text: string): never => {
    throw new InputError(
      'bad-path',
      `${quote(label)} ${text}`,
      placeOf(sheet, body[labels.indexOf(label)], textOf(sheet.rows[row][period])),
    );
  };
  const { numbers, frequency } = readPeriods(labels, keyOf(sheet.rows[row][period]), fault, asked);
  const isLong = sheet.rows[row].some((cell) => FACTOR.test(keyOf(cell)));
  const isShock = (c: number): boolean => c !== period && c !== scenario;
  // With no unit anywhere, a dated number is a level, as in any table of market data.
  const levelColumns = new Set(
    [...sheet.rows[row].keys()].filter(
      (c) =>
        !isLong &&
        isShock(c) &&
        !unitIn(textOf(sheet.rows[row][c])) &&
        body.every((r) => /^(-?[\d.]+)?$/.test(textOf(sheet.rows[r][c]))),
    ),
  );
  const places = new Map<string, PeriodPlace>();
  const rows = sheet.rows.map((cells, r) =>
    r === row ? ['Scenario', ...cells.filter((_, c) => isShock(c))] : r < row ? cells : [],
  );
  let gaps = 0;
  body.forEach((r, i) => {
    if (numbers[i] < 1 || numbers[i] > MAX_PERIODS)
      fault(
        labels[i],
        `is not among periods 1 to ${MAX_PERIODS}. Leave out today, from which every period is measured.`,
      );
    const cells = [...sheet.rows[row].keys()]
      .filter(isShock)
      .map((c) =>
        levelColumns.has(c) && textOf(sheet.rows[r][c]) ? `=${textOf(sheet.rows[r][c])}` : sheet.rows[r][c],
      );
    if (isBlank(cells)) return;
    if (!isLong && cells.some((cell) => !textOf(cell))) gaps++;
    const path = textOf(sheet.rows[r][scenario]) || sheet.file.replace(/\.\w+$/, '');
    const label = /^\d{1,3}$/.test(labels[i]) ? `Period ${labels[i]}` : labels[i];
    const name = `${path}, ${label}`;
    if (!isLong && places.has(name)) fault(labels[i], 'comes twice in one path. Remove one of its rows.');
    places.set(name, { path, label, period: numbers[i], frequency: frequency ?? 'quarterly' });
    rows[r] = [name, ...cells];
  });
  const notes = [
    !frequency &&
      'The table does not say how long a period is, so each is taken as a quarter. Set "frequency" to change that.',
    levelColumns.size > 0 &&
      'Columns of plain numbers are taken as levels to reach. For changes, write % or bp in the header or the cells.',
    gaps > 0 &&
      'In a period that has some shocks, an empty cell leaves its factor at today’s level. Only an empty row is interpolated.',
  ];
  return { sheet: { ...sheet, rows }, places, notes: notes.filter((note) => note !== false) };
}
