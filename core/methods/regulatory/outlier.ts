// The supervisory outlier test on the economic value of equity: Basel's SRP31.82 and 31.90-93, and the EU's Regulation
// 2024/856, art. 3. Rates and shocks are decimals, and losses are positive.
import { sum } from '../../numerics/statistics.ts';
import { NARROW_BAND } from './irrbb-constants.ts';

/** No rate falls through its floor, and one that is already below it does not fall at all. */
export const floored = (shock: number, level: number, floor: number): number =>
  Math.max(shock, Math.min(0, floor - level));

/**
 * Losses in full, and gains at `gainWeight`. With `narrowBand`, a gain in kroner counts at 80% as far as it offsets a
 * loss in euros.
 */
export function acrossCurrencies(losses: Record<string, number>, gainWeight: number, narrowBand: boolean): number {
  const { currency: pegged, against, weight } = NARROW_BAND;
  return sum(
    Object.entries(losses).map(([currency, loss]) => {
      if (loss >= 0) return loss;
      const offset = narrowBand && currency === pegged ? Math.min(-weight * loss, losses[against] ?? 0) : 0;
      return 0 - Math.max(-gainWeight * loss, offset);
    }),
  );
}
