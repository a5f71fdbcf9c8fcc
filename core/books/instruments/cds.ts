// A credit default swap, on the flat hazard rate that gives its par spread. Premiums are quarterly on act/360, and a
// default falls in the middle of its period (O'Kane 2008, Modelling Single-name and Multi-name Credit Derivatives, ch. 6).
import { z } from 'zod';
import { factorNameSchema, nameSchema } from '../../schema.ts';
import { interpolate } from '../../numerics/interpolate.ts';
import { DAYS_IN_YEAR, later, type Schedule, scheduleOf, yearsUntil } from '../fixed-income/schedule.ts';
import { yearlyRate } from './accrual.ts';
import { CURVE, field, MATURITY } from './fields.ts';
import { defineInstrument, scaleKeys } from './instrument.ts';
import { isDue, paidWithin, type Pricing, type PricingContext, unmoving } from './pricing.ts';
import { commonTerms, decimal, maturitySchema } from './terms.ts';

const schema = z
  .strictObject({
    ...commonTerms,
    type: z.literal('cds'),
    notional: z.number(),
    protection: z.enum(['bought', 'sold']),
    coupon: decimal(0, 0.5),
    maturity: maturitySchema,
    /** Today's par spread. By default, the level of its spread factor. */
    spread: decimal(0, 1).optional(),
    spreadFactor: factorNameSchema.optional(),
    /** 0.4 by default. */
    recovery: decimal(0, 0.95).optional(),
    curve: nameSchema.optional(),
  })
  .refine(({ spread, spreadFactor }) => (spread ?? spreadFactor) !== undefined, {
    path: ['spread'],
    message: 'Give today’s par spread, a spread factor or both.',
  });

type Cds = z.output<typeof schema>;

const USUAL_RECOVERY = 0.4;

/**
 * The hazard rate at which one quarter's premium pays for that quarter's protection. Every quarter is then alike, so
 * it is the rate of the whole swap. `rate`, the interest rate, matters only because defaults are paid before premiums.
 */
function hazardRate(spread: number, recovery: number, rate: number): number {
  const premium = (spread * DAYS_IN_YEAR) / 360 / 4;
  return 4 * Math.log1p((premium * Math.exp(-rate / 8)) / Math.max(1 - recovery - premium / 2, 1e-9));
}

/** The value of a premium of 1 a year from today until default or maturity, with what has accrued at a default. */
function riskyAnnuity(
  { years, fractions, accrued }: Schedule,
  spread: number,
  recovery: number,
  logDiscount: (years: number) => number,
): number {
  const maturity = years[years.length - 1];
  const hazard = hazardRate(spread, recovery, -logDiscount(maturity) / maturity);
  let annuity = 0;
  for (let k = 0, survival = 1, discount = 1; k < years.length; k++) {
    const nextSurvival = Math.exp(-hazard * years[k]);
    const nextDiscount = Math.exp(logDiscount(years[k]));
    const onDefault = ((survival - nextSurvival) * Math.sqrt(discount * nextDiscount)) / 2;
    annuity += (fractions[k] - (k ? 0 : accrued)) * (nextSurvival * nextDiscount + onDefault);
    survival = nextSurvival;
    discount = nextDiscount;
  }
  return annuity;
}

function priceCds(position: Cds, { market, curves }: PricingContext): Pricing {
  const { coupon, spreadFactor, recovery = USUAL_RECOVERY } = position;
  const schedule = scheduleOf(position.maturity, 4, 'act/360', market.asOf, true);
  if (!schedule.years.length) return unmoving(0, 'expired');
  const curve = curves.get(position);
  const sold = position.protection === 'sold' ? position.notional : -position.notional;
  const spread = market.decimalQuote(spreadFactor, position.spread).start;
  function cleanValue(logDiscounts: Float64Array, spreadRise: number): number {
    const par = Math.max(0, spread + spreadRise);
    return (
      sold *
      (coupon - par) *
      riskyAnnuity(schedule, par, recovery, (years) => interpolate(curve.nodes, logDiscounts, years))
    );
  }
  const today = cleanValue(curve.today, 0);
  const accrued = sold * coupon * schedule.accrued;
  return {
    value: today + accrued,
    exposure: sold,
    accrued,
    onCurve: {
      curve,
      spreadFactor,
      reprice: (logDiscounts, spreadRise) => cleanValue(logDiscounts, spreadRise) - today,
    },
    payments: () =>
      schedule.years.map((years, k) => ({ years, interest: sold * coupon * schedule.fractions[k], principal: 0 })),
    notes: spreadFactor ? [] : ['cds-without-spread-factor'],
    assumptions: () => (position.recovery === undefined ? [`It recovers ${100 * USUAL_RECOVERY}% in a default.`] : []),
  };
}

export const cds = defineInstrument({
  schema,
  title: 'CDS',
  kind: 'Credit default swaps',
  fields: {
    notional: field('Notional', 'amount', 'The face value that is protected.'),
    protection: field(
      'Protection',
      { Bought: 'bought', Sold: 'sold' },
      'Whether the book pays the premium, or receives it.',
    ),
    coupon: field('Coupon', 'percent', 'The premium a year, usually 1% or 5%.'),
    maturity: MATURITY,
    spread: field('Par spread', 'percent', 'Today’s quote; the spread factor’s last level if empty.'),
    spreadFactor: field('Spread factor', 'factor', 'The series that moves its par spread.'),
    recovery: field('Recovery', 'percent', 'The share of face value that is recovered in a default; 40% if empty.'),
    curve: CURVE,
  },
  sizeField: 'notional',
  uses: ({ spreadFactor }) => [[spreadFactor, 'spread']],
  size: ({ notional }) => notional,
  scale: (position, multiple) => scaleKeys(position, ['notional'], multiple),
  curves: ({ curve, currency, maturity }) => [{ curve, currency, horizon: (asOf) => yearsUntil(maturity, asOf) }],
  price: priceCds,
  age(held, { before, years, change }) {
    const receipts = paidWithin(priceCds(held, before).payments(), years);
    if (isDue(yearsUntil(held.maturity, before.market.asOf), years)) return { position: null, receipts };
    const position = { ...held, maturity: later(held.maturity, years) };
    if (held.spread !== undefined && held.spreadFactor)
      position.spread = Math.max(0, held.spread + change(before.market.bp(held.spreadFactor, 1e-4)));
    return { position, receipts };
  },
  accruals: ({ notional, protection, coupon }) => [
    { balance: protection === 'sold' ? notional : -notional, rate: yearlyRate(coupon, 'act/360'), isNotional: true },
  ],
});
