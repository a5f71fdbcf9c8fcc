// The calendar of month-end updates. Dates are ISO strings, which sort as the days do.
import { isoToDay, lastDayOfMonth, periodOf } from '../../market/calendar.ts';

/** Months since a fixed origin. */
export const monthNumber = (date: string): number => periodOf(isoToDay(date), 'monthly');

/** The weekdays after `from`, up to and including `to`. It stops counting at `most`. */
function weekdaysAfter(from: number, to: number, most = 5): number {
  let count = 0;
  // Day 0 was a Thursday, so remainders 2 and 3 are Saturday and Sunday.
  for (let day = from + 1; day <= to && count < most; day++) count += Number(![2, 3].includes(((day % 7) + 7) % 7));
  return count;
}

/** Whether prices up to `priced` can value holdings of `date`: those of a Sunday take Friday's prices. */
export const covers = (priced: string, date: string): boolean => weekdaysAfter(isoToDay(priced), isoToDay(date)) === 0;

/** One weekday may follow, since a month can end on a holiday. */
export function isMonthEnd(date: string): boolean {
  const end = lastDayOfMonth(Number(date.slice(0, 4)), Number(date.slice(5, 7)));
  return weekdaysAfter(isoToDay(date), end) <= 1;
}

/** A desk downloads its prices a few days after the month has ended. */
const MAX_DAYS_LATE = 14;

/** Whether prices that run to `priced` are just a late download for the month that ended on `monthEnd`. */
export const isLateDownload = (monthEnd: string, priced: string): boolean =>
  isMonthEnd(monthEnd) &&
  monthNumber(priced) > monthNumber(monthEnd) &&
  isoToDay(priced) - isoToDay(monthEnd) <= MAX_DAYS_LATE;

/** The date that a change is measured from: the last in an earlier month, or else the last earlier one. */
export function previousMonthEnd(dates: readonly string[], date: string): string | null {
  const earlier = dates.filter((one) => one < date).sort();
  return earlier.findLast((one) => monthNumber(one) < monthNumber(date)) ?? earlier.at(-1) ?? null;
}
