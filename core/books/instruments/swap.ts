// An interest rate swap: a fixed leg against a floating one.
import { z } from 'zod';
import { nameSchema } from '../../schema.ts';
import { sum } from '../../numerics/statistics.ts';
import { later, type Schedule, scheduleOf, yearsUntil } from '../fixed-income/schedule.ts';
import { allAt, periodsLeft, yearlyRate } from './accrual.ts';
import { COUPON_FIELDS, CURVE, field } from './fields.ts';
import { defineInstrument, scaleKeys } from './instrument.ts';
import {
  type Aged,
  type AgeingContext,
  isDue,
  paidWithin,
  type Pricing,
  type PricingContext,
  unmoving,
} from './pricing.ts';
import { commonTerms, couponTerms, decimal } from './terms.ts';

const schema = z.strictObject({
  ...commonTerms,
  ...couponTerms,
  type: z.literal('swap'),
  receive: z.enum(['fixed', 'floating']),
  rate: decimal(-0.2, 0.9),
  /** The floating rate of the period under way; by default, the curve's. */
  fixing: decimal(-0.2, 0.9).optional(),
  curve: nameSchema.optional(),
});

type Swap = z.output<typeof schema>;

const swapSchedule = ({ maturity, frequency = 2, dayCount = '30/360' }: Swap, asOf: string | null): Schedule =>
  scheduleOf(maturity, frequency, dayCount, asOf);

const startsToday = ({ accrued }: Schedule): boolean => accrued < 1e-9;

/** Each period's floating rate: the `fixing` for the one under way, and otherwise the curve's. */
function floatingRates({ fixing }: Swap, schedule: Schedule, discounts: readonly number[]): number[] {
  const { years, fractions, accrued } = schedule;
  const left = Math.max(fractions[0] - accrued, years[0] / 2);
  const current = (startsToday(schedule) ? undefined : fixing) ?? (1 / discounts[0] - 1) / left;
  return fractions.map((fraction, k) => (k ? (discounts[k - 1] / discounts[k] - 1) / fraction : current));
}

/**
 * The fixed leg with the notional at its end, less a floating-rate note. That note is worth par on a reset date.
 * Between resets it is its next payment and par.
 */
function priceSwap(position: Swap, { market, curves }: PricingContext): Pricing & { fixing?: number } {
  const curve = curves.get(position);
  const schedule = swapSchedule(position, market.asOf);
  const { years, fractions } = schedule;
  if (!years.length) return { ...unmoving(0, 'matured'), accrued: 0, onCurve: { curve } };
  const { rate } = position;
  const notional = position.receive === 'fixed' ? position.notional : -position.notional;
  const discounts = years.map((time) => curve.discount(time));
  const floating = floatingRates(position, schedule, discounts);
  const amounts = fractions.map((fraction, k) => notional * (rate * fraction + (k === years.length - 1 ? 1 : 0)));
  if (!startsToday(schedule)) amounts[0] -= notional * (1 + floating[0] * fractions[0]);
  const presentValues = amounts.map((amount, k) => amount * discounts[k]);
  return {
    value: sum(presentValues) - (startsToday(schedule) ? notional : 0),
    exposure: notional,
    accrued: notional * (rate - floating[0]) * schedule.accrued,
    onCurve: { curve, fixed: [{ years, presentValues }] },
    payments: () =>
      years.map((time, k) => ({ years: time, interest: notional * (rate - floating[k]) * fractions[k], principal: 0 })),
    fixing: floating[0],
  };
}

/** Once the period under way has ended, the next one's fixing is not known, and is left to the curve. */
function ageSwap(held: Swap, { before, years }: AgeingContext): Aged<Swap> {
  const { payments, fixing } = priceSwap(held, before);
  const receipts = paidWithin(payments(), years);
  if (isDue(yearsUntil(held.maturity, before.market.asOf), years)) return { position: null, receipts };
  const { fixing: _, ...terms } = held;
  const position = { ...terms, maturity: later(held.maturity, years) };
  return { position: receipts.length ? position : { ...position, fixing }, receipts };
}

export const swap = defineInstrument({
  schema,
  title: 'Swap',
  kind: 'Swaps',
  fields: {
    ...COUPON_FIELDS,
    receive: field('Receive', { Fixed: 'fixed', Floating: 'floating' }, 'The leg that the book receives.'),
    rate: field('Rate', 'percent', 'The fixed rate.'),
    fixing: field('Fixing', 'percent', 'The floating rate under way; the curve’s if empty.'),
    curve: CURVE,
  },
  sizeField: 'notional',
  uses: () => [],
  size: ({ notional }) => notional,
  scale: (position, multiple) => scaleKeys(position, ['notional'], multiple),
  curves: ({ curve, currency, maturity }) => [{ curve, currency, horizon: (asOf) => yearsUntil(maturity, asOf) }],
  price: priceSwap,
  age: ageSwap,
  accruals({ notional, receive, rate, fixing, maturity, frequency = 2, dayCount }, { asOf }) {
    const years = yearsUntil(maturity, asOf);
    if (years <= 0) return [];
    const balance = receive === 'fixed' ? notional : -notional;
    const floating = { term: 1 / frequency, margin: 0, schedule: allAt(periodsLeft(years, frequency).first) };
    return [
      {
        balance,
        rate: yearlyRate(rate, dayCount),
        isNotional: true,
        repricing: { term: years, schedule: allAt(years) },
      },
      { balance: -balance, rate: fixing, isNotional: true, repricing: floating },
    ];
  },
});
