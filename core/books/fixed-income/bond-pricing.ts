// A bond's value, measures and the cash flows by which scenarios revalue it.
import { dayToIso, isoToDay } from '../../market/calendar.ts';
import { isInDefault } from '../../market/ratings.ts';
import { sum } from '../../numerics/statistics.ts';
import type { Bond } from '../instruments/bond-terms.ts';
import {
  averageLifeOf,
  type FixedFlows,
  type Leg,
  type Measures,
  type Payment,
  type Pricing,
  type PricingContext,
  unmoving,
} from '../instruments/pricing.ts';
import {
  accruedOf,
  calibrateBond,
  type Calibration,
  curveChoiceOf,
  discountBond,
  type Discounted,
  faceOf,
  isWorthless,
  statedValue,
} from './bond-calibration.ts';
import { amountsOf, floatingValues, frequencyOf, paymentsOf, poolRate, prepaysWithRates } from './bond-model.ts';
import { USUAL_MODEL } from './hull-white.ts';
import { DAYS_IN_YEAR } from './schedule.ts';
import { yieldOf } from './yield.ts';

/** A spread over the curve beyond this is credit, and not the noise of a government bond's price. */
const CREDIT_SPREAD = 0.003;

function times(amounts: number[], multiple: number): number[] {
  for (let k = 0; k < amounts.length; k++) amounts[k] *= multiple;
  return amounts;
}

/** Each floating coupon moves value from the end of its period to the start, where the spread still runs to the end. */
function floatingFlows(setting: Discounted, { model, spread }: Calibration, face: number): FixedFlows[] {
  const { years } = setting.schedule;
  const lag = 1 / frequencyOf(setting.bond);
  const moved = times(floatingValues(model, setting, spread), face);
  const presentValues = model.presentValues(spread).map((present, k) => face * present - moved[k]);
  // Only part of the period under way is left.
  moved[0] *= years[0] / lag;
  return [
    { years, presentValues },
    { years: [0, ...years.slice(0, -1)], presentValues: moved, lag },
  ];
}

function legOf(setting: Discounted, calibration: Calibration): Leg {
  const {
    bond,
    curve,
    own,
    schedule: { years },
  } = setting;
  const { model, spread, fitted } = calibration;
  const size = faceOf(bond) * (fitted?.term === 'scale' ? fitted.ratio : 1);
  const presentValues = (rise = 0): number[] => times(model.presentValues(spread, rise), size);
  if (own) return { nonlinear: own.profit(presentValues()) };
  const { spreadFactor } = bond;
  if (model.driver)
    return { onCurve: { curve, spreadFactor, contingent: { years, driver: model.driver, presentValues } } };
  const fixed = model.floatingPeriods
    ? floatingFlows(setting, calibration, size)
    : [{ years, presentValues: presentValues() }];
  return { onCurve: { curve, spreadFactor, fixed } };
}

/** The yield is to maturity, and measures time by the bond's own day count. */
function measuresOf({ bond, schedule }: Discounted, { model, spread }: Calibration, value: number): Measures {
  let elapsed = -schedule.accrued;
  const byDayCount = schedule.fractions.map((fraction) => (elapsed += fraction));
  const amounts = times(amountsOf(model.balances, model.rates, schedule), faceOf(bond));
  const measures = yieldOf(amounts, byDayCount, value, frequencyOf(bond));
  return { ...measures, averageLife: averageLifeOf(paymentsOf(model, schedule, spread)) };
}

const percent = (share: number): string => `${Number((100 * share).toFixed(1))}%`;

function assumptionsOf(
  { bond, asOf, schedule: { years } }: Discounted,
  { model, incentive, fitted }: Calibration,
): string[] {
  function dateBefore(periods: number): string {
    const time = years[years.length - 1 - Math.round(periods)] ?? 0;
    return asOf ? dayToIso(isoToDay(asOf) + Math.round(time * DAYS_IN_YEAR)) : `${time.toFixed(1)} years from now`;
  }
  const said: string[] = [];
  const toMatch = `To match its stated duration of ${bond.duration?.toFixed(2)},`;
  if (fitted?.term === 'speed')
    said.push(`${toMatch} it prepays at ${fitted.multiple.toFixed(2)} × the standard speed.`);
  if (fitted?.term === 'prepayment') said.push(`${toMatch} it prepays ${percent(fitted.cpr)} a year.`);
  if (fitted?.term === 'call')
    said.push(`${toMatch} it is taken as callable at par from about ${dateBefore(fitted.periods)}.`);
  if (fitted?.term === 'reset')
    said.push(`${toMatch} its coupon is taken to float from about ${dateBefore(fitted.periods)}.`);
  if (fitted?.term === 'scale')
    said.push(`${toMatch} its rate and spread risk is multiplied by ${fitted.ratio.toFixed(2)}.`);
  if (prepaysWithRates(bond)) {
    const rateAt = (rise: number): string =>
      percent(poolRate(incentive - rise, fitted?.term === 'speed' ? fitted.multiple : 1));
    said.push(
      `It prepays ${rateAt(0)} a year: ${rateAt(-0.01)} if the ten-year rate falls by 100 bp, and ${rateAt(0.01)} if it rises by as much.`,
    );
  }
  if (model.calls) {
    const { reversion = USUAL_MODEL.reversion, rateVolatility = USUAL_MODEL.volatility } = bond;
    said.push(
      `Its call is valued in the Hull–White model, with mean reversion of ${reversion} and a volatility of ${percent(rateVolatility)}. Its spread is option-adjusted.`,
    );
  }
  return said;
}

export const inAmounts = (payments: readonly Payment[], face: number): Payment[] =>
  payments.map(({ years, interest, principal }) => ({ years, interest: face * interest, principal: face * principal }));

export function priceBond(bond: Bond, context: PricingContext): Pricing {
  const setting = discountBond(bond, context);
  const { schedule, curve, own } = setting;
  const face = faceOf(bond);
  if (!schedule.years.length || isWorthless(setting)) {
    const worthless = schedule.years.length > 0;
    const pricing = worthless ? unmoving(0, face ? 'worthless' : undefined) : unmoving(bond.value ?? 0, 'matured');
    return {
      ...pricing,
      accrued: 0,
      maxLoss: pricing.value,
      ...(curve ? { onCurve: { curve } } : { nonlinear: () => 0 }),
    };
  }
  const calibration = calibrateBond(setting, context);
  const { model, fitted } = calibration;
  const spread = calibration.spread + (own?.spread ?? 0);
  const value = statedValue(setting) ?? face * sum(model.presentValues(calibration.spread));
  const notes = [...calibration.notes];
  if (curve && bond.indexRatio !== undefined && !context.curves.isReal(curveChoiceOf(bond)))
    notes.push('no-real-curve');
  // A bank's loan has its credit risk in its segment's loss model.
  if (!bond.spreadFactor && !bond.segment && spread > CREDIT_SPREAD && schedule.years[schedule.years.length - 1] > 1)
    notes.push('no-spread-factor');
  if (bond.tags?.rating && isInDefault(bond.tags.rating)) notes.push('in-default');
  const isBounded = face >= 0 && !model.floatingPeriods && fitted?.term !== 'scale';
  return {
    ...legOf(setting, calibration),
    value,
    exposure: value,
    accrued: accruedOf(setting),
    spread,
    maxLoss: isBounded ? value : undefined,
    notes,
    measures: () => measuresOf(setting, calibration, value),
    payments: () => inAmounts(paymentsOf(model, schedule, calibration.spread), face),
    assumptions: () => assumptionsOf(setting, calibration),
  };
}
