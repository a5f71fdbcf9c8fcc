// Bonds, swaps and streams of payments as cash flows with present values, in the position's own currency.
import { InputError } from '../../errors.ts';
import { sum } from '../../numerics/statistics.ts';
import type { PositionOf } from '../positions.ts';
import { type Schedule, scheduleOf, yearsTo } from './schedule.ts';
import { continuousRate, type YieldMeasures, yieldOf } from './yield.ts';

export type Dated = PositionOf<'bond' | 'swap' | 'cashflows'>;

/** Today's discount factor at a time in years. */
export type Discount = (years: number) => number;

export interface Priced {
  years: number[];
  /** Of each flow, at the position's spread. */
  presentValues: number[];
  /** With accrued interest, and with whatever no curve moves. */
  value: number;
  accrued: number;
  /** Continuous, over the curve; null for what has none. */
  spread: number | null;
  measures(): YieldMeasures | null;
  /** Why its value does not move, or a part of it is left out. */
  doubt?: 'matured' | 'worthless' | 'past-flows' | 'distressed';
}

/** A bond is not worth a quarter more than its cash flows on the curve, at a spread below −5%. */
const MAX_PREMIUM = 1.25;
const MIN_SPREAD = -0.05;

const unmoving = (value: number, doubt: Priced['doubt']): Priced => ({
  years: [],
  presentValues: [],
  value,
  accrued: 0,
  spread: null,
  measures: () => null,
  doubt,
});

const couponsOf = ({ fractions }: Schedule, notional: number, rate: number): number[] =>
  fractions.map((fraction, k) => notional * (rate * fraction + (k === fractions.length - 1 ? 1 : 0)));

/** `ownSpread` is used where no price is given. */
export function priceBond(
  bond: PositionOf<'bond'>,
  asOf: string | null,
  discount: Discount,
  ownSpread: number,
): Priced {
  const { notional, coupon, maturity, frequency = 2, dayCount = 'act/act', price } = bond;
  const schedule = scheduleOf(maturity, frequency, dayCount, asOf);
  const { years, fractions } = schedule;
  if (!years.length) return unmoving(bond.value ?? 0, 'matured');
  const amounts = couponsOf(schedule, notional, coupon);
  const accrued = notional * coupon * schedule.accrued;
  const onCurve = amounts.map((amount, k) => amount * discount(years[k]));
  const stated = bond.value ?? (price === undefined ? undefined : (notional * price) / 100 + accrued);
  if (stated === 0 || (price === 0 && bond.value === undefined)) return unmoving(0, notional ? 'worthless' : undefined);
  const spread = stated === undefined ? ownSpread : continuousRate(onCurve, years, stated);
  const ratio = (stated ?? 0) / sum(onCurve);
  if (spread === null || (price ?? 0) < 0 || (ratio > MAX_PREMIUM && spread < MIN_SPREAD)) {
    const perHundred = (amount: number): string => ((100 * amount) / notional).toFixed(2);
    const message = `No credible spread gives its price of ${perHundred((stated ?? 0) - accrued)} per 100: on the curve it is worth ${perHundred(sum(onCurve) - accrued)}. Check its price, value and notional.`;
    throw new InputError('bad-price', message);
  }
  const presentValues = onCurve.map((present, k) => present * Math.exp(-spread * years[k]));
  const value = stated ?? sum(presentValues);
  return {
    years,
    presentValues,
    value,
    accrued,
    spread,
    measures() {
      // A yield measures time by the bond's own day count.
      let elapsed = -schedule.accrued;
      const times = fractions.map((fraction) => (elapsed += fraction));
      return yieldOf(amounts, times, value, frequency);
    },
    ...(stated !== undefined && ratio < 0.1 && { doubt: 'distressed' }),
  };
}

/**
 * The fixed leg with the notional at its end, less a floating-rate note. That note is worth par on a reset date.
 * Between resets it is its next payment and par, at the `fixing` or else at the curve's rate to that payment.
 */
export function priceSwap(swap: PositionOf<'swap'>, asOf: string | null, discount: Discount): Priced {
  const { rate, maturity, frequency = 2, dayCount = '30/360', fixing } = swap;
  const schedule = scheduleOf(maturity, frequency, dayCount, asOf);
  const { years, fractions, accrued: passed } = schedule;
  if (!years.length) return unmoving(0, 'matured');
  const notional = swap.receive === 'fixed' ? swap.notional : -swap.notional;
  const amounts = couponsOf(schedule, notional, rate);
  const resets = passed < 1e-9;
  const left = Math.max(fractions[0] - passed, years[0] / 2);
  const floating = fixing ?? (1 / discount(years[0]) - 1) / left;
  if (!resets) amounts[0] -= notional * (1 + floating * fractions[0]);
  const presentValues = amounts.map((amount, k) => amount * discount(years[k]));
  const value = sum(presentValues) - (resets ? notional : 0);
  return {
    years,
    presentValues,
    value,
    accrued: notional * (rate - floating) * passed,
    spread: null,
    measures: () => null,
  };
}

/** A flow on the valuation date has been paid, as a coupon has. One at 0 years is cash. */
export function priceFlows(
  { flows }: PositionOf<'cashflows'>,
  asOf: string | null,
  discount: Discount,
  frequency: number,
): Priced {
  const timed = flows.map(({ date, years, amount }) => ({
    amount,
    dated: !!date,
    years: years ?? yearsTo(date as string, asOf),
  }));
  const due = timed.filter(({ years, dated }) => years > 0 || !dated);
  const years = due.map(({ years }) => years);
  const amounts = due.map(({ amount }) => amount);
  const presentValues = amounts.map((amount, k) => amount * discount(years[k]));
  const value = sum(presentValues);
  return {
    years,
    presentValues,
    value,
    accrued: 0,
    spread: null,
    measures: () => yieldOf(amounts, years, value, frequency),
    ...(due.length < flows.length && { doubt: 'past-flows' }),
  };
}

/** Years to its last flow. */
export function horizonOf(position: Dated, asOf: string | null): number {
  const toYears = (when: string | number): number => (typeof when === 'number' ? when : yearsTo(when, asOf));
  if (position.type !== 'cashflows') return toYears(position.maturity);
  return position.flows.reduce((most, { date, years }) => Math.max(most, toYears(years ?? (date as string))), 0);
}
