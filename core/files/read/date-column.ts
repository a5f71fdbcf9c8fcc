// Which column holds the dates, and how the whole column is to be read.
import { InputError, suggest, type Warn } from '../../errors.ts';
import type { DateOrder, ReadOptions } from '../../market/data/data-source.ts';
import { extent } from '../../numerics/statistics.ts';
import { type DateStyle, FIRST_YEAR, isBareNumber, looksLikeDate, parseDate } from './dates.ts';
import { isValue } from './numbers.ts';
import { type Cell, columnLetter, keyOf, placeOf, quote, type Sheet, textOf } from './sheet.ts';

export const DATE_HEADER =
  /(^|[ _])(dates?|datum|fecha|datetime|timestamp)($|[ _])|^(data|day|week|month|quarter|year|time|period|time.period|yyyymm(dd)?|dt|日付|基準日|年月日)$/;

const SAMPLE_ROWS = 600;

export interface DateColumn {
  column: number;
  /** Its dates are bare numbers: `yyyymmdd`, `yyyymm`, years or serials. */
  bare: boolean;
}

export const holdsDate = (cell: Cell, { bare }: DateColumn): boolean =>
  looksLikeDate(cell) ||
  (isBareNumber(cell) && (bare || /^\d{5}$/.test(textOf(cell))) && parseDate(cell, { dateSystem: 1900 }) !== null);

/** Without a header that says so, bare numbers are dates only if they run in order, as prices do not. */
function runsLikeDates(cells: Cell[]): boolean {
  const days = cells.map((cell) =>
    /^(\d{8}|\d{6}|[2-5]\d{4})$/.test(textOf(cell)) ? parseDate(cell, { dateSystem: 1900 }) : null,
  );
  const steps = days.slice(1).map((day, t) => (day ?? NaN) - (days[t] ?? NaN));
  const share = (sign: number): number =>
    steps.filter((step) => sign * step >= 0 && sign * step < 100).length / steps.length;
  return Math.max(share(1), share(-1)) >= 0.8 && steps.some((step) => step);
}

export function findDateColumn(sheet: Sheet, chosen: ReadOptions['dateColumn']): DateColumn | null {
  if (chosen === false) return null;
  const rows = sheet.rows.slice(0, SAMPLE_ROWS).map((row) => row.slice(0, chosen ? undefined : 60));
  const width = Math.max(0, ...rows.map((row) => row.length));
  const valued = rows.filter((row) => row.some(isValue)).length;
  const columns = Array.from({ length: width }, (_, column) => {
    const cells = rows.map((row) => row[column]);
    const bare = cells.filter(isBareNumber);
    const above = cells.slice(0, 40).map(keyOf);
    return { column, above, bare, written: cells.filter(looksLikeDate).length };
  });
  if (chosen) {
    const found = columns.find(({ column, above }) =>
      [...above, `column ${columnLetter(column).toLowerCase()}`].includes(keyOf(chosen)),
    );
    if (found) return { column: found.column, bare: found.bare.length > found.written };
    const known = columns.flatMap(({ above }) => above.find(Boolean) ?? []);
    throw new InputError('no-column', `There is no date column "${chosen}".${suggest(chosen, known)}`, placeOf(sheet));
  }
  const first = columns.find(({ bare }) => bare.length >= valued / 2);
  const dated = columns.flatMap((entry) => {
    const { column, above, bare, written } = entry;
    const titled = above.some((text) => DATE_HEADER.test(text));
    if (written && written >= valued / 2) return [{ column, bare: false, rank: titled ? 0 : 1 }];
    const plausible = bare.filter(
      (cell) => /^\d{4}/.test(textOf(cell)) && parseDate(cell, { dateSystem: 1900 }) !== null,
    );
    if (!plausible.length || plausible.length < valued / 2) return [];
    const leads = entry === first && rows.every((row) => !row.slice(0, column).some(isValue)) && column < width - 1;
    return titled || (leads && runsLikeDates(bare)) ? [{ column, bare: true, rank: titled ? 2 : 3 }] : [];
  });
  return dated.sort((a, b) => a.rank - b.rank).at(0) ?? null;
}

/** Infinite where a cell is no date. */
function spanOf(days: (number | null)[]): number {
  const [first, last] = extent(days as number[]);
  return days.includes(null) ? Infinity : last - first;
}

function findOrder(
  sheet: Sheet,
  rows: readonly number[],
  cells: Cell[],
  style: DateStyle,
  warn: Warn,
): DateOrder | undefined {
  const open = cells.flatMap((cell, t) => (parseDate(cell, style) === null ? [t] : []));
  if (!open.length) return undefined;
  const [dayFirst, monthFirst, yearFirst] = (['day-first', 'month-first', 'year-first'] as const).map((dateOrder) =>
    open.map((t) => parseDate(cells[t], { ...style, dateOrder })),
  );
  const ask = (k: number, choices: string): never => {
    const message = `${quote(cells[open[k]])} can be read in more than one order, and no other date settles it. Set "dateOrder" to ${choices}.`;
    throw new InputError('date-order', message, placeOf(sheet, rows[open[k]]));
  };
  // Days taken for years scatter the dates over decades.
  if (spanOf(yearFirst) < Math.min(spanOf(dayFirst), spanOf(monthFirst)))
    ask(0, '"year-first", "day-first" or "month-first"');
  const lead = dayFirst.filter((day) => day !== null).length - monthFirst.filter((day) => day !== null).length;
  const differs = dayFirst.findIndex((day, k) => day !== monthFirst[k]);
  if (lead === 0 && differs >= 0) {
    if (!textOf(cells[open[differs]]).includes('.')) ask(differs, '"day-first" or "month-first"');
    warn(
      `${placeOf(sheet)}: dates such as ${quote(cells[open[differs]])} were read day first. If they are not, set "dateOrder".`,
    );
  }
  return lead < 0 ? 'month-first' : 'day-first';
}

/** The day of each of `rows`, and the style that was chosen or found. */
export function readDays(
  sheet: Sheet,
  rows: readonly number[],
  column: number,
  options: ReadOptions,
  warn: Warn,
): { days: Int32Array; style: DateStyle } {
  const cells = rows.map((r) => sheet.rows[r][column]);
  const style: DateStyle = { firstYear: options.firstYear, dateSystem: options.dateSystem };
  const serial = cells.find((cell) => /^(\d{5}([.,]\d+)?)$/.test(textOf(cell)));
  if (serial && !style.dateSystem) {
    style.dateSystem = sheet.dateSystem ?? 1900;
    if (!sheet.dateSystem)
      warn(
        `${placeOf(sheet)}: dates such as ${quote(serial)} were read as Excel serials from 1900. If they count from 1904, set "dateSystem".`,
      );
  }
  style.dateOrder = options.dateOrder ?? findOrder(sheet, rows, cells, style, warn);
  const days = Int32Array.from(cells, (cell, t) => {
    const day = parseDate(cell, style);
    if (day !== null) return day;
    const message = `${quote(cell)} is not a ${style.dateOrder ?? 'calendar'} date. Correct it${style.dateOrder ? ', or set "dateOrder"' : ''}.`;
    throw new InputError('bad-date', message, placeOf(sheet, rows[t]));
  });
  const leap = days.findIndex((day, t) => t > 0 && Math.abs(day - days[t - 1]) > 36_000);
  const short = (t: number): boolean => parseDate(cells[t], { ...style, firstYear: 1700 }) !== days[t];
  if (leap > 0 && !options.firstYear && short(leap)) {
    const message = `Two-digit years are read as ${FIRST_YEAR} to ${FIRST_YEAR + 99}, which makes ${quote(cells[leap])} jump a century. Set "firstYear" to the first year of the data.`;
    throw new InputError('century', message, placeOf(sheet, rows[leap]));
  }
  return { days, style };
}
