// Coupon dates and accrued interest. Coupons count back from maturity, unadjusted, and settlement is the valuation date.
// The day counts are those of the 2006 ISDA Definitions, section 4.16: act/act is ICMA's, and 30/360 the bond basis.
import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { dayToIso, isoToDay, lastDayOfMonth } from '../../market/calendar.ts';

export const dayCountSchema = z.enum(['act/act', '30/360', 'act/360', 'act/365']);
export type DayCount = z.output<typeof dayCountSchema>;

export const DAYS_IN_YEAR = 365.25;
export const MAX_YEARS = 150;

/** The coupon periods that end after the valuation date, in order. All are empty once it has matured. */
export interface Schedule {
  /** From the valuation date to each period's end, as days over 365.25. */
  years: number[];
  /** Each period's length in years, by the day count. */
  fractions: number[];
  /** The part of the first that has passed, likewise. */
  accrued: number;
}

interface CalendarDate {
  /** Months from year 0. */
  month: number;
  dayOfMonth: number;
  day: number;
}

function dateOf(iso: string): CalendarDate {
  const [year, month, dayOfMonth] = iso.split('-').map(Number);
  return { month: 12 * year + month - 1, dayOfMonth, day: isoToDay(iso) };
}

const monthEnds = new Float64Array(12 * 10_001);

/** The last day of the month before `month`. */
const endBefore = (month: number): number => (monthEnds[month] ||= lastDayOfMonth(Math.floor(month / 12), month % 12));

const isMonthEnd = ({ month, day }: CalendarDate): boolean => day === endBefore(month + 1);

/** That day of the month, or its last day if it is shorter. */
function dayIn(month: number, wanted: number): CalendarDate {
  const before = endBefore(month);
  const dayOfMonth = Math.min(wanted, endBefore(month + 1) - before);
  return { month, dayOfMonth, day: before + dayOfMonth };
}

/** The same day so many months later. From a month's last day, it is that month's last day. */
export function monthsAfter(iso: string, months: number): string {
  const date = dateOf(iso);
  return dayToIso(dayIn(date.month + months, isMonthEnd(date) ? 31 : date.dayOfMonth).day);
}

/** A time in years as a whole number of days, or −1 where it is not one. */
export function wholeDays(years: number): number {
  const days = Math.round(years * DAYS_IN_YEAR);
  return days / DAYS_IN_YEAR === years ? days : -1;
}

/** Whether a bond of this maturity pays on month ends where it would otherwise pay earlier in a longer month. */
export const endsShortMonth = (maturity: string | number): boolean =>
  typeof maturity === 'string' && !maturity.endsWith('-31') && isMonthEnd(dateOf(maturity));

/** From `start` to `to`, within the coupon period that ends on `end`. */
function yearFraction(
  dayCount: DayCount,
  frequency: number,
  start: CalendarDate,
  to: CalendarDate,
  end: CalendarDate,
): number {
  if (dayCount === 'act/act') return (to.day - start.day) / (end.day - start.day) / frequency;
  if (dayCount !== '30/360') return (to.day - start.day) / (dayCount === 'act/360' ? 360 : 365);
  const first = Math.min(start.dayOfMonth, 30);
  return (30 * (to.month - start.month) + (first === 30 ? Math.min(to.dayOfMonth, 30) : to.dayOfMonth) - first) / 360;
}

/** Years from the valuation date to a date. */
export function yearsTo(date: string, asOf: string | null): number {
  if (asOf === null)
    throw new InputError('no-dates', 'It has a date, so the book needs a valuation date. Set the history’s "asOf".');
  const years = (isoToDay(date) - isoToDay(asOf)) / DAYS_IN_YEAR;
  if (years <= MAX_YEARS) return years;
  throw new InputError('too-large', `${date} is over ${MAX_YEARS} years away, which is the limit. Correct the date.`);
}

/** Years from the valuation date to a date, or the number of years that was given. */
export const yearsUntil = (when: string | number, asOf: string | null): number =>
  typeof when === 'number' ? when : yearsTo(when, asOf);

/** A date as it stands `years` later: a date is unchanged, and a number of years is that much smaller. */
export const later = (when: string | number, years: number): string | number =>
  typeof when === 'number' ? when - years : when;

/** `maturity` is a date, or a number of years. With `monthEnd`, a maturity on a month's last day pays on month ends. */
export function scheduleOf(
  maturity: string | number,
  frequency: number,
  dayCount: DayCount,
  asOf: string | null,
  monthEnd = false,
): Schedule {
  if (typeof maturity === 'number') {
    const count = Math.max(1, Math.ceil(maturity * frequency - 1e-9));
    const years = Array.from({ length: count }, (_, k) => maturity - (count - 1 - k) / frequency);
    return { years, fractions: years.map(() => 1 / frequency), accrued: Math.max(0, 1 / frequency - years[0]) };
  }
  const schedule: Schedule = { years: [], fractions: [], accrued: 0 };
  if (yearsTo(maturity, asOf) <= 0) return schedule;
  const last = dateOf(maturity);
  const today = dateOf(asOf as string);
  const dayOfMonth = monthEnd && isMonthEnd(last) ? 31 : last.dayOfMonth;
  for (let end = last, k = 1; end.day > today.day; k++) {
    const start = dayIn(last.month - (12 * k) / frequency, dayOfMonth);
    schedule.years.push((end.day - today.day) / DAYS_IN_YEAR);
    schedule.fractions.push(yearFraction(dayCount, frequency, start, end, end));
    if (start.day <= today.day) schedule.accrued = yearFraction(dayCount, frequency, start, today, end);
    end = start;
  }
  schedule.years.reverse();
  schedule.fractions.reverse();
  return schedule;
}
