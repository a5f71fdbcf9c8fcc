import type { Factor } from '../../core/market/factor.ts';
import { type Shock, shockUnit, signed } from '../../core/scenarios/shocks.ts';
import { parseTyped } from './typed-number.ts';

/** A bare number takes the factor's usual unit, as the field then shows: nobody types 20 to mean 2,000%. */
export function readShock(text: string, factor?: Factor): Shock {
  return readShockIn(text, (factor && shockUnit(factor)) ?? null);
}

/** The same in a given unit, which a bare number also takes after the sign of a bound. */
export function readShockIn(text: string, unit: '%' | 'bp' | null): Shock {
  const [, bound = '', rest] = /^([<>]=\s*)?(.*)$/s.exec(text.trim()) as string[];
  const size = parseTyped(rest);
  if (size === null) return text.trim();
  return unit || bound ? `${bound}${unit ? signed(size, unit) : size}` : size;
}
