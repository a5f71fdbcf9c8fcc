import { z } from 'zod';
import { InputError, suggest } from '../errors.ts';
import { type Identity, meaningOf } from './kinds.ts';

export const moveSchema = z.enum(['relative', 'log', 'absolute', 'given']);
export const unitSchema = z.enum(['percent', 'bp', 'decimal']);
export type Move = z.output<typeof moveSchema>;
export type Unit = z.output<typeof unitSchema>;

export interface Factor extends Identity {
  name: string;
  move: Move;
  unit?: Unit;
  /** Its kind was guessed, and nobody has confirmed it. */
  guessed?: boolean;
  /** The level on the valuation date; absent for given moves. */
  level?: number;
  /** It has stood below zero, as oil did in 2020, so its kind's least level does not bind it. */
  signed?: boolean;
}

/** An interest rate that can be moved by basis points. A credit spread is not one. */
export const isRate = ({ kind, unit }: Factor): boolean => kind === 'rate' && unit !== undefined;

/** Its moves are simple returns, so those of several periods multiply. All others add. */
export const compounds = (factor: Factor): boolean =>
  factor.move === 'relative' || (factor.move === 'given' && meaningOf(factor).isPrice);

export const BP_PER_UNIT: Record<Unit, number> = { percent: 100, bp: 1, decimal: 10_000 };

export function moveBetween(move: Move, from: number, to: number): number {
  if (move === 'relative') return to / from - 1;
  return move === 'log' ? Math.log(to / from) : to - from;
}

export function unknownFactor(name: string, known: readonly string[], where = ''): InputError {
  const advice = known.length ? suggest(name, known) : ' Add market data that has it.';
  return new InputError('unknown-factor', `There is no factor named "${name}" in the data.${advice}`, where);
}

export function factorIndex(factors: readonly Factor[], name: string, where = ''): number {
  const index = factors.findIndex((factor) => factor.name === name);
  if (index >= 0) return index;
  throw unknownFactor(name, factorNames(factors), where);
}

export const factorNames = (factors: readonly Factor[]): string[] => factors.map((factor) => factor.name);

/** Values in column order, as a map by factor or part name. */
export function byName<T>(named: readonly { name: string }[], values: ArrayLike<T>): Record<string, T> {
  return Object.fromEntries(named.map(({ name }, j) => [name, values[j]]));
}

export function levelOf({ name, level }: Factor): number {
  if (level !== undefined) return level;
  throw new InputError(
    'no-level',
    `"${name}" has moves but no level. Load it as levels, or state the change as a number.`,
  );
}

export function bpPerUnit({ name, unit }: Factor): number {
  if (unit) return BP_PER_UNIT[unit];
  throw new InputError(
    'no-unit',
    `"${name}" is used as a rate but has no unit. Set its unit to percent, bp or decimal.`,
  );
}

/** A quantity as a function of a factor's move m: slope × m, or slope × (eᵐ − 1) for log moves. */
export interface Response {
  slope: number;
  exponential: boolean;
}

export const respond = ({ slope, exponential }: Response, move: number): number =>
  slope * (exponential ? Math.expm1(move) : move);

export const moveFor = ({ slope, exponential }: Response, quantity: number): number =>
  exponential ? Math.log1p(quantity / slope) : quantity / slope;

/** The change as a fraction of the level. Given moves count as returns, in their unit. */
export function relativeChange(factor: Factor): Response {
  const { name, move, unit } = factor;
  if (move === 'given') return { slope: BP_PER_UNIT[unit ?? 'decimal'] / 10_000, exponential: false };
  if (move !== 'absolute') return { slope: 1, exponential: move === 'log' };
  const level = levelOf(factor);
  if (level > 0) return { slope: 1 / level, exponential: false };
  throw new InputError(
    'bad-level',
    `"${name}" stands at ${level}, so it has no relative change. Choose a valuation date on which it is above zero.`,
  );
}

/** The change in the level, in the factor's own quote, times `scale`. */
export function levelChange(factor: Factor, scale = 1): Response {
  const additive = factor.move === 'absolute' || factor.move === 'given';
  return { slope: scale * (additive ? 1 : levelOf(factor)), exponential: factor.move === 'log' };
}

export const riseInBp = (factor: Factor): Response => levelChange(factor, bpPerUnit(factor));

/** For a shock in points to a volatility that has no unit: one that stands above 2 is in percent, and any other a decimal. */
export const inPoints = (factor: Factor): Factor =>
  factor.kind === 'volatility' && !factor.unit && factor.level
    ? { ...factor, unit: factor.level > 2 ? 'percent' : 'decimal' }
    : factor;
