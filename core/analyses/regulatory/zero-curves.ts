// Basel's rate shocks fall on continuously compounded zero rates, at each cash flow's own time (SRP31.90). A book's
// curves are quoted at a few tenors, often as par yields, so the book is compiled again on dense zero curves that give
// the same discount factors today. Every pricer then sees the shock as the standard defines it.
import { compileBook, type Portfolio } from '../../books/book.ts';
import { isRealCurve } from '../../books/fixed-income/book-curves.ts';
import { type CurveSpec, DiscountCurve } from '../../books/fixed-income/curve.ts';
import { MAX_YEARS } from '../../books/fixed-income/schedule.ts';
import type { LossModel } from '../../books/loss-model.ts';
import { MarketView } from '../../books/market-view.ts';
import type { Factor } from '../../market/factor.ts';
import type { Market } from '../../market/market.ts';
import { lossesUnder, type Rate, rateMoves, type RateShock } from '../../methods/regulatory/rates.ts';

/** The shocks bend most at the short end. Between these nodes and the coupon dates they are linear to within 0.1 bp. */
const SHORT_NODES = Array.from({ length: 60 }, (_, month) => (month + 1) / 12);

interface ZeroCurve {
  spec: CurveSpec;
  frequency: number;
  today: DiscountCurve;
  /** `level` is the continuously compounded zero rate. */
  nodes: { factor: Factor; column: number; years: number; level: number }[];
}

export interface ZeroRateBook {
  model: LossModel;
  /** Each position's loss when the zero rates of the curves that `rates` are on, and any others of `rates`, are shocked. */
  losses(rates: readonly Rate[], shock: RateShock): Float64Array;
  /** The rise in each quoted rate that the shock to zero rates amounts to. */
  onQuotes(shock: RateShock): RateShock;
}

const compounded = (rate: number, frequency: number): number => frequency * Math.expm1(rate / frequency);

/** The quote at a tenor, on discount factors whose zero rates have risen by `rise`. */
function quoteAt({ spec, frequency, today }: ZeroCurve, tenor: number, rise: (years: number) => number): number {
  const discount = (years: number): number => today.discount(years) * Math.exp(-years * rise(years));
  const years = Math.max(tenor, SHORT_NODES[0]);
  if (spec.quote === 'zero' || years <= 1 / frequency) return compounded(-Math.log(discount(years)) / years, frequency);
  const coupons = Math.round(years * frequency);
  let annuity = 0;
  for (let k = 1; k <= coupons; k++) annuity += discount(k / frequency) / frequency;
  return (1 - discount(coupons / frequency)) / annuity;
}

export async function onZeroRates(book: Portfolio, market: Market): Promise<ZeroRateBook> {
  const view = new MarketView(market.factors, market.asOf);
  const factors = [...market.factors];
  const inUse = new Set(factors.map(({ name }) => name));
  const curves = Object.entries(book.curves ?? {})
    .filter(([, { points }]) => Object.keys(points).every((name) => inUse.has(name)))
    .map(([name, spec]): [string, ZeroCurve] => {
      const { frequency = 2 } = spec;
      const today = new DiscountCurve(spec, MAX_YEARS, view);
      const times = [...new Set([...SHORT_NODES, ...today.nodes.subarray(1)])].sort((a, b) => a - b);
      const nodes = times.map((years) => {
        const level = -Math.log(today.discount(years)) / years;
        const quote = compounded(level, frequency);
        const factor: Factor = {
          name: `${name} zero ${years}`,
          kind: 'rate',
          move: 'absolute',
          unit: 'decimal',
          level: quote,
        };
        return { factor, column: factors.push(factor) - 1, years, level };
      });
      return [name, { spec, frequency, today, nodes }];
    });
  const replaced = curves.map(([name, { spec, nodes }]): [string, CurveSpec] => [
    name,
    {
      ...spec,
      real: isRealCurve(spec, market.factors),
      quote: 'zero',
      points: Object.fromEntries(nodes.map(({ factor, years }) => [factor.name, years])),
    },
  ]);
  const model: LossModel = await compileBook(
    { ...book, curves: { ...book.curves, ...Object.fromEntries(replaced) } },
    { asOf: market.asOf, factors },
  );
  const under = lossesUnder(model);
  const isOn = ({ spec }: ZeroCurve, { factor }: Rate): boolean => Object.hasOwn(spec.points, factor.name);
  return {
    model,
    losses(rates, shock) {
      const moves = rateMoves(model, rates, shock);
      for (const [, curve] of curves) {
        const point = rates.find((rate) => isOn(curve, rate));
        if (!point) continue;
        for (const { column, years, level } of curve.nodes) {
          const shocked = level + shock({ ...point, years, level });
          moves[column] = compounded(shocked, curve.frequency) - compounded(level, curve.frequency);
        }
      }
      return under(moves);
    },
    onQuotes: (shock) => (rate) => {
      const curve = curves.find(([, own]) => isOn(own, rate))?.[1];
      if (!curve) return shock(rate);
      const rise = (years: number): number =>
        shock({ ...rate, years, level: -Math.log(curve.today.discount(years)) / years });
      return quoteAt(curve, rate.years, rise) - quoteAt(curve, rate.years, () => 0);
    },
  };
}
