// Coupon dates and accrued interest. Coupons count back from maturity, unadjusted, and settlement is the valuation date.
// The day counts are those of the 2006 ISDA Definitions, section 4.16: act/act is ICMA's, and 30/360 the bond basis.
import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { isoToDay, lastDayOfMonth } from '../../market/calendar.ts';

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

function monthsBefore(end: CalendarDate, months: number): CalendarDate {
  const month = end.month - months;
  const [before, last] = [0, 1].map((next) => lastDayOfMonth(Math.floor(month / 12), (month % 12) + next));
  const dayOfMonth = Math.min(end.dayOfMonth, last - before);
  return { month, dayOfMonth, day: before + dayOfMonth };
}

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

/** `maturity` is a date, or a number of years. */
export function scheduleOf(
  maturity: string | number,
  frequency: number,
  dayCount: DayCount,
  asOf: string | null,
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
  for (let end = last, k = 1; end.day > today.day; k++) {
    const start = monthsBefore(last, (12 * k) / frequency);
    schedule.years.push((end.day - today.day) / DAYS_IN_YEAR);
    schedule.fractions.push(yearFraction(dayCount, frequency, start, end, end));
    if (start.day <= today.day) schedule.accrued = yearFraction(dayCount, frequency, start, today, end);
    end = start;
  }
  schedule.years.reverse();
  schedule.fractions.reverse();
  return schedule;
}
