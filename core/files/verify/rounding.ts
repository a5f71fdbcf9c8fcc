// Processors and maths libraries differ in their last digits. This tells such rounding from a change.
import type { Outcome } from '../../analyses/execute.ts';
import { present } from '../../present/index.ts';
import { cellText } from '../../present/table.ts';
import { type Difference, largestIn } from '../differences.ts';

/** Of a number itself, this much is always rounding. */
export const TOLERANCE = 1e-9;
/** A search can magnify rounding to this share of a number. It passes only if it does not show. */
const SLIGHT = 1e-6;
/** What cancellation leaves of a zero, as a share of the largest number beside it, or of 1. */
const DUST = 1e-12;

function gapOf({ before, after }: Difference): { gap: number; size: number } {
  if (typeof before !== 'number' || typeof after !== 'number') return { gap: Infinity, size: 0 };
  return { gap: Math.abs(before - after), size: Math.abs(after) };
}

export const isDust = (difference: Difference): boolean =>
  gapOf(difference).gap <= DUST * Math.max(difference.scale, 1);

export function isSlight(difference: Difference): boolean {
  const { gap, size } = gapOf(difference);
  return gap <= Math.max(SLIGHT * size, TOLERANCE * difference.scale);
}

/** Whether a number has moved by no more than `share`: of itself if it is a headline figure, else of its list or table. */
export function isWithin(difference: Difference, share: number): boolean {
  const { gap, size } = gapOf(difference);
  return gap <= share * (difference.path.length > 2 ? difference.scale : size);
}

/**
 * The worst loss is sharp, but the scenario that gives it is not: near a peak, a change of 10⁻⁵ in the place changes the
 * height by less than rounding does.
 */
export const isOnPeak = (kind: string, difference: Difference): boolean =>
  kind === 'worst-case' &&
  ['scenario', 'effects', 'deviations', 'parts', 'distance'].includes(difference.path[1]) &&
  isWithin(difference, 1e-5);

/** `fresh`, with each number moved `steps` times the way to its stored value. Dust stays where it is. */
function stepped(fresh: unknown, stored: unknown, steps: number, scale = 1): unknown {
  if (typeof fresh === 'number' && typeof stored === 'number')
    return Math.abs(stored - fresh) > Math.max(DUST * scale, TOLERANCE * Math.abs(fresh))
      ? fresh + steps * (stored - fresh)
      : fresh;
  if (typeof fresh !== 'object' || typeof stored !== 'object' || !fresh || !stored) return fresh;
  const largest = Math.max(1, largestIn(fresh));
  const step = (value: unknown, key: string | number): unknown =>
    stepped(value, (stored as Record<string, unknown>)[key], steps, largest);
  return Array.isArray(fresh)
    ? fresh.map(step)
    : Object.fromEntries(Object.entries(fresh).map(([key, value]) => [key, step(value, key)]));
}

function textsOf(outcome: Outcome): string[] {
  const { headline, figures, tables } = present(outcome);
  const cells = tables.flatMap(({ columns, rows, total }) =>
    [...rows, total ?? []].flatMap((row) => row.map((cell, j) => cellText(cell, columns[j]))),
  );
  return [headline, ...figures.flatMap(({ text, detail = '' }) => [text, detail]), ...cells];
}

/**
 * Whether slight differences would show in the report. Any difference at all can tip a number over a rounding boundary,
 * but only one of about a printed digit tips it again when it is taken twice.
 */
export function shows(stored: Outcome, fresh: Outcome): boolean {
  const [none, once, twice] = [0, 1, 2].map((steps) =>
    textsOf({ ...fresh, result: stepped(fresh.result, stored.result, steps) }),
  );
  return once.some((text, i) => text !== none[i] && text !== twice[i]);
}
