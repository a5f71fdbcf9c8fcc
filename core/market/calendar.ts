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

/** The positions in `days` that come long after the day before: over 10 days, and over 2.5 times the usual step. */
export function longGaps(days: ArrayLike<number>): number[] {
  const [steps, longest] = [stepsOf(days), Math.max(10, 2.5 * usualStep(days))];
  return [...steps.keys()].filter((t) => steps[t] > longest).map((t) => t + 1);
}
