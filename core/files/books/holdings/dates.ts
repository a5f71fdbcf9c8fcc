// The holdings' date, and each row's maturity and other dates.
import { listNames } from '../../../errors.ts';
import { dayToIso, isoToDay } from '../../../market/calendar.ts';
import type { Field } from '../../../market/vocabulary/columns.ts';
import { DATE_IN_TITLE } from '../../../market/vocabulary/terms.ts';
import { tenorYears } from '../../../market/vocabulary/tenors.ts';
import { plural } from '../../../present/format.ts';
import { readDays } from '../../read/date-column.ts';
import { parseDate } from '../../read/dates.ts';
import { quantileOf } from './figures.ts';
import { firstKnown, isDebt, isKnown, type Row } from './rows.ts';
import type { HoldingsTable } from './table.ts';

/** An ISO date, or a number of years from the valuation date. */
export type When = string | number;

export const DAYS_A_YEAR = 365.25;
/** A maturity is in the future, so two digits are a year of this century. */
const FIRST_YEAR = 2000;
type DateField = Extract<Field, 'maturity' | 'reset' | 'callDate' | 'start' | 'date'>;

export interface Dates {
  /** The date that the file or the user gives for the holdings. */
  asOf?: string;
  /** The best guess at that date, where there is any. */
  reference?: string;
  of(row: Row, field: DateField): When | undefined;
  /** From `reference`; NaN for a date where there is none. */
  yearsTo(when: When | undefined): number;
}

/** The same day of the month, or the month's last. */
export function addMonths(iso: string, months: number): string {
  const [year, month, day] = iso.split('-').map(Number);
  const last = new Date(Date.UTC(year, month + months, 0));
  return dayToIso(isoToDay(last.toISOString().slice(0, 10)) - Math.max(0, last.getUTCDate() - day));
}

const DATE_AT_START =
  /^(\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d?[ ./-]*\p{L}+[ ./,-]*\d{2,4}|\p{L}+[ .-]*\d\d?[ ,-]+\d{4}|\d{8})/u;

/** The date in a title such as "Fund Holdings as of, Apr 06, 2023". One that can be read both ways is not used. */
function dateInTitles({ records, options }: HoldingsTable): string | undefined {
  for (const cells of records.titles) {
    const after = DATE_IN_TITLE.exec(cells.join(' '))?.[1].replace(/^\d\d?:\d\d ?([AP]M)? ?[A-Z]*,? /, '');
    const written = after && (DATE_AT_START.exec(after)?.[0] ?? after);
    if (!written) continue;
    const orders = options.dateOrder
      ? [options.dateOrder]
      : written.includes('.')
        ? (['day-first'] as const)
        : (['day-first', 'month-first'] as const);
    const days = new Set(orders.flatMap((dateOrder) => parseDate(written, { dateOrder }) ?? []));
    if (days.size === 1) return dayToIso([...days][0]);
  }
  return undefined;
}

const RANGE = /^\d\d?[/.]\d\d?[/.]\d{2,4} ?[-–] ?(?=\d)/;

const yearsIn = (text: string): number => (/^\d{4,}$/.test(text) ? NaN : tenorYears(text.replace(',', '.')));

function readColumn(table: HoldingsTable, rows: readonly Row[], field: DateField): Map<number, When> {
  const { records, options } = table;
  const textOf = (r: number): string => table.text(r, field);
  const filled = rows.map(({ r }) => r).filter((r) => /[1-9]/.test(textOf(r)) && !/^9999|9999$/.test(textOf(r)));
  const inYears = filled.filter((r) => yearsIn(textOf(r)) <= 150);
  const inMonths = /month/i.test(table.header(field));
  const found = new Map<number, When>(
    inYears.map((r) => [r, yearsIn(textOf(r)) / (inMonths && !/[a-z]/i.test(textOf(r)) ? 12 : 1)]),
  );
  if (inYears.length)
    table.note(
      `“${table.header(field)}” is counted from the valuation date, in ${inMonths ? 'months' : 'years'} unless it says.`,
    );
  const dated = filled.filter((r) => !found.has(r));
  if (!dated.length) return found;
  const style = {
    dateOrder: options.dateOrder,
    firstYear: options.firstYear ?? (field === 'start' ? 1970 : FIRST_YEAR),
  };
  const { column } = records.headings[table.at[field]];
  // A line that stands for several bonds may give a range of maturities, and is given its last.
  const ranges = dated.filter((r) => RANGE.test(textOf(r)));
  const sheet = ranges.length ? { ...records.sheet, rows: records.sheet.rows.slice() } : records.sheet;
  for (const r of ranges) sheet.rows[r] = sheet.rows[r].with(column, textOf(r).replace(RANGE, ''));
  if (ranges.length)
    table.warn(
      `${plural(ranges.length, 'row gives', 'rows give')} a range of dates under “${table.header(field)}”, and the last of each was used.`,
      { code: 'date-range' },
    );
  // Many rows share a date, and reading one is slow.
  const alike = [...Map.groupBy(dated, textOf).values()];
  const { days } = readDays(
    sheet,
    alike.map(([r]) => r),
    column,
    style,
    (text) => table.warn(text, { code: 'date-reading' }),
  );
  alike.forEach((own, k) => {
    const date = dayToIso(days[k]);
    for (const r of own) found.set(r, date);
  });
  return found;
}

/** The modified duration of a bond that pays half-yearly and has `years` to run. */
export function durationOf(years: number, coupon: number, rate: number): number {
  let value = 0;
  let weighted = 0;
  for (let t = years; t > 0; t -= 0.5) {
    const present = (coupon / 2 + Number(t === years)) * (1 + rate / 2) ** (-2 * t);
    value += present;
    weighted += t * present;
  }
  return weighted / value / (1 + rate / 2);
}

/**
 * The date on which the shortest bonds have the durations that the file gives them. Calls and resets shorten some, so it
 * is accepted only where most of the bonds agree.
 */
export function impliedDate(
  table: HoldingsTable,
  rows: readonly Row[],
  dates: Dates,
  couponOf: (row: Row) => number,
): string | undefined {
  const field = table.has('modifiedDuration') ? 'modifiedDuration' : 'duration';
  const bonds = rows.flatMap((row) => {
    const maturity = dates.of(row, 'maturity');
    const usable =
      row.type === 'bond' && typeof maturity === 'string' && table.number(row.r, field) > 0 && isKnown(couponOf(row));
    return usable ? [{ row, day: isoToDay(maturity) }] : [];
  });
  const shortest = bonds.sort((a, b) => a.day - b.day).slice(0, Math.max(8, Math.min(100, bonds.length / 4)));
  const days = shortest.map(({ row, day }) => {
    const coupon = couponOf(row);
    const price = row.price / 100;
    const rateAt = (years: number): number =>
      firstKnown(table.rate(row.r, 'yield', 0.3), (coupon + (1 - price) / years) / (0.4 + 0.6 * price), coupon);
    const stated = table.number(row.r, field);
    let years = stated;
    for (let step = 0; step < 30 && years < 60; step++) years += stated - durationOf(years, coupon, rateAt(years));
    return day - years * DAYS_A_YEAR;
  });
  const spread = quantileOf(days, 0.75) - quantileOf(days, 0.25);
  return days.length >= 5 && spread <= 15 ? dayToIso(Math.round(quantileOf(days, 0.5))) : undefined;
}

/** A year of two digits is in the next century if the bond's duration is longer than it would otherwise have to run. */
function correctCenturies(
  table: HoldingsTable,
  rows: readonly Row[],
  maturities: Map<number, When>,
  asOf?: string,
  valuedOn?: string,
): void {
  const durationIn = ({ r }: Row): number =>
    firstKnown(table.number(r, 'modifiedDuration'), table.number(r, 'duration'));
  const dated = rows.filter((row) => isDebt(row) && typeof maturities.get(row.r) === 'string');
  const dayOf = ({ r }: Row): number => isoToDay(maturities.get(r) as string);
  const byShortBonds = quantileOf(
    dated.filter((row) => durationIn(row) < 6).map((row) => dayOf(row) - durationIn(row) * DAYS_A_YEAR),
    0.25,
  );
  const today = firstKnown(asOf ? isoToDay(asOf) : NaN, byShortBonds, valuedOn ? isoToDay(valuedOn) : NaN);
  const yearsLeft = (row: Row): number => (dayOf(row) - today) / DAYS_A_YEAR;
  const othersAreLive = quantileOf(dated.map(yearsLeft), 0.75) > 0 || quantileOf(dated.map(yearsLeft), 1) > 0;
  const late = dated.filter((row) => {
    if (table.options.firstYear || /\d{4}/.test(table.text(row.r, 'maturity'))) return false;
    if (isKnown(durationIn(row))) return durationIn(row) > 8 && durationIn(row) > yearsLeft(row) + 3;
    const inName = row.words.includes(String(Number(dayToIso(dayOf(row)).slice(0, 4)) + 100));
    return inName || (yearsLeft(row) < -2 && !(row.price < 30) && (!!asOf || othersAreLive));
  });
  for (const { r } of late) maturities.set(r, addMonths(maturities.get(r) as string, 1200));
  if (!late.length) return;
  const positions = late.map(({ label }) => label);
  table.warn(
    `The maturities of ${listNames(positions, 3)} have years of two digits, and were read as in the next century, since they could not have their values or durations otherwise. If that is wrong, write the years in full.`,
    { code: 'next-century', severity: 'low', positions },
  );
}

/** `valuedOn` is the market's date, which stands in where the file has none. */
export function readDates(table: HoldingsTable, rows: readonly Row[], valuedOn?: string): Dates {
  const hasTerms = rows.filter(({ type }) => !['share', 'fund', 'cash', 'excluded'].includes(type));
  const columns = new Map<DateField, Map<number, When>>();
  const columnOf = (field: DateField): Map<number, When> => {
    if (!columns.has(field)) columns.set(field, table.has(field) ? readColumn(table, hasTerms, field) : new Map());
    return columns.get(field) as Map<number, When>;
  };
  const written = new Set(rows.map(({ r }) => table.text(r, 'date')).filter(Boolean));
  const inColumn = written.size === 1 ? parseDate([...written][0], table.options) : null;
  const asOf = table.settings.asOf ?? dateInTitles(table) ?? (inColumn === null ? undefined : dayToIso(inColumn));
  if (written.size > 1 && !/^(date|datum|fecha)$/i.test(table.header('date')))
    table.warn(
      `“${table.header('date')}” has ${written.size} dates, and the rows of all of them were added up. Keep one date’s rows.`,
      { code: 'several-dates', severity: 'high' },
    );
  correctCenturies(table, rows, columnOf('maturity'), asOf, valuedOn);
  const dates: Dates = {
    asOf,
    reference: asOf ?? valuedOn,
    of: ({ r }, field) => columnOf(field).get(r),
    yearsTo(when) {
      if (typeof when !== 'string') return when ?? NaN;
      return dates.reference ? (isoToDay(when) - isoToDay(dates.reference)) / DAYS_A_YEAR : NaN;
    },
  };
  return dates;
}
