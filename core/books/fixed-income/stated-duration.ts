// Fund files state each bond's effective duration, but not the calls, resets and prepayment speeds behind it. Where the
// terms that we have give another duration, one missing term is fitted to the stated one.
import { findRoot } from '../../numerics/solve.ts';
import { sum } from '../../numerics/statistics.ts';
import {
  type BondModel,
  bondModel,
  type BondOnCurve,
  type FittedTerm,
  floatingValues,
  prepaysWithRates,
} from './bond-model.ts';
import type { DiscountCurve } from './curve.ts';

/** Vendors' conventions for yields and settlement explain a difference this small. */
const TOLERANCE_YEARS = 0.1;
const TOLERANCE_SHARE = 0.03;
/** A duration this short, of a bond near par or below, is a sign of a floating coupon and not of a call. */
const FLOATING_DURATION = 0.3;
const NEAR_PAR = 1.01;
/** A call date that needs a spread below this to give the bond's price is not credible. */
const MIN_CALL_SPREAD = -0.02;

const differsMaterially = (ours: number, stated: number): boolean =>
  Math.abs(ours - stated) > Math.max(TOLERANCE_YEARS, TOLERANCE_SHARE * Math.abs(stated));

/** A function that gives the effective duration of any model of this bond, for a rise in all the curve's quotes. */
export function durationMeter(
  setting: BondOnCurve,
  curve: DiscountCurve,
): (model: BondModel, spread: number) => number {
  const durations = setting.schedule.years.map((time) => curve.duration(time));
  return (model, spread) => {
    const present = model.presentValues(spread);
    const value = sum(present);
    let lost = present.reduce((total, amount, k) => total + amount * durations[k], 0);
    if (model.floatingPeriods)
      floatingValues(model, setting, spread).forEach(
        (amount, k) => (lost -= amount * (durations[k] - (k ? durations[k - 1] : 0))),
      );
    if (model.driver) {
      const { from, to } = model.driver;
      const rise = (1e-4 * (curve.duration(to) - curve.duration(from))) / (to - from);
      lost += (value - sum(model.presentValues(spread, rise))) / 1e-4;
    }
    return lost / value;
  };
}

export interface DurationFit {
  setting: BondOnCurve;
  curve: DiscountCurve;
  incentive: number;
  /** For each 1 of face value. Without it, the bond keeps `spread`. */
  value: number | undefined;
  spread: number;
  model: BondModel;
}

/** The term to fit. It is `agrees` where none is needed, and `differs` where the bond has all its terms already. */
export function fitDuration(
  { setting, curve, incentive, value, spread, model }: DurationFit,
  stated: number,
): FittedTerm | 'agrees' | 'differs' {
  const { bond, schedule } = setting;
  const measure = durationMeter(setting, curve);
  const ours = measure(model, spread);
  if (!differsMaterially(ours, stated)) return 'agrees';
  if (bond.calls?.length || (bond.prepayment && !bond.floating)) return 'differs';

  function solve(termAt: (x: number) => FittedTerm, from: number, to: number): FittedTerm | undefined {
    const tried = new Map<number, { gap: number; spread: number }>();
    function attempt(x: number): { gap: number; spread: number } {
      const candidate = bondModel(setting, incentive, termAt(x));
      const own = value === undefined ? spread : candidate.spreadFor(value);
      const gap = own === null ? -stated : measure(candidate, own) - stated;
      return { gap: Math.abs(gap) < 1e-3 ? 0 : gap, spread: own ?? -Infinity };
    }
    const at = (x: number): { gap: number; spread: number } => tried.get(x) ?? (tried.set(x, attempt(x)), at(x));
    if (!(at(from).gap * at(to).gap <= 0)) return undefined;
    const x = findRoot((trial) => at(trial).gap, from, to, 1e-5);
    const credible = termAt(x).term !== 'call' || at(x).spread >= Math.min(spread, 0) + MIN_CALL_SPREAD;
    return credible && !differsMaterially(stated + at(x).gap, stated) ? termAt(x) : undefined;
  }
  const periods = schedule.years.length;
  const reset = (): FittedTerm | undefined => solve((count) => ({ term: 'reset', periods: count }), 0, periods);
  const call = (): FittedTerm | undefined => solve((count) => ({ term: 'call', periods: count }), 0, periods - 1);
  const scale: FittedTerm | 'differs' = Math.abs(ours) > 1e-3 ? { term: 'scale', ratio: stated / ours } : 'differs';

  if (bond.floating) return reset() ?? 'differs';
  if (prepaysWithRates(bond)) return solve((log) => ({ term: 'speed', multiple: Math.exp(log) }), -4, 3) ?? scale;
  if (bond.indexRatio !== undefined || stated > ours) return scale;
  if (model.balances[1] < 1 && periods > 1)
    return solve((cpr) => ({ term: 'prepayment', cpr }), 0, 0.99) ?? reset() ?? scale;
  const looksFloating = stated <= FLOATING_DURATION && (value ?? 1) - bond.coupon * schedule.accrued <= NEAR_PAR;
  return (looksFloating ? undefined : call()) ?? reset() ?? scale;
}
