import { z } from 'zod';
import { InputError, located, type Warn } from '../errors.ts';
import { nameSchema } from '../schema.ts';
import { zeroMove } from './bounds.ts';
import {
  type Factor,
  factorIndex,
  levelChange,
  levelOf,
  moveFor,
  relativeChange,
  respond,
  riseInBp,
} from './factor.ts';
import { meaningOf } from './kinds.ts';

export const shockSchema = z.union(
  [z.number(), z.string().max(60)],
  'A shock is a number, or text such as "-20%", "+150bp" or "=45".',
);
export const shocksSchema = z.record(nameSchema, shockSchema).meta({ widget: 'shocks' });
export type Shock = z.output<typeof shockSchema>;
export type Shocks = Record<string, Shock>;

export interface Scenario {
  name: string;
  shocks: Shocks;
}

const SHOCK_TEXT = /^(=?)\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(%|bps?)?$/i;

const MAX_DOUBTS = 3;

/** A size as a shock's text: `+150bp`, `-20%`. */
export const signed = (size: number, unit: '%' | 'bp', digits = 15): string =>
  `${size > 0 ? '+' : ''}${Number(size.toPrecision(digits))}${unit}`;

function textToMove(text: string, factor: Factor): number {
  const [, toLevel, digits, suffix] = SHOCK_TEXT.exec(text.trim().replace('−', '-')) ?? [];
  if (digits === undefined || (toLevel && suffix)) {
    throw new InputError('bad-shock', `"${text}" is not a shock. Write a number, "-20%", "+150bp" or "=45".`);
  }
  const size = Number(digits);
  if (toLevel) return moveFor(levelChange(factor), size - levelOf(factor));
  if (!suffix) return size;
  if (suffix !== '%') return moveFor(riseInBp(factor), size);
  // Given moves of a rate have no level to take a share of, so a per cent of one is a percentage point.
  // A share of the level is defined for a negative rate too, which has no relative change.
  return factor.move === 'absolute' ? (levelOf(factor) * size) / 100 : moveFor(relativeChange(factor), size / 100);
}

/** A shock as a number in the factor's own move. */
export function shockToMove(shock: Shock, factor: Factor): number {
  const move = typeof shock === 'number' ? shock : textToMove(shock, factor);
  if (Number.isFinite(move) && (factor.move !== 'relative' || move >= -1)) return move;
  throw new InputError(
    'bad-shock',
    `${JSON.stringify(shock)} takes "${factor.name}" out of the range of its ${factor.move} moves. For a fall of a fifth, write "-20%".`,
  );
}

/**
 * A number as text with its unit, where the factor has one. A bare number is in the factor's own move, so it would
 * come to mean something else if the factor were later loaded another way.
 */
export function withUnit(shock: Shock, factor: Factor): Shock {
  const compounds = factor.move === 'relative' || factor.move === 'log';
  if (typeof shock === 'string' || !shock || !(compounds || factor.unit)) return shock;
  const share = compounds || (factor.move === 'given' && factor.unit !== 'bp' && meaningOf(factor).shownIn === '%');
  const size = share ? 100 * respond(relativeChange(factor), shock) : respond(riseInBp(factor), shock);
  const text = signed(size, share ? '%' : 'bp');
  // A log move can be too large to come back from a percentage.
  return Number.isFinite(size) && Math.abs(textToMove(text, factor) / shock - 1) < 1e-12 ? text : shock;
}

/** What a reader could mistake in a shock that is valid, or null. */
export function shockDoubt(shock: Shock, factor: Factor): string | null {
  const move = shockToMove(shock, factor);
  const { name, kind, unit, level } = factor;
  if (factor.move !== 'absolute') return null;
  if (move < zeroMove(factor) * (1 + 1e-9))
    return `${JSON.stringify(shock)} takes "${name}" from ${level} to below zero, which it cannot reach, so the loss is not a possible one. Use a smaller fall, or a share of the level such as "-50%".`;
  const [, , digits, suffix] = (typeof shock === 'string' && SHOCK_TEXT.exec(shock.trim().replace('−', '-'))) || [];
  // Nobody moves a spread or a volatility by 50 percentage points, so a large per cent of one is plainly a share.
  if (
    suffix !== '%' ||
    !unit ||
    !move ||
    meaningOf(factor).isPrice ||
    (kind !== 'rate' && Math.abs(Number(digits)) > 15)
  )
    return null;
  const [taken, meant] = [respond(riseInBp(factor), move), 100 * Number(digits)].map((bp) => signed(bp, 'bp', 3));
  return `"${shock}" on "${name}" is taken as a share of its level, which is ${taken}. For percentage points, write "${meant}".`;
}

export const namedColumns = (shocks: Shocks, factors: readonly Factor[]): number[] =>
  factors.flatMap(({ name }, j) => (Object.hasOwn(shocks, name) ? [j] : []));

/** One row of moves. Factors that are not named do not move. */
export function shocksToMoves(shocks: Shocks, factors: readonly Factor[], warn?: Warn): Float64Array {
  const moves = new Float64Array(factors.length);
  const columns = new Map(factors.map(({ name }, j) => [name, j]));
  let doubts = 0;
  for (const [name, shock] of Object.entries(shocks)) {
    try {
      const j = columns.get(name) ?? factorIndex(factors, name);
      moves[j] = shockToMove(shock, factors[j]);
      const doubt = warn && doubts < MAX_DOUBTS && shockDoubt(shock, factors[j]);
      if (doubt) warn(++doubts < MAX_DOUBTS ? doubt : `${doubt} Check the other shocks likewise.`);
    } catch (error) {
      throw located(error, `shock "${name}"`);
    }
  }
  return moves;
}
