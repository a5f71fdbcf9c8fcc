// What a bond pays for each 1 of face value, and what that is worth at a spread over its curve.
import type { Bond } from '../instruments/bond-terms.ts';
import type { Driver, Payment } from '../instruments/pricing.ts';
import {
  balancesOf,
  constantSpeed,
  refinancingRate,
  scheduledShares,
  type Speed,
  statedSpeed,
} from './amortisation.ts';
import { type CallableFlows, CallableTree, USUAL_MODEL } from './hull-white.ts';
import { type Schedule, scheduleOf, yearsTo } from './schedule.ts';
import { continuousRate, discounted, solveRate } from './yield.ts';

export const frequencyOf = ({ frequency, pool }: Bond): number => frequency ?? (pool ? 12 : 2);

export const bondSchedule = (bond: Bond, asOf: string | null): Schedule =>
  scheduleOf(bond.maturity, frequencyOf(bond), bond.dayCount ?? 'act/act', asOf, true);

export const repaymentShares = (bond: Bond, periods: number): number[] =>
  scheduledShares(periods, bond.repayment ?? (bond.pool ? 'annuity' : 'bullet'), bond.coupon / frequencyOf(bond));

/** A bond on one day's curve. */
export interface BondOnCurve {
  bond: Bond;
  asOf: string | null;
  schedule: Schedule;
  /** The curve's discount factor on each coupon date. */
  discounts: number[];
}

/**
 * A term that stands in for one that the bond's file does not give. `periods` are counted back from maturity, so they
 * hold as the bond ages, and a fraction of a period applies to that share of the bond.
 */
export type FittedTerm =
  | { term: 'speed'; multiple: number }
  | { term: 'prepayment'; cpr: number }
  | { term: 'call'; periods: number }
  | { term: 'reset'; periods: number }
  | { term: 'scale'; ratio: number };

export interface BondModel {
  /** At the start of each period and after the last, unless it is called. */
  balances: number[];
  /** Each period's coupon rate, as today's curve projects it. */
  rates: number[];
  /** How many of its last periods have a coupon that follows the curve. */
  floatingPeriods: number;
  /** Present where its payments depend on interest rates. */
  driver?: Driver;
  /** Of its expected payments once its driver has risen by `rise`, on today's curve plus `spread`. */
  presentValues(spread: number, rise?: number): number[];
  /** The continuous spread at which it is worth `value`. Null where there is none. */
  spreadFor(value: number): number | null;
  /** The share of it that is expected to be called on each date, and at what price. */
  calls?(spread: number): { shares: number[]; prices: readonly number[] };
}

export function amountsOf(balances: readonly number[], rates: readonly number[], { fractions }: Schedule): number[] {
  const amounts = fractions.slice();
  for (let k = 0; k < amounts.length; k++)
    amounts[k] = balances[k] * rates[k] * fractions[k] + (balances[k] - balances[k + 1]);
  return amounts;
}

function onCurve(amounts: number[], discounts: readonly number[]): number[] {
  for (let k = 0; k < amounts.length; k++) amounts[k] *= discounts[k];
  return amounts;
}

/** A floater's current coupon is fixed. Each later one is the curve's simple forward rate, plus the margin. */
function couponRates({ bond: { coupon, floating }, schedule, discounts }: BondOnCurve): number[] {
  return schedule.fractions.map((fraction, k) =>
    floating && k ? (discounts[k - 1] / discounts[k] - 1) / fraction + floating.margin : coupon,
  );
}

function fixedModel(setting: BondOnCurve, balances: number[]): BondModel {
  const { bond, schedule, discounts } = setting;
  const rates = couponRates(setting);
  const present = onCurve(amountsOf(balances, rates, schedule), discounts);
  return {
    balances,
    rates,
    floatingPeriods: bond.floating ? rates.length - 1 : 0,
    presentValues: (spread) => discounted(present, schedule.years, spread),
    spreadFor: (value) => continuousRate(present, schedule.years, value),
  };
}

/** Mortgage rates follow the ten-year rate, and not the pool's own spread. */
export const MORTGAGE_DRIVER: Driver = { from: 0, to: 10, withSpread: false };

export const prepaysWithRates = ({ pool, prepayment, floating }: Bond): boolean => !!pool && !prepayment && !floating;

/** The speed that a pool is taken to have where its incentive to refinance is unknown, or is always nil. */
export const neutralSpeed = (bond: Bond): Speed => constantSpeed(refinancingRate(0), frequencyOf(bond));

/** A pool's coupon less its yield at `value`. The yield takes the speed of a pool at par. */
export function incentiveOf(setting: BondOnCurve, value: number): number {
  const { bond, schedule } = setting;
  const frequency = frequencyOf(bond);
  const balances = balancesOf(repaymentShares(bond, schedule.years.length), neutralSpeed(bond));
  const rate = continuousRate(amountsOf(balances, couponRates(setting), schedule), schedule.years, value, bond.coupon);
  return rate === null ? 0 : bond.coupon - frequency * Math.expm1(rate / frequency);
}

/** The yearly prepayment rate of a pool that prepays `multiple` times as fast as is usual. */
export const poolRate = (incentive: number, multiple: number): number =>
  1 - (1 - refinancingRate(incentive)) ** multiple;

function poolModel(setting: BondOnCurve, shares: number[], incentive: number, multiple: number): BondModel {
  const { bond, schedule, discounts } = setting;
  const balancesAt = (rise: number): number[] =>
    balancesOf(shares, constantSpeed(poolRate(incentive - rise, multiple), frequencyOf(bond)));
  const today = fixedModel(setting, balancesAt(0));
  return {
    ...today,
    driver: MORTGAGE_DRIVER,
    presentValues: (spread, rise) =>
      rise
        ? discounted(onCurve(amountsOf(balancesAt(rise), today.rates, schedule), discounts), schedule.years, spread)
        : today.presentValues(spread),
  };
}

/** Bonds whose call windows round to the same of these share one table. A curve must reach the last. */
export const DRIVER_TIMES = [0, 1, 2, 3, 5, 7, 10, 15, 20, 30];

function callDriver(firstCall: number, maturity: number): Driver {
  const from = DRIVER_TIMES.slice(0, -1).findLast((time) => time <= firstCall) as number;
  const to = DRIVER_TIMES.filter((time) => time > from).reduce((best, time) =>
    Math.abs(time - maturity) < Math.abs(best - maturity) ? time : best,
  );
  return { from, to, withSpread: true };
}

const trees = new WeakMap<Schedule, CallableTree>();

/** `prices` has the call price on each coupon date, per 1 of balance, and NaN where there is no call. */
function callableModel(setting: BondOnCurve, bullet: BondModel, prices: number[], firstShare: number): BondModel {
  const { bond, schedule, discounts } = setting;
  const { years } = schedule;
  const first = prices.findIndex((price, k) => price >= 0 && k < years.length - 1);
  if (first < 0) return bullet;
  const { reversion = USUAL_MODEL.reversion, rateVolatility: volatility = USUAL_MODEL.volatility } = bond;
  const tree = trees.get(schedule) ?? new CallableTree(years, frequencyOf(bond), { reversion, volatility });
  trees.set(schedule, tree);
  const flows: CallableFlows = {
    amounts: amountsOf(bullet.balances, bullet.rates, schedule),
    calls: prices.map((price, k) => price * bullet.balances[k + 1]),
    firstShare,
  };
  function presentValues(spread: number, rise = 0): number[] {
    const present = tree.expected(flows, discounted(discounts, years, spread + rise)).presentValues;
    return rise ? discounted(present, years, -rise) : present;
  }
  return {
    ...bullet,
    driver: callDriver(years[first], years[years.length - 1]),
    presentValues,
    spreadFor: (value) => solveRate(presentValues, years, value, bullet.spreadFor(value) ?? 0),
    calls: (spread) => ({ shares: tree.expected(flows, discounted(discounts, years, spread)).called, prices }),
  };
}

function statedCallPrices({ bond, asOf, schedule }: BondOnCurve): number[] {
  const calls = (bond.calls ?? [])
    .map(({ date, price }) => ({ from: yearsTo(date, asOf), price }))
    .sort((a, b) => a.from - b.from);
  return schedule.years.map((time) => (calls.findLast(({ from }) => from <= time + 1e-9)?.price ?? NaN) / 100);
}

/** `incentive` matters only to a pool that prepays with rates. */
export function bondModel(setting: BondOnCurve, incentive: number, fitted?: FittedTerm): BondModel {
  const { bond, schedule } = setting;
  const periods = schedule.years.length;
  const shares = repaymentShares(bond, periods);
  if (prepaysWithRates(bond))
    return poolModel(setting, shares, incentive, fitted?.term === 'speed' ? fitted.multiple : 1);
  const prepayment = fitted?.term === 'prepayment' ? fitted : bond.prepayment;
  const speed = bond.pool && !prepayment ? neutralSpeed(bond) : statedSpeed(prepayment, frequencyOf(bond));
  const model = fixedModel(setting, balancesOf(shares, speed));
  if (bond.calls?.length) return callableModel(setting, model, statedCallPrices(setting), 1);
  if (fitted?.term === 'reset') return { ...model, floatingPeriods: Math.min(fitted.periods, periods) };
  if (fitted?.term !== 'call') return model;
  const callable = Math.min(fitted.periods, periods - 1);
  const first = periods - 1 - Math.ceil(callable);
  return callableModel(
    setting,
    model,
    shares.map((_, k) => (k >= first ? 1 : NaN)),
    callable % 1 || 1,
  );
}

/** For each 1 of face value. With a `spread`, they allow for the chance of a call. */
export function paymentsOf(
  { balances, rates, calls }: BondModel,
  { years, fractions }: Schedule,
  spread?: number,
): Payment[] {
  const expected = spread === undefined ? undefined : calls?.(spread);
  let alive = 1;
  return years.map((time, k) => {
    const called = expected?.shares[k] ?? 0;
    const interest = alive * balances[k] * rates[k] * fractions[k];
    const redeemed = expected && called ? called * balances[k + 1] * expected.prices[k] : 0;
    const principal = alive * (balances[k] - balances[k + 1]) + redeemed;
    alive = Math.max(0, alive - called);
    return { years: time, interest, principal };
  });
}

/**
 * A coupon that follows the curve is worth the balance at the start of its period, less the same at its end, both
 * discounted at the spread to the end. This gives the first of those for each period: what a change in the forward rate
 * moves from the period's end to its start.
 */
export function floatingValues(
  { balances, floatingPeriods }: BondModel,
  { schedule, discounts }: BondOnCurve,
  spread: number,
): number[] {
  const fixedPeriods = discounts.length - floatingPeriods;
  const opening = discounts.map(
    (_, k) => Math.min(1, Math.max(0, k + 1 - fixedPeriods)) * balances[k] * (k ? discounts[k - 1] : 1),
  );
  return discounted(opening, schedule.years, spread);
}
