import type { Factor } from '../../core/market/factor.ts';
import { type Shock, shockUnit, signed } from '../../core/scenarios/shocks.ts';
import { parseTyped } from './typed-number.ts';

/** A bare number takes the factor's usual unit, as the field then shows: nobody types 20 to mean 2,000%. */
export function readShock(text: string, factor?: Factor): Shock {
  const size = parseTyped(text);
  if (size === null) return text.trim();
  const unit = factor && shockUnit(factor);
  return unit ? signed(size, unit) : size;
}
