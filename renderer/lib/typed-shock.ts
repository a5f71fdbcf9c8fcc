import type { Factor } from '../../core/market/factor.ts';
import type { Shock } from '../../core/market/scenario.ts';
import { moveUnit } from '../../core/present/format.ts';
import { parseTyped } from './typed-number.ts';

/** A shock as it would be typed. A number is shown in the factor's usual unit, to four digits. */
export function writeShock(shock: Shock, factor?: Factor): string {
  if (typeof shock === 'string')
    return shock.replace(/\d+\.\d{5,}/, (digits) => String(Number(Number(digits).toPrecision(5))));
  const { scale, unit } = factor ? moveUnit(factor) : { scale: 1, unit: '' };
  const size = Number(((factor?.move === 'log' ? Math.expm1(shock) : shock) * scale).toPrecision(4));
  return unit ? `${size > 0 ? '+' : ''}${size}${unit === 'bp' ? 'bp' : '%'}` : String(size);
}

/** A bare number takes the factor's usual unit, as the field then shows: nobody types 20 to mean 2,000%. */
export function readShock(text: string, factor?: Factor): Shock {
  const size = parseTyped(text);
  if (size === null) return text.trim();
  const unit = factor ? moveUnit(factor).unit : '';
  return unit ? `${size > 0 ? '+' : ''}${size}${unit === 'bp' ? 'bp' : '%'}` : size;
}
