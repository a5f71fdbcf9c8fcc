// How far a factor can fall: to its kind's least level, from where it stands on the valuation date.
import { listNames } from '../errors.ts';
import { compounds, type Factor, relativeChange } from './factor.ts';
import { meaningOf } from './kinds.ts';

/** A hundredth of a per cent of the level is kept, so that its logarithm and its reciprocal exist. */
const MAX_FALL = 0.9999;

/** The move that takes the factor to its least level; −Infinity where it has none. */
export function zeroMove(factor: Factor): number {
  if (compounds(factor)) return -1 / relativeChange(factor).slope;
  // Oil has closed below zero once, but a generator that took that as licence would lose many times a holding's value.
  const { minLevel, isPrice } = meaningOf(factor);
  const mayCross = factor.signed && !(isPrice && Number(factor.level) > 0);
  const bounded = factor.move === 'absolute' && minLevel === 0 && !mayCross;
  return bounded && factor.level !== undefined ? -factor.level : -Infinity;
}

/** The least move that a generated scenario may give the factor. */
const minMove = (factor: Factor): number => MAX_FALL * zeroMove(factor);

const cache = new WeakMap<readonly Factor[], Float64Array>();

export function minMoves(factors: readonly Factor[]): Float64Array {
  let found = cache.get(factors);
  if (!found) cache.set(factors, (found = Float64Array.from(factors, minMove)));
  return found;
}

/**
 * Raises every impossible move in rows × factors to its least, in place, and gives the columns that it changed. Moves
 * that were `observed` may take a price below zero if it has been there.
 */
export function floorMoves(factors: readonly Factor[], moves: Float64Array, observed = false): number[] {
  const floors = minMoves(factors);
  const floored = new Set<number>();
  for (let at = 0; at < moves.length;) {
    for (let j = 0; j < floors.length; j++, at++) {
      if (!(moves[at] < floors[j]) || (observed && factors[j].signed)) continue;
      moves[at] = floors[j];
      floored.add(j);
    }
  }
  return [...floored];
}

/** The columns of rows × factors in which some move rests on its floor. */
export function atFloor(factors: readonly Factor[], moves: Float64Array): number[] {
  const floors = minMoves(factors);
  const found = new Set<number>();
  for (let at = 0; at < moves.length; at++) if (moves[at] <= floors[at % floors.length]) found.add(at % floors.length);
  return [...found];
}

/** `what` is the sentence's subject, such as "The scenario". */
export function floorWarning(what: string, factors: readonly Factor[], columns: readonly number[]): string {
  const names = columns.map((j) => factors[j].name);
  return `${what} would take ${listNames(names, 4)} below zero from today’s level. The fall is held just short of 100%.`;
}
