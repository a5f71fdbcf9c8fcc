// Full revaluation of bonds and European options. A shock is instantaneous: no time passes.
import { quickNormalCdf } from '../numerics/quick-normal.ts';
import { type MarketView, type Reader, readTerm } from './market-view.ts';
import type { PositionOf } from './positions.ts';

/** Black–Scholes–Merton from the present values of the asset and the strike. `side` is 1 for a call, −1 for a put. */
function blackScholes(side: number, asset: number, cash: number, deviation: number): number {
  if (deviation <= 0 || asset === 0) return Math.max(side * (asset - cash), 0);
  const d1 = Math.log(asset / cash) / deviation + deviation / 2;
  return side * (asset * quickNormalCdf(side * d1) - cash * quickNormalCdf(side * (d1 - deviation)));
}

export function optionValue(option: PositionOf<'option'>, market: MarketView): Reader {
  const { right, factor, quantity, strike, expiry, dividendYield = 0 } = option;
  const spot = option.spot ? readTerm(market.change(factor, option.spot), option.spot) : market.level(factor);
  const volatility = market.decimal(option.volatilityFactor, option.volatility);
  const rate = market.decimal(option.rateFactor, option.rate);
  const [side, carry, root] = [right === 'call' ? 1 : -1, Math.exp(-dividendYield * expiry), Math.sqrt(expiry)];
  const fixedCash = option.rateFactor === undefined ? strike * Math.exp(-(option.rate ?? 0) * expiry) : 0;
  return (moves, at) => {
    const cash = fixedCash || strike * Math.exp(-rate(moves, at) * expiry);
    return quantity * blackScholes(side, Math.max(spot(moves, at), 0) * carry, cash, volatility(moves, at) * root);
  };
}

/** The dirty price. Zero rates are linear between tenors and flat beyond them; coupons count back from maturity. */
export function bondValue(bond: PositionOf<'bond'>, market: MarketView): Reader {
  const { notional, coupon, maturity, frequency = 2 } = bond;
  const curve = Object.entries(bond.curve).sort((a, b) => a[1] - b[1]);
  const readers = curve.map(([name]) => market.decimal(name));
  const spread = market.decimal(bond.spreadFactor);
  const count = coupon ? Math.max(1, Math.ceil(maturity * frequency - 1e-9)) : 1;
  const flows = Array.from({ length: count }, (_, k) => {
    const years = maturity - k / frequency;
    const low = Math.max(
      0,
      curve.findLastIndex(([, tenor]) => tenor <= years),
    );
    const high = Math.min(low + 1, curve.length - 1);
    const weight = high > low ? Math.max(0, years - curve[low][1]) / (curve[high][1] - curve[low][1]) : 0;
    return { years, low, high, weight, amount: notional * (coupon / frequency + (k ? 0 : 1)) };
  });
  const continuous = bond.compounding === 'continuous';
  const rates = new Float64Array(curve.length);
  return (moves, at) => {
    const over = spread(moves, at);
    for (let k = 0; k < rates.length; k++) rates[k] = readers[k](moves, at) + over;
    let value = 0;
    for (const { years, low, high, weight, amount } of flows) {
      const rate = rates[low] + weight * (rates[high] - rates[low]);
      value += amount * Math.exp(-years * (continuous ? rate : frequency * Math.log1p(rate / frequency)));
    }
    return value;
  };
}
