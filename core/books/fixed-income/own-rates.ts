// A bond that lists its own zero rates, in place of a curve of the book. Those are linear between tenors and flat
// beyond, are read at each flow's own time, and have the spread factor added before they compound.
import type { Bond } from '../instruments/bond-terms.ts';
import type { MarketView, MoveReader } from '../market-view.ts';
import { quotesAt } from './curve.ts';

export interface OwnRates {
  /** Today, at each of the times. */
  discounts: number[];
  /** The spread factor's level, which those include. */
  spread: number;
  profit(presentValues: readonly number[]): MoveReader;
}

export function ownRates(
  bond: Bond,
  points: Record<string, number>,
  years: readonly number[],
  market: MarketView,
): OwnRates {
  const { frequency = 2, compounding } = bond;
  const quotes = quotesAt(points, years, market);
  const spread = market.decimal(bond.spreadFactor);
  const logs = new Float64Array(years.length);
  function logDiscounts(moves: Float64Array, at: number): Float64Array {
    const rates = quotes(moves, at);
    const over = spread(moves, at);
    for (let k = 0; k < logs.length; k++) {
      const rate = rates[k] + over;
      logs[k] = -years[k] * (compounding === 'continuous' ? rate : frequency * Math.log1p(rate / frequency));
    }
    return logs;
  }
  const still = new Float64Array(market.factors.length);
  const today = logDiscounts(still, 0).slice();
  return {
    discounts: Array.from(today, Math.exp),
    spread: spread(still, 0),
    profit: (presentValues) => (moves, at) => {
      const moved = logDiscounts(moves, at);
      let profit = 0;
      for (let k = 0; k < presentValues.length; k++) profit += presentValues[k] * Math.expm1(moved[k] - today[k]);
      return profit;
    },
  };
}
