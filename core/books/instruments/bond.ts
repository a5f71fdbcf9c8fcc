// A bond or a loan: fixed or floating, bullet or amortising, callable or inflation-linked.
import { bondSchema } from './bond-terms.ts';
import { ageBond } from '../fixed-income/bond-ageing.ts';
import { curveChoiceOf } from '../fixed-income/bond-calibration.ts';
import { DRIVER_TIMES } from '../fixed-income/bond-model.ts';
import { priceBond } from '../fixed-income/bond-pricing.ts';
import { yearsUntil } from '../fixed-income/schedule.ts';
import { defineInstrument, type FactorUse, scaleKeys } from './instrument.ts';

export const bond = defineInstrument({
  schema: bondSchema,
  title: 'Bond',
  kind: 'Bonds',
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
});
