// The date of a holdings file that states none, from its own prices.
import type { Position } from '../../books/positions.ts';
import { dayToIso } from '../../market/calendar.ts';
import type { DataSet } from '../../market/data/data-set.ts';

/** A custodian's price and a vendor's close differ by rounding, and by little else. */
const TOLERANCE = 5e-4;
const MAX_SHARES = 60;
/** About two years of daily prices. */
const MAX_ROWS = 520;

/** Up to `MAX_SHARES` shares with their own history, and the price that the file gives each. */
export function statedPrices(positions: readonly Position[]): Map<string, number> {
  const prices = positions.flatMap((one): [string, number][] =>
    one.type === 'linear' && !one.proxy && one.quantity && one.value ? [[one.factor, one.value / one.quantity]] : [],
  );
  return new Map(prices.slice(0, MAX_SHARES));
}

/** The latest date on which most of the prices, and at least two, are the market's. Null if there is none. */
export function impliedDate(prices: ReadonlyMap<string, number>, sets: readonly DataSet[]): string | null {
  const matches = new Map<number, number>();
  for (const { days, series } of sets) {
    if (!days) continue;
    for (const { factor, values } of series) {
      const price = prices.get(factor.name);
      if (price === undefined) continue;
      for (let t = Math.max(0, days.length - MAX_ROWS); t < days.length; t++)
        if (Math.abs(values[t] / price - 1) <= TOLERANCE) matches.set(days[t], (matches.get(days[t]) ?? 0) + 1);
    }
  }
  const [best] = [...matches].sort(([dayA, a], [dayB, b]) => b - a || dayB - dayA);
  return best && best[1] >= Math.max(2, 0.6 * prices.size) ? dayToIso(best[0]) : null;
}
