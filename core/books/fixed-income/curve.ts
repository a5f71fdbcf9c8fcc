// A discount curve from quoted rates, built again under every scenario. Quotes are linear between their tenors and flat
// beyond, par yields are bootstrapped at each coupon date, and discount factors are log-linear between those dates
// (Hull, Options, Futures, and Other Derivatives, "Determining zero rates"). Times are in years, and rates are decimals.
import { z } from 'zod';
import { interpolate, placeAmong } from '../../numerics/interpolate.ts';
import { currencySchema, nameSchema } from '../../schema.ts';
import type { MarketView, MoveReader } from '../market-view.ts';
import { DAYS_IN_YEAR, wholeDays } from './schedule.ts';

export const couponFrequencySchema = z.literal([1, 2, 4, 12]);

/** Each rate factor's tenor in years. */
export const curvePointsSchema = z
  .record(nameSchema, z.number().min(0))
  .refine((points) => Object.keys(points).length > 0, 'Give at least one rate factor, with its tenor in years.')
  .refine((points) => new Set(Object.values(points)).size === Object.keys(points).length, {
    message: 'Two factors have the same tenor. Give each its own.',
  });

export const curveSchema = z.strictObject({
  currency: currencySchema.optional(),
  quote: z.enum(['par', 'zero']),
  /** Coupons a year of a par yield, or how often a zero rate compounds; 2 by default. */
  frequency: couponFrequencySchema.optional(),
  points: curvePointsSchema,
  /** It is made of real yields. That is also so where its factors have the tag `curve: real`. */
  real: z.boolean().optional(),
});
export type CurveSpec = z.output<typeof curveSchema>;

/** Par yields that no prices could give, as a far tail's may be, leave next to nothing and not less. */
const MIN_DISCOUNT = 1e-12;

/** The quotes in one row of moves, at each of `times`. */
export function quotesAt(
  points: Record<string, number>,
  times: ArrayLike<number>,
  market: MarketView,
): (moves: Float64Array, at: number) => Float64Array {
  const sorted = Object.entries(points).sort((a, b) => a[1] - b[1]);
  const readers: MoveReader[] = sorted.map(([name]) => market.decimal(name));
  const tenors = sorted.map(([, years]) => years);
  const places = Array.from(times, (years) => placeAmong(tenors, years));
  const lows = Int32Array.from(places, ([low]) => low);
  const shares = Float64Array.from(places, ([, share]) => share);
  const quoted = new Float64Array(readers.length + 1);
  const rates = new Float64Array(times.length);
  return (moves, at) => {
    for (let k = 0; k < readers.length; k++) quoted[k] = readers[k](moves, at);
    for (let k = 0; k < rates.length; k++)
      rates[k] = quoted[lows[k]] + shares[k] * (quoted[lows[k] + 1] - quoted[lows[k]]);
    return rates;
  };
}

export class DiscountCurve {
  /** From 0: every coupon date out to the horizon, and a zero curve's own tenors. */
  readonly nodes: Float64Array;
  /** The log discount factor at each node on the valuation date. */
  readonly today: Float64Array;
  /** How often its rates compound. */
  readonly frequency: number;
  private readonly spec: Required<Pick<CurveSpec, 'quote' | 'frequency'>>;
  private readonly quotes: (moves: Float64Array, at: number) => Float64Array;
  private readonly logs: Float64Array;
  private readonly durations: Float64Array;
  /** Today's discount factors for whole numbers of days, filled in as they are asked for. */
  private readonly byDay: Float64Array;

  constructor({ quote, frequency = 2, points }: CurveSpec, horizon: number, market: MarketView) {
    this.frequency = frequency;
    this.spec = { quote, frequency };
    const coupons = Array.from({ length: Math.ceil(horizon * frequency) + 2 }, (_, k) => k / frequency);
    const own = quote === 'zero' ? Object.values(points).filter((years) => years < horizon) : [];
    this.nodes = Float64Array.from(new Set([...coupons, ...own])).sort();
    this.quotes = quotesAt(points, this.nodes, market);
    this.logs = new Float64Array(this.nodes.length);
    const still = new Float64Array(market.factors.length);
    this.today = this.logDiscounts(still, 0).slice();
    const raised = this.bootstrap(this.quotes(still, 0).map((rate) => rate + 1e-4));
    this.durations = raised.map((log, k) => (this.today[k] - log) / 1e-4);
    this.byDay = new Float64Array(Math.ceil(horizon * DAYS_IN_YEAR) + 2);
  }

  /** At each node, in one row of moves. The array is reused. */
  logDiscounts(moves: Float64Array, at: number): Float64Array {
    return this.bootstrap(this.quotes(moves, at));
  }

  private bootstrap(rates: Float64Array): Float64Array {
    const { nodes, logs } = this;
    const { quote, frequency } = this.spec;
    for (let k = 1, annuity = 0; k < nodes.length; k++) {
      const coupon = Math.max(rates[k] / frequency, MIN_DISCOUNT - 1);
      if (quote === 'zero') logs[k] = -frequency * nodes[k] * Math.log1p(coupon);
      else {
        const discount = Math.max(MIN_DISCOUNT, (1 - coupon * annuity) / (1 + coupon));
        annuity += discount;
        logs[k] = Math.log(discount);
      }
    }
    return logs;
  }

  /** On the valuation date. */
  discount(years: number): number {
    const day = wholeDays(years);
    if (day < 0 || day >= this.byDay.length) return Math.exp(interpolate(this.nodes, this.today, years));
    return (this.byDay[day] ||= Math.exp(interpolate(this.nodes, this.today, years)));
  }

  /** The share of its value that a payment at that time loses when every quote rises, per unit of that rise. */
  duration(years: number): number {
    return interpolate(this.nodes, this.durations, years);
  }
}
