// A future's exposure and its ageing. Daily settlement keeps its value at zero, and no convexity adjustment is made.
import { InputError } from '../../errors.ts';
import { findRoot } from '../../numerics/solve.ts';
import { sum } from '../../numerics/statistics.ts';
import type { DiscountCurve } from '../fixed-income/curve.ts';
import { later, scheduleOf, yearsUntil } from '../fixed-income/schedule.ts';
import type { MarketView, Term } from '../market-view.ts';
import type { Future } from './future.ts';
import {
  type Aged,
  type AgeingContext,
  type CurveNeed,
  type FixedFlows,
  isDue,
  noPayments,
  type Pricing,
  type PricingContext,
  unmoving,
} from './pricing.ts';

/** The term of the rate behind a rate future, in years. */
const RATE_TERM = 0.25;
/** Where only a duration is given, the deliverable has the 6% coupon of the US contracts, and at most this maturity. */
const NOTIONAL_COUPON = 0.06;
const LONGEST_DELIVERABLE = 60;

const expiryOf = ({ expiry = 0 }: Future, asOf: string | null): number => yearsUntil(expiry, asOf);
const hasExpired = (future: Future, asOf: string | null): boolean => expiryOf(future, asOf) < 0;

export function futureCurves(future: Future): CurveNeed[] {
  const { factor, curve, currency, deliverable, underlying } = future;
  if (factor !== undefined) return [];
  const horizon = (asOf: string | null): number =>
    deliverable
      ? Math.max(yearsUntil(deliverable.maturity, asOf), expiryOf(future, asOf))
      : expiryOf(future, asOf) + (underlying === 'rate' ? RATE_TERM : LONGEST_DELIVERABLE);
  return [{ curve, currency, horizon }];
}

/** The price of a future on a factor, and that price's response to the factor. */
function onFactor(future: Future, name: string, market: MarketView): { price: number; term: Term } {
  if (future.underlying === 'rate' || (!future.underlying && market.factor(name).kind === 'rate'))
    return { price: future.price ?? 100 * (1 - market.decimalQuote(name).start), term: market.bp(name, -0.01) };
  if (future.price === undefined && future.proxy)
    throw new InputError(
      'no-level',
      'Its factor is a proxy, so its level is not this future’s price. Give the price.',
      'price',
    );
  const price = future.price ?? market.today(name);
  return { price, term: market.change(name, price * (future.proxy?.beta ?? 1)) };
}

/** What is received after `expiry` for each 1 of a bond's face value, with present values. */
function deliveredFlows(
  coupon: number,
  maturity: string | number,
  frequency: number,
  expiry: number,
  curve: DiscountCurve,
  asOf: string | null,
): FixedFlows {
  const years = scheduleOf(maturity, frequency, 'act/act', asOf, true).years.filter((time) => time > expiry);
  // The buyer pays for the interest that has accrued by delivery, and so gains only the remainder of the first coupon.
  const presentValues = years.map(
    (time, k) =>
      curve.discount(time) * (coupon * Math.min(1 / frequency, time - expiry) + (k === years.length - 1 ? 1 : 0)),
  );
  return { years, presentValues };
}

function deliverableOf(future: Future, curve: DiscountCurve, asOf: string | null): FixedFlows {
  const { deliverable, duration = 0 } = future;
  const expiry = expiryOf(future, asOf);
  if (deliverable) {
    const flows = deliveredFlows(
      deliverable.coupon,
      deliverable.maturity,
      deliverable.frequency ?? 2,
      expiry,
      curve,
      asOf,
    );
    if (flows.years.length) return flows;
    throw new InputError(
      'invalid',
      'Its deliverable bond matures before the future expires. Correct one of the dates.',
      'deliverable',
    );
  }
  for (const coupon of [NOTIONAL_COUPON, 0]) {
    const flowsTo = (term: number): FixedFlows => deliveredFlows(coupon, expiry + term, 2, expiry, curve, asOf);
    function gap(term: number): number {
      const { years, presentValues } = flowsTo(term);
      return (
        sum(presentValues.map((present, k) => present * curve.duration(years[k]))) / sum(presentValues) -
        curve.duration(expiry) -
        duration
      );
    }
    if (gap(1e-3) * gap(LONGEST_DELIVERABLE) < 0) return flowsTo(findRoot(gap, 1e-3, LONGEST_DELIVERABLE, 1e-9));
  }
  throw new InputError('invalid', `No bond has a duration of ${duration} on its curve. Check it.`, 'duration');
}

/**
 * The forward purchase that a future on a curve stands for, in points of its price: what is received after its expiry,
 * less the same present value paid then.
 */
function onCurve(
  future: Future,
  { market, curves }: PricingContext,
): { price: number; curve: DiscountCurve; flows: FixedFlows } {
  const curve = curves.get(future);
  const expiry = expiryOf(future, market.asOf);
  const end = expiry + RATE_TERM;
  const received =
    future.underlying === 'rate'
      ? { years: [end], presentValues: [curve.discount(end)] }
      : deliverableOf(future, curve, market.asOf);
  const total = sum(received.presentValues);
  const forward = total / curve.discount(expiry);
  const price = future.price ?? 100 - (100 * (1 / forward - 1)) / RATE_TERM;
  const points = future.underlying === 'rate' ? 100 / RATE_TERM / forward : price;
  const presentValues = [-points, ...received.presentValues.map((present) => (points * present) / total)];
  return { price, curve, flows: { years: [expiry, ...received.years], presentValues } };
}

export function priceFuture(future: Future, context: PricingContext): Pricing {
  const { market } = context;
  if (hasExpired(future, market.asOf)) return unmoving(0, 'expired');
  const units = future.contracts * future.multiplier;
  if (future.factor !== undefined) {
    const { price, term } = onFactor(future, future.factor, market);
    return { value: 0, exposure: units * price, terms: [{ ...term, slope: units * term.slope }], payments: noPayments };
  }
  const { price, curve, flows } = onCurve(future, context);
  const fixed = [{ years: flows.years, presentValues: flows.presentValues.map((points) => units * points) }];
  const fitted = future.underlying === 'bond' && !future.deliverable;
  return {
    value: 0,
    exposure: units * price,
    onCurve: { curve, fixed },
    payments: noPayments,
    assumptions: () =>
      fitted
        ? [
            `To match its stated duration of ${future.duration}, it is taken to deliver a bond that matures in ${flows.years.at(-1)?.toFixed(1)} years.`,
          ]
        : [],
  };
}

/** The change in a curve future's price: that of the same forward purchase, on the later curve. */
function curvePriceChange(future: Future, { before, after, years }: AgeingContext): { price: number; rise: number } {
  const { price, curve, flows } = onCurve(future, before);
  const laterCurve = after.curves.get(future);
  // Without an expiry still ahead, the same terms are valued on the later curve as if no time had passed.
  const passed = Math.min(years, flows.years[0]);
  const growth = (time: number): number => laterCurve.discount(time - passed) / curve.discount(time);
  const rise = sum(flows.presentValues.map((points, k) => points * growth(flows.years[k]))) / growth(flows.years[0]);
  return { price, rise };
}

/** Its change in price is paid in cash, as variation margin. */
export function ageFuture(future: Future, context: AgeingContext): Aged<Future> {
  const {
    before: { market },
    years,
  } = context;
  if (hasExpired(future, market.asOf)) return { position: null };
  const quoted = future.factor === undefined ? undefined : onFactor(future, future.factor, market);
  const { price, rise } = quoted
    ? { price: quoted.price, rise: context.change(quoted.term) }
    : curvePriceChange(future, context);
  const receipts = [{ interest: 0, principal: future.contracts * future.multiplier * rise }];
  const { expiry, deliverable } = future;
  if (expiry !== undefined && years > 0 && isDue(expiryOf(future, market.asOf), years))
    return { position: null, receipts };
  const position = {
    ...future,
    ...(future.price !== undefined && { price: price + rise }),
    ...(expiry !== undefined && { expiry: later(expiry, years) }),
    ...(expiry !== undefined &&
      deliverable && { deliverable: { ...deliverable, maturity: later(deliverable.maturity, years) } }),
  };
  return { position, receipts };
}
