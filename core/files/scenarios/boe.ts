// The Bank of England's traded-risk workbook: a row for each risk factor, and a scenario for each liquidity horizon.
import { InputError } from '../../errors.ts';
import type { Frequency } from '../../market/calendar.ts';
import { placeOf, type Sheet } from '../read/sheet.ts';
import { numberColumns, textAt } from './sheet.ts';
import type { Change, ScenarioSource } from './source.ts';

const UNITS: Record<string, [frequency: Frequency, periods: number, word: string]> = {
  d: ['daily', 1, 'day'],
  w: ['weekly', 1, 'week'],
  m: ['monthly', 1, 'month'],
  y: ['monthly', 12, 'year'],
};

const columnOf = (sheet: Sheet, r: number, label: RegExp): number =>
  sheet.rows[r].findIndex((_, c) => label.test(textAt(sheet, r, c)));
const headerRow = (sheet: Sheet): number =>
  sheet.rows
    .slice(0, 30)
    .findIndex((_, r) => columnOf(sheet, r, /^risk factor$/i) >= 0 && columnOf(sheet, r, /liquidity horizon/i) >= 0);
export const isBoe = (sheet: Sheet): boolean => headerRow(sheet) >= 0;

/** The workbook states each asset class's measure in brackets under its name, over one or two rows. */
function measureOf(note: string, place: string): (value: number) => Change {
  if (/basis point/i.test(note)) return (bp) => ({ kind: 'points', points: bp / 100 });
  if (/absolute point/i.test(note)) return (fraction) => ({ kind: 'points', points: fraction * 100 });
  if (/percentage change/i.test(note)) return (fraction) => ({ kind: 'relative', fraction });
  throw new InputError(
    'no-measure',
    `"${note.trim()}" does not say whether its shocks are a percentage change or basis points. State that under the asset class.`,
    place,
  );
}

export function readBoe(sheet: Sheet): ScenarioSource {
  const top = headerRow(sheet);
  const [classColumn, factorColumn] = [columnOf(sheet, top, /^asset class$/i), columnOf(sheet, top, /^risk factor$/i)];
  if (sheet.separator)
    throw new InputError(
      'not-a-workbook',
      'Saved as text, percentages lose their scale. Import the Bank’s own XLSX file.',
      sheet.file,
    );
  const horizons = (sheet.rows[top + 1] ?? []).flatMap((_, c) => {
    const [, size, letter] = /^(\d+)\s*([dwmy])[a-z]*$/i.exec(textAt(sheet, top + 1, c)) ?? [];
    return size
      ? [{ c, size: Number(size), unit: UNITS[letter.toLowerCase()], changes: new Map<string, Change>() }]
      : [];
  });
  if (!horizons.length)
    throw new InputError(
      'no-horizon',
      'Expected liquidity horizons here, such as "1 d" and "1 y".',
      placeOf(sheet, top + 1),
    );

  const classes: { note: string; rows: number[] }[] = [];
  for (let r = top + 2; r < sheet.rows.length; r++) {
    const [label, factor, last] = [textAt(sheet, r, classColumn), textAt(sheet, r, factorColumn), classes.at(-1)];
    const continues = last && (!label || label.startsWith('(') || /\([^)]*$/.test(last.note));
    if (continues) last.note += ` ${label}`;
    else classes.push({ note: label, rows: [] });
    if (factor) classes[classes.length - 1].rows.push(r);
  }
  for (const { note, rows } of classes.filter(({ rows }) => rows.length)) {
    const measure = measureOf(note, placeOf(sheet, rows[0]));
    const numbers = numberColumns(
      sheet,
      top + 1,
      horizons.map(({ c }) => c),
      rows,
    );
    for (const [t, r] of rows.entries()) {
      for (const [h, { changes }] of horizons.entries()) {
        const [factor, value] = [textAt(sheet, r, factorColumn), numbers[h][t]];
        if (changes.has(factor))
          throw new InputError('duplicate', `"${factor}" is listed twice. Keep one.`, placeOf(sheet, r));
        if (!Number.isNaN(value)) changes.set(factor, measure(value));
      }
    }
  }
  const scenarios = horizons.map(({ size, unit: [frequency, periods, word], changes }) => ({
    about: {
      name: `Traded risk, ${size} ${word}${size > 1 ? 's' : ''}`,
      narrative: 'The Bank of England’s traded-risk shocks at this liquidity horizon.',
      tags: ['Bank of England'],
      sets: ['Traded risk'],
      horizon: { periods: size * periods, frequency },
      origin: { kind: 'file' as const, description: sheet.file },
    },
    changes,
  }));
  return { format: 'boe', scenarios, warnings: [] };
}
