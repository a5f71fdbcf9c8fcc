// A bond or a loan: fixed or floating, bullet or amortising, callable or inflation-linked.
import { bondSchema } from './bond-terms.ts';
import { bondAccruals } from '../fixed-income/bond-accruals.ts';
import { ageBond } from '../fixed-income/bond-ageing.ts';
import { curveChoiceOf } from '../fixed-income/bond-calibration.ts';
import { DRIVER_TIMES } from '../fixed-income/bond-model.ts';
import { priceBond } from '../fixed-income/bond-pricing.ts';
import { yearsUntil } from '../fixed-income/schedule.ts';
import { COUPON_FIELDS, CURVE, field, rareField } from './fields.ts';
import { defineInstrument, type FactorUse, scaleKeys } from './instrument.ts';

export const bond = defineInstrument({
  schema: bondSchema,
  title: 'Bond',
  kind: 'Bonds',
  fields: {
    ...COUPON_FIELDS,
    value: field('Value', 'amount', 'Market value with accrued interest, if known. It sets the bond’s spread.'),
    coupon: field(
      'Coupon',
      'percent',
      'A year, as a percentage of face value. Of a floater, the rate of the period under way.',
    ),
    price: field('Price', 'number', 'Clean, per 100. It sets the spread, unless a value is given.'),
    curve: { ...CURVE, hint: `${CURVE.hint} A bond may have zero rates of its own: USD 2Y = 2; USD 10Y = 10.` },
    spreadFactor: field('Spread factor', 'factor', 'A credit spread, added to every rate.'),
    compounding: rareField(
      'Compounding',
      { Periodic: 'periodic', Continuous: 'continuous' },
      'How its own zero rates compound; periodic if empty.',
    ),
    floating: rareField(
      'Floating margin',
      'margin',
      'Makes it a floater: each later coupon is the curve’s rate plus this margin.',
    ),
    repayment: rareField(
      'Repayment',
      { Bullet: 'bullet', Annuity: 'annuity', Linear: 'linear' },
      'Bullet if empty, or an annuity for a mortgage pool.',
    ),
    prepayment: rareField(
      'Prepayment',
      'record',
      'A yearly rate, as cpr = 8%, or a PSA speed with the age in months, as psa = 150; age = 12.',
    ),
    pool: rareField(
      'Mortgage pool',
      'yes-no',
      'Yes for a mortgage pool or a TBA. With no stated prepayment, it prepays faster as rates fall.',
    ),
    calls: rareField(
      'Calls',
      'calls',
      'Each date from which it can be called, with the price: 2027-06-30 = 102; 2029-06-30 = 100.',
    ),
    reversion: rareField('Mean reversion', 'number', 'Of the short rate, for valuing its call; 0.03 if empty.'),
    rateVolatility: rareField(
      'Rate volatility',
      'percent',
      'Normal volatility of the short rate, for valuing its call; 1% if empty.',
    ),
    indexRatio: rareField(
      'Index ratio',
      'number',
      'Makes it inflation-linked: its notional, price and coupon are then real.',
    ),
    duration: rareField(
      'Stated duration',
      'number',
      'The effective duration that its file states. A missing call date, reset or speed is fitted to it.',
    ),
    term: rareField(
      'Original term',
      'number',
      'In years. A bank replaces what is repaid for this term; its remaining term if empty.',
    ),
  },
  sizeField: 'notional',
  uses: ({ curve, spreadFactor }) => [
    ...Object.keys(typeof curve === 'object' ? curve : {}).map((name): FactorUse => [name, 'rate']),
    [spreadFactor, 'spread'],
  ],
  size: ({ notional }) => notional,
  scale: (position, multiple) => scaleKeys(position, ['notional', 'value'], multiple),
  curves(position) {
    if (typeof position.curve === 'object') return [];
    const mayRepayEarly = position.pool || position.calls || position.duration !== undefined;
    const least = mayRepayEarly ? DRIVER_TIMES[DRIVER_TIMES.length - 1] : 0;
    return [{ ...curveChoiceOf(position), horizon: (asOf) => Math.max(least, yearsUntil(position.maturity, asOf)) }];
  },
  price: priceBond,
  age: ageBond,
  accruals: bondAccruals,
});
