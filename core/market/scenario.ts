import { z } from 'zod';
import { InputError, located } from '../errors.ts';
import { nameSchema } from '../schema.ts';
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

function textToMove(text: string, factor: Factor): number {
  const [, toLevel, digits, suffix] = SHOCK_TEXT.exec(text.trim().replace('−', '-')) ?? [];
  if (digits === undefined || (toLevel && suffix)) {
    throw new InputError('bad-shock', `"${text}" is not a shock. Write a number, "-20%", "+150bp" or "=45".`);
  }
  const size = Number(digits);
  if (toLevel) return moveFor(levelChange(factor), size - levelOf(factor));
  if (!suffix) return size;
  if (suffix !== '%') return moveFor(riseInBp(factor), size);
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
  const share = compounds || (factor.move === 'given' && factor.unit !== 'bp');
  const size = share ? 100 * respond(relativeChange(factor), shock) : respond(riseInBp(factor), shock);
  const text = `${size > 0 ? '+' : ''}${Number(size.toPrecision(15))}${share ? '%' : 'bp'}`;
  // A log move can be too large to come back from a percentage.
  return Number.isFinite(size) && Math.abs(textToMove(text, factor) / shock - 1) < 1e-12 ? text : shock;
}

/** One row of moves. Factors that are not named do not move. */
export function shocksToMoves(shocks: Shocks, factors: readonly Factor[]): Float64Array {
  const moves = new Float64Array(factors.length);
  for (const [name, shock] of Object.entries(shocks)) {
    try {
      const j = factorIndex(factors, name);
      moves[j] = shockToMove(shock, factors[j]);
    } catch (error) {
      throw located(error, `shock "${name}"`);
    }
  }
  return moves;
}
