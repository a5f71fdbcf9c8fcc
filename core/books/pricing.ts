// Full revaluation of bonds. A shock is instantaneous: no time passes.
import type { MarketView, Reader } from './market-view.ts';
import type { PositionOf } from './positions.ts';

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
