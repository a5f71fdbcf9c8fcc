import { z } from 'zod';
import { InputError, located, type Warn } from '../errors.ts';
import { nameSchema } from '../schema.ts';
import { zeroMove } from '../market/bounds.ts';
import {
  type Factor,
  factorIndex,
  levelChange,
  levelOf,
  moveFor,
  relativeChange,
  respond,
  riseInBp,
} from '../market/factor.ts';
import { meaningOf } from '../market/kinds.ts';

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

const SHOCK_TEXT = /^([<>]=|[≤≥])?\s*(=?)\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(%|bps?)?$/i;

const MAX_DOUBTS = 3;

/** A size as a shock's text: `+150bp`, `-20%`. */
export const signed = (size: number, unit: '%' | 'bp', digits = 15): string =>
  `${size > 0 ? '+' : ''}${Number(size.toPrecision(digits))}${unit}`;

/** `unit` is null for a number in the factor's own move, and for a level to reach. */
export interface ParsedShock {
  size: number;
  unit: '%' | 'bp' | null;
  toLevel: boolean;
  /** `<= -10%` is a `max`, and `>= +50bp` a `min`: the factor is inferred, but no further than this. */
  bound?: 'min' | 'max';
}

/** Null for text that is not a shock. */
export function parseShock(shock: Shock): ParsedShock | null {
  if (typeof shock === 'number') return { size: shock, unit: null, toLevel: false };
  const [, sign, toLevel, digits, suffix] = SHOCK_TEXT.exec(shock.trim().replace('−', '-')) ?? [];
  if (digits === undefined || (toLevel && suffix)) return null;
  const unit = suffix ? (suffix === '%' ? '%' : 'bp') : null;
  return { size: Number(digits), unit, toLevel: !!toLevel, ...(sign && { bound: /[<≤]/.test(sign) ? 'max' : 'min' }) };
}

/** Which side of a factor's move the shock bounds; undefined for an ordinary shock. */
export const boundOf = (shock: Shock): ParsedShock['bound'] =>
  typeof shock === 'string' && /^\s*[<>≤≥]/.test(shock) ? parseShock(shock)?.bound : undefined;

export const BOUND_SIGNS = { min: '>= ', max: '<= ' };

export const boundNeedsInference = (shock: Shock): InputError =>
  new InputError(
    'bad-bound',
    `"${shock}" is a bound, which applies only in a scenario whose other factors are inferred. Set "rest" to "infer", or give a plain shock.`,
  );

function convert({ size, unit, toLevel }: ParsedShock, factor: Factor): number {
  if (toLevel) return moveFor(levelChange(factor), size - levelOf(factor));
  if (!unit) return size;
  if (unit === 'bp') return moveFor(riseInBp(factor), size);
  // Given moves of a rate have no level to take a share of, so a per cent of one is a percentage point.
  // A share of the level is defined for a negative rate too, which has no relative change.
  return factor.move === 'absolute' ? (levelOf(factor) * size) / 100 : moveFor(relativeChange(factor), size / 100);
}

export function moveOf(shock: ParsedShock, factor: Factor): number {
  const move = convert(shock, factor);
  if (Number.isFinite(move) && (factor.move !== 'relative' || move >= -1)) return move;
  const written = shock.unit ? `"${signed(shock.size, shock.unit)}"` : shock.toLevel ? `"=${shock.size}"` : shock.size;
  throw new InputError(
    'bad-shock',
    `${written} takes "${factor.name}" out of the range of its ${factor.move} moves. For a fall of a fifth, write "-20%".`,
  );
}

/** A shock as a number in the factor's own move. */
export function shockToMove(shock: Shock, factor: Factor): number {
  const parsed = parseShock(shock);
  if (parsed) return moveOf(parsed, factor);
  throw new InputError('bad-shock', `"${shock}" is not a shock. Write a number, "-20%", "+150bp" or "=45".`);
}

/** The unit in which the factor's shocks are written; null where they are bare numbers. */
export function shockUnit(factor: Factor): '%' | 'bp' | null {
  if (factor.move === 'relative' || factor.move === 'log') return '%';
  if (!factor.unit) return null;
  return factor.move === 'given' && factor.unit !== 'bp' && meaningOf(factor).shownIn === '%' ? '%' : 'bp';
}

const sizeIn = (unit: '%' | 'bp', move: number, factor: Factor): number =>
  unit === '%' ? 100 * respond(relativeChange(factor), move) : respond(riseInBp(factor), move);

/** A shock as it would be typed, rounded for reading. */
export function writeShock(shock: Shock, factor?: Factor): string {
  if (typeof shock === 'string')
    return shock.replace(/\d+\.\d{5,}/, (digits) => String(Number(Number(digits).toPrecision(5))));
  const unit = factor && shockUnit(factor);
  return unit ? signed(sizeIn(unit, shock, factor), unit, 4) : String(Number(shock.toPrecision(4)));
}

/**
 * A number as text with its unit, where the factor has one. A bare number is in the factor's own move, so it would
 * come to mean something else if the factor were later loaded another way.
 */
export function withUnit(shock: Shock, factor: Factor): Shock {
  const unit = shockUnit(factor);
  if (typeof shock === 'string' || !shock || !unit) return shock;
  const size = sizeIn(unit, shock, factor);
  const text = signed(size, unit);
  // A log move can be too large to come back from a percentage.
  return Number.isFinite(size) && Math.abs(convert(parseShock(text) as ParsedShock, factor) / shock - 1) < 1e-12
    ? text
    : shock;
}

/** What a reader could mistake in a shock that is valid, or null. */
export function shockCaveat(shock: Shock, factor: Factor): string | null {
  const move = shockToMove(shock, factor);
  const { name, kind, unit, level } = factor;
  if (factor.move !== 'absolute') return null;
  if (!factor.signed && move < zeroMove(factor) * (1 + 1e-9))
    return `${JSON.stringify(shock)} takes "${name}" from ${level} to below zero, which it cannot reach, so the loss is not a possible one. Use a smaller fall, or a share of the level such as "-50%".`;
  const { size, unit: written } = parseShock(shock) as ParsedShock;
  // Nobody moves a spread or a volatility by 50 percentage points, so a large per cent of one is plainly a share.
  if (written !== '%' || !unit || !move || meaningOf(factor).isPrice || (kind !== 'rate' && Math.abs(size) > 15))
    return null;
  const [taken, meant] = [respond(riseInBp(factor), move), 100 * size].map((bp) => signed(bp, 'bp', 3));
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
      if (boundOf(shock)) throw boundNeedsInference(shock);
      moves[j] = shockToMove(shock, factors[j]);
      const doubt = warn && doubts < MAX_DOUBTS && shockCaveat(shock, factors[j]);
      if (doubt) warn(++doubts < MAX_DOUBTS ? doubt : `${doubt} Check the other shocks likewise.`);
    } catch (error) {
      throw located(error, `shock "${name}"`);
    }
  }
  return moves;
}
