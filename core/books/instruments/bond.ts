// A bond or a loan: fixed or floating, bullet or amortising, callable or inflation-linked.
import { bondSchema } from './bond-terms.ts';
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
});
