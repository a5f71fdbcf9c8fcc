// A bond that lists its own zero rates, in place of a curve of the book. Those are linear between tenors and flat
// beyond, are read at each flow's own time, and have the spread factor added before they compound.
import type { MarketView, MoveReader } from '../market-view.ts';
import type { PositionOf } from '../positions.ts';
import { quotesAt } from './curve.ts';
import { type Priced, priceBond } from './instruments.ts';
import { scheduleOf } from './schedule.ts';

export function onOwnRates(
  bond: PositionOf<'bond'>,
  points: Record<string, number>,
  market: MarketView,
): { priced: Priced; profit: MoveReader } {
  const { maturity, frequency = 2, dayCount = 'act/act', compounding } = bond;
  const { years } = scheduleOf(maturity, frequency, dayCount, market.asOf);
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
  const priced = priceBond(bond, market.asOf, (time) => Math.exp(today[years.indexOf(time)]), 0);
  const { presentValues } = priced;
  return {
    priced: { ...priced, spread: priced.spread === null ? null : priced.spread + spread(still, 0) },
    profit(moves, at) {
      const moved = logDiscounts(moves, at);
      let profit = 0;
      for (let k = 0; k < presentValues.length; k++) profit += presentValues[k] * Math.expm1(moved[k] - today[k]);
      return profit;
    },
  };
}
