// The arithmetic of Solvency II's market risk module: Regulation (EU) 2015/35, art. 164-169 and 176. The shocked curves
// are tested against EIOPA's own. Rates and shocks are decimals, and durations are in years.
import { placeAmong } from '../../numerics/interpolate.ts';
import {
  type CreditStep,
  EQUITY,
  type InterestShock,
  type SolvencyEdition,
  SPREAD_BANDS,
} from './solvency-constants.ts';

export type Direction = 'up' | 'down';
type InterestRule = Pick<SolvencyEdition, 'interest' | 'minRise' | 'negativeRatesFall'>;

/** The rise of a spot rate. */
export function interestShock(rule: InterestRule, direction: Direction, years: number, level: number): number {
  const { interest: table } = rule;
  const [k, weight] = placeAmong(
    table.map((row) => row.years),
    years,
  );
  const low = table[k + Math.floor(weight)];
  const high = table[k + Math.ceil(weight)];
  const at = (key: keyof InterestShock): number => (1 - weight) * (low[key] ?? 0) + weight * (high[key] ?? 0);
  if (!rule.negativeRatesFall)
    return direction === 'up'
      ? Math.max(rule.minRise, at('up') * Math.abs(level) + at('upShift'))
      : level > 0
        ? -at('down') * level - at('downShift')
        : 0;
  if (direction === 'up') return Math.max(rule.minRise, at('up') * level + at('upShift'));
  const floor = low.floor === undefined || high.floor === undefined ? -Infinity : at('floor');
  return Math.min(0, Math.max(-at('down') * level - at('downShift'), floor - level));
}

/** The share of a bond's value that is lost. A band includes its upper end. */
export function spreadStress(step: CreditStep, duration: number): number {
  const years = Math.max(1, duration);
  const band = Math.min(4, Math.ceil(years / 5) - 1);
  const [a, b] = SPREAD_BANDS[step][band];
  return Math.min(1, (a + b * (years - 5 * band)) / 100);
}

export const equityCharge = (type1: number, type2: number): number =>
  Math.sqrt(type1 ** 2 + 2 * EQUITY.correlation * type1 * type2 + type2 ** 2);

export const MODULES = ['interest', 'equity', 'property', 'spread', 'currency', 'concentration'] as const;
export type Charges = Record<(typeof MODULES)[number], number>;

/** In the order of `MODULES`. */
export function correlations(direction: Direction, spreadCorrelation: number): number[][] {
  const [k, s] = direction === 'up' ? [0, 0] : [0.5, spreadCorrelation];
  return [
    [1, k, k, s, 0.25, 0],
    [k, 1, 0.75, 0.75, 0.25, 0],
    [k, 0.75, 1, 0.5, 0.25, 0],
    [s, 0.75, 0.5, 1, 0.25, 0],
    [0.25, 0.25, 0.25, 0.25, 1, 0],
    [0, 0, 0, 0, 0, 1],
  ];
}

export function marketCharge(charges: Charges, matrix: number[][]): number {
  const sizes = MODULES.map((name) => charges[name]);
  return Math.sqrt(matrix.flatMap((row, i) => row.map((rho, j) => rho * sizes[i] * sizes[j])).reduce((a, b) => a + b));
}
