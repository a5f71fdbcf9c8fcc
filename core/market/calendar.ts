// A day is a count from 1970-01-01. Only UTC arithmetic is used, so no result depends on the time zone.
import { z } from 'zod';

export const frequencySchema = z.enum(['daily', 'weekly', 'monthly', 'quarterly']);
export type Frequency = z.output<typeof frequencySchema>;

const DAY_MS = 86_400_000;

/** Null when there is no such date. `month` runs from 1. */
export function dayOf(year: number, month: number, day: number): number | null {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() / DAY_MS : null;
}

export const lastDayOfMonth = (year: number, month: number): number => Date.UTC(year, month, 0) / DAY_MS;
export const isoToDay = (iso: string): number => Date.parse(`${iso}T00:00:00Z`) / DAY_MS;
export const dayToIso = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);

/** A number shared by all days of one day, ISO week, month or quarter. */
export function periodOf(day: number, frequency: Frequency): number {
  if (frequency === 'daily') return day;
  // Day 0 was a Thursday, and ISO weeks start on Monday.
  if (frequency === 'weekly') return Math.floor((day + 3) / 7);
  const date = new Date(day * DAY_MS);
  const month = date.getUTCFullYear() * 12 + date.getUTCMonth();
  return frequency === 'monthly' ? month : Math.floor(month / 3);
}

export const CALENDAR_DAYS: Record<Frequency, number> = { daily: 1.4, weekly: 7, monthly: 30.44, quarterly: 91.3 };

const stepsOf = (days: ArrayLike<number>): Int32Array =>
  Int32Array.from({ length: Math.max(0, days.length - 1) }, (_, t) => days[t + 1] - days[t]);

/** The median number of days from one date to the next. */
export const usualStep = (days: ArrayLike<number>): number => stepsOf(days).sort()[(days.length - 2) >> 1];

/** The frequency whose period is nearest to the usual step; null beyond quarters, and for a single date. */
export function naturalFrequency(days: ArrayLike<number>): Frequency | null {
  const step = usualStep(days);
  return step < 5 ? 'daily' : step < 20 ? 'weekly' : step < 60 ? 'monthly' : step < 140 ? 'quarterly' : null;
}

export const PERIOD_WORDS: Record<Frequency, string> = {
  daily: 'day',
  weekly: 'week',
  monthly: 'month',
  quarterly: 'quarter',
};

/** Holidays close a market for up to 10 days, and a rare run of them for up to 14. */
const HOLIDAY_DAYS = 10;
const CLOSURE_DAYS = 14;

const MIN_REGULAR = 10;

/** Steps between dates, each by the position in `days` of the date that ends it. */
export interface Spacing {
  /** A period or so is missing: over 1.5 times the normal step. */
  gaps: number[];
  /** No single period's move: over 2.5 times the normal step, or one of a run of weekly or monthly rows among days. */
  holes: number[];
  /** The longest step, in days, that is neither. */
  regular: number;
}

/**
 * The normal step is the shortest that a tenth of the dates keep to, so a file that turns from monthly to daily is
 * daily. At a frequency other than daily, steps are counted in its periods.
 */
export function spacingOf(days: ArrayLike<number>, frequency: Frequency = 'daily'): Spacing {
  const daily = frequency === 'daily';
  const steps = stepsOf(daily ? days : Int32Array.from(days, (day) => periodOf(day, frequency)));
  const normal = steps.toSorted()[Math.floor(steps.length / 10)] ?? 1;
  const [gap, hole] = daily ? [HOLIDAY_DAYS, CLOSURE_DAYS] : [0, 0];
  const sparse = (t: number): boolean => daily && normal <= 2 && steps[t] >= 5;
  const inSparseRun = (t: number): boolean =>
    sparse(t) && [-3, -2, -1, 0].some((start) => [0, 1, 2, 3].every((k) => sparse(t + start + k)));
  const spacing: Spacing = { gaps: [], holes: [], regular: Math.max(gap, 1.5 * normal) };
  steps.forEach((step, t) => {
    if (step > Math.max(hole, 2.5 * normal) || inSparseRun(t)) spacing.holes.push(t + 1);
    else if (step > spacing.regular) spacing.gaps.push(t + 1);
  });
  // A few scattered dates show no normal step to judge the others by.
  if (steps.length - spacing.holes.length < MIN_REGULAR)
    [spacing.gaps, spacing.holes] = [[...spacing.gaps, ...spacing.holes].sort((a, b) => a - b), []];
  return daily ? spacing : { ...spacing, regular: spacing.regular * CALENDAR_DAYS[frequency] };
}

/** The positions in `days` that come long after the day before. */
export function longGaps(days: ArrayLike<number>): number[] {
  const { gaps, holes } = spacingOf(days);
  return [...gaps, ...holes].sort((a, b) => a - b);
}

/** How many weekdays the period of `day` has up to and including it, and how many in all. */
export function weekdaysIn(day: number, frequency: Frequency): { passed: number; all: number } {
  const period = periodOf(day, frequency);
  const count = (start: number, step: number): number => {
    let weekdays = 0;
    for (let at = start; periodOf(at, frequency) === period; at += step) if ((((at + 3) % 7) + 7) % 7 < 5) weekdays++;
    return weekdays;
  };
  const passed = count(day, -1);
  return { passed, all: passed + count(day + 1, 1) };
}
