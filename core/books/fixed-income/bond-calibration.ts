// A bond calibrated to what its file says: the spread that gives its price, and the term that gives its stated duration.
import { InputError } from '../../errors.ts';
import { sum } from '../../numerics/statistics.ts';
import type { Bond } from '../instruments/bond-terms.ts';
import type { CurveChoice, PricingContext } from '../instruments/pricing.ts';
import type { Note } from '../pricing-notes.ts';
import {
  type BondModel,
  bondModel,
  type BondOnCurve,
  bondSchedule,
  type FittedTerm,
  incentiveOf,
  prepaysWithRates,
} from './bond-model.ts';
import type { DiscountCurve } from './curve.ts';
import { type OwnRates, ownRates } from './own-rates.ts';
import { fitDuration } from './stated-duration.ts';

/** A bond is not worth a quarter more than its cash flows on the curve, at a spread below −5%. */
const MAX_PREMIUM = 1.25;
const MIN_SPREAD = -0.05;
/** An option-adjusted spread below this means that the price ignores a call that is nearly certain. */
const DOUBTFUL_CALL_SPREAD = -0.02;

export const curveChoiceOf = ({ curve, currency, indexRatio }: Bond): CurveChoice => ({
  curve: typeof curve === 'string' ? curve : undefined,
  currency,
  real: indexRatio !== undefined,
});

/** What it repays, in today's money. */
export const faceOf = ({ notional, indexRatio = 1 }: Bond): number => notional * indexRatio;

/** A bond with the rates that discount it: a curve of the book, or its own. */
export type Discounted = BondOnCurve &
  ({ curve: DiscountCurve; own?: undefined } | { curve?: undefined; own: OwnRates });

export function discountBond(bond: Bond, { market, curves }: PricingContext): Discounted {
  const { asOf } = market;
  const schedule = bondSchedule(bond, asOf);
  if (typeof bond.curve === 'object') {
    const own = ownRates(bond, bond.curve, schedule.years, market);
    return { bond, asOf, schedule, discounts: own.discounts, own };
  }
  const curve = curves.get(curveChoiceOf(bond));
  return { bond, asOf, schedule, discounts: schedule.years.map((time) => curve.discount(time)), curve };
}

export const accruedOf = ({ bond, schedule }: BondOnCurve): number => faceOf(bond) * bond.coupon * schedule.accrued;

/** With accrued interest. Undefined where the bond has neither a price nor a value. */
export function statedValue(setting: BondOnCurve): number | undefined {
  const { bond } = setting;
  return bond.value ?? (bond.price === undefined ? undefined : (faceOf(bond) * bond.price) / 100 + accruedOf(setting));
}

export const isWorthless = (setting: BondOnCurve): boolean =>
  (setting.bond.value ?? setting.bond.price) === 0 || statedValue(setting) === 0;

export interface Calibration {
  model: BondModel;
  spread: number;
  /** Of a pool's borrowers, to refinance. */
  incentive: number;
  fitted?: FittedTerm;
  notes: Note[];
}

function refusePrice(setting: BondOnCurve, stated: number, onCurve: number): never {
  const perHundred = (amount: number): string =>
    ((100 * (amount - accruedOf(setting))) / faceOf(setting.bond)).toFixed(2);
  const message = `No credible spread gives its price of ${perHundred(stated)} per 100: on the curve it is worth ${perHundred(onCurve)}. Check its price, value and notional.`;
  throw new InputError('bad-price', message);
}

/** A bond without a price takes the level of its spread factor as its spread. */
export function calibrateBond(setting: Discounted, { market }: PricingContext): Calibration {
  const { bond, curve } = setting;
  const face = faceOf(bond);
  const stated = statedValue(setting);
  const value = stated === undefined ? undefined : stated / face;
  const given = value === undefined && curve ? market.decimalQuote(bond.spreadFactor).start : 0;
  const incentive = prepaysWithRates(bond)
    ? incentiveOf(setting, value ?? sum(bondModel(setting, 0).presentValues(given)))
    : 0;
  const model = bondModel(setting, incentive);
  const spread = value === undefined ? given : model.spreadFor(value);
  const notes: Note[] = [];
  // Only a very large spread, either way, calls for the value on the curve alone.
  if (spread === null || (value !== undefined && Math.abs(spread) > 0.01) || (bond.price ?? 0) < 0) {
    const onCurve = sum(model.presentValues(0));
    const ratio = (value ?? 0) / onCurve;
    if (spread === null || (bond.price ?? 0) < 0 || (ratio > MAX_PREMIUM && spread < MIN_SPREAD))
      refusePrice(setting, stated ?? 0, face * onCurve);
    if (ratio < 0.1) notes.push('distressed');
    if (model.calls && spread < DOUBTFUL_CALL_SPREAD) notes.push('above-call-price');
  }
  const plain = { model, spread, incentive, notes };
  if (bond.duration === undefined || !curve)
    return prepaysWithRates(bond) ? { ...plain, notes: [...notes, 'assumed-prepayment'] } : plain;
  const fitted = fitDuration({ setting, curve, incentive, value, spread, model }, bond.duration);
  if (fitted === 'agrees') return plain;
  if (fitted === 'differs') return { ...plain, notes: [...notes, 'duration-differs'] };
  const refitted = bondModel(setting, incentive, fitted);
  return {
    model: refitted,
    spread: value === undefined ? spread : (refitted.spreadFor(value) ?? spread),
    incentive,
    fitted,
    notes: [...notes, fitted.term === 'scale' ? 'scaled-duration' : 'fitted-duration'],
  };
}
