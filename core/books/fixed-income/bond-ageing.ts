// A bond on a later market. It has paid its coupons and principal, and keeps its spread, plus its spread factor's move.
// It is not taken to have been called, and its index ratio stands, because only a newer file can say otherwise.
import { sum } from '../../numerics/statistics.ts';
import type { Bond } from '../instruments/bond-terms.ts';
import { type Aged, type AgeingContext, isDue, paidWithin, type PricingContext } from '../instruments/pricing.ts';
import {
  accruedOf,
  calibrateBond,
  type Calibration,
  discountBond,
  type Discounted,
  faceOf,
  isWorthless,
} from './bond-calibration.ts';
import { bondModel, MORTGAGE_DRIVER, paymentsOf, prepaysWithRates } from './bond-model.ts';
import { inAmounts } from './bond-pricing.ts';
import { later } from './schedule.ts';
import { durationMeter } from './stated-duration.ts';

/** A floater's coupon after a reset: the curve's simple rate to the next one, plus the margin. */
function couponAfterReset({ schedule: { years, fractions, accrued }, discounts }: Discounted, margin: number): number {
  return Math.max(0, (1 / discounts[0] - 1) / Math.max(fractions[0] - accrued, years[0] / 2) + margin);
}

function mortgageRate({ bond, curve }: Discounted): number {
  const { to } = MORTGAGE_DRIVER;
  return curve && prepaysWithRates(bond) ? -Math.log(curve.discount(to)) / to : 0;
}

/** With whichever of a price, a value and a duration it had, as its model now gives them. */
function repriced(after: Discounted, { spread, incentive, fitted }: Omit<Calibration, 'model'>): Bond {
  const { bond, curve } = after;
  const model = bondModel(after, incentive, fitted);
  const face = faceOf(bond);
  const value = face * sum(model.presentValues(spread));
  const ratio = fitted?.term === 'scale' ? fitted.ratio : 1;
  return {
    ...bond,
    ...(bond.price !== undefined && face !== 0 && { price: (100 * (value - accruedOf(after))) / face }),
    ...(bond.value !== undefined && { value }),
    ...(bond.duration !== undefined && curve && { duration: ratio * durationMeter(after, curve)(model, spread) }),
  };
}

export function ageBond(bond: Bond, context: AgeingContext): Aged<Bond> {
  const { years } = context;
  const before = discountBond(bond, context.before);
  const times = before.schedule.years;
  if (!times.length) return { position: null, receipts: [{ interest: 0, principal: bond.value ?? 0 }] };
  const hasMatured = isDue(times[times.length - 1], years);
  if (isWorthless(before)) return { position: hasMatured ? null : { ...bond, maturity: later(bond.maturity, years) } };
  const calibration = calibrateBond(before, context.before);
  // A bond at a distressed price is not paying its coupons, and would not repay its face value.
  if (calibration.notes.includes('distressed')) {
    const value = faceOf(bond) * sum(calibration.model.presentValues(calibration.spread));
    return hasMatured
      ? { position: null, receipts: [{ interest: 0, principal: value }] }
      : { position: { ...bond, maturity: later(bond.maturity, years) } };
  }
  const receipts = inAmounts(paidWithin(paymentsOf(calibration.model, before.schedule), years), faceOf(bond));
  const notional = bond.notional * calibration.model.balances[receipts.length];
  if (hasMatured || !notional) return { position: null, receipts };

  const { prepayment, floating } = bond;
  const older: Bond = { ...bond, notional, maturity: later(bond.maturity, years) };
  if (prepayment && 'psa' in prepayment)
    older.prepayment = { ...prepayment, age: (prepayment.age ?? 0) + Math.round(12 * years) };
  const after = discountBond(older, context.after);
  if (floating && receipts.length) older.coupon = couponAfterReset(after, floating.margin);
  // A bond's own rates include its spread factor already.
  const widening =
    bond.spreadFactor && after.curve ? context.change(context.before.market.bp(bond.spreadFactor, 1e-4)) : 0;
  const incentive = calibration.incentive - (mortgageRate(after) - mortgageRate(before));
  return { position: repriced(after, { ...calibration, spread: calibration.spread + widening, incentive }), receipts };
}

/** `changed`, which differs from `bond` only in how it is repaid, priced at the spread that `bond` has. */
export function atSameSpread(bond: Bond, changed: Bond, context: PricingContext): Bond {
  const before = discountBond(bond, context);
  if (!before.schedule.years.length || isWorthless(before)) return changed;
  return repriced({ ...before, bond: changed }, calibrateBond(before, context));
}
