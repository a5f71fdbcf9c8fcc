// A bond desk's daily P&L on the synthetic market, as its front office and its risk model would each see it.
import type { DataSet } from '../core/market/data/data-set.ts';
import { Random } from '../core/numerics/random.ts';
import { syntheticMarket } from './market.ts';

/** Dollars lost for each percentage point. */
const EXPOSURES: Record<string, number> = { 'USD 10Y': 8e6, 'Credit spread': 4e6 };
/** The daily deviation of what the risk model leaves out, in dollars. */
const UNEXPLAINED = 90_000;
const DAYS = 500;

export function deskPnl(): DataSet {
  const market = syntheticMarket();
  const random = new Random(12);
  const days = market.days as Int32Array;
  const first = days.length - DAYS;
  const theoretical = new Float64Array(DAYS);
  for (const { factor, values } of market.series)
    for (let t = 0; t < DAYS; t++)
      theoretical[t] -= Math.round((EXPOSURES[factor.name] ?? 0) * (values[first + t] - values[first + t - 1]));
  const hypothetical = theoretical.map((pnl) => pnl + Math.round(UNEXPLAINED * random.normal()));
  return {
    name: 'Synthetic desk P&L',
    days: days.slice(first),
    series: Object.entries({ 'Hypothetical P&L': hypothetical, 'Risk-theoretical P&L': theoretical }).map(
      ([name, values]) => ({ factor: { name, move: 'given', kind: 'other' }, values }),
    ),
  };
}
