// What a shock's cell means, given the units stated round it.
import type { Shock } from '../../scenarios/shocks.ts';
import type { StatedUnit } from '../read/units.ts';
import type { Change } from './source.ts';

const tidy = (size: number): number => Number(size.toPrecision(15));

/** A shock that has a unit of its own keeps it, so that a unit stated twice counts once. */
export function inUnit(shock: Shock, unit: StatedUnit | null): Change {
  if (typeof shock === 'string' || !unit?.measure || unit.measure === 'decimal') return { kind: 'shock', shock };
  if (unit.measure === 'mixed') return { kind: 'usual', size: shock };
  if (unit.measure === 'percent' && !/relative|percentage change|of (the )?level/i.test(unit.source))
    return { kind: 'percent', size: shock };
  const written = { percent: `${shock}%`, bp: `${shock}bp`, pp: `${tidy(100 * shock)}bp`, level: `=${shock}` };
  return { kind: 'shock', shock: written[unit.measure] };
}

export const ABSOLUTE_POINTS = /absolute (percentage )?point/i;

/**
 * The Bank of England states each asset class's measure in brackets under its name. Its percentages and points are
 * fractions formatted as percent, so a bare number is one of those when `fractions` is set.
 */
export function inClassMeasure(shock: Shock, unit: StatedUnit, fractions: boolean): Change {
  const signed = typeof shock === 'string' && /^[^=]*%$/.test(shock);
  if (typeof shock === 'string' && !signed) return { kind: 'shock', shock };
  if (unit.measure === 'bp') return signed ? { kind: 'shock', shock } : { kind: 'points', points: Number(shock) / 100 };
  const percent = signed ? parseFloat(shock) : Number(shock) * (fractions ? 100 : 1);
  return unit.measure === 'pp' ? { kind: 'points', points: percent } : { kind: 'relative', fraction: percent / 100 };
}
