// An exchange of two currencies on a later date.
import { z } from 'zod';
import { currencySchema } from '../../schema.ts';
import { InputError } from '../../errors.ts';
import { later, yearsUntil } from '../fixed-income/schedule.ts';
import { noAccruals } from './accrual.ts';
import { field, MATURITY } from './fields.ts';
import { defineInstrument, scaleKeys } from './instrument.ts';
import { isDue, type Payment, type Pricing, type PricingContext, unmoving } from './pricing.ts';
import { commonTerms, maturitySchema } from './terms.ts';

const legSchema = z.strictObject({
  currency: currencySchema,
  amount: z
    .number()
    .min(0, 'Give each amount as a positive number. To take the other side, exchange "buy" and "sell".'),
});

const schema = z
  .strictObject({
    ...commonTerms,
    type: z.literal('fx-forward'),
    buy: legSchema,
    sell: legSchema,
    maturity: maturitySchema.optional(),
  })
  .refine(({ buy, sell }) => buy.currency !== sell.currency, {
    path: ['sell'],
    message: 'It buys and sells the same currency. Correct one of them.',
  });

type FxForward = z.output<typeof schema>;

const exchangesOf = (
  { buy, sell, maturity = 0 }: FxForward,
  asOf: string | null,
): (Payment & { currency: string })[] => {
  const years = yearsUntil(maturity, asOf);
  return [
    { years, interest: 0, principal: buy.amount, currency: buy.currency },
    { years, interest: 0, principal: -sell.amount, currency: sell.currency },
  ];
};

/** Each leg is discounted on its own currency's curve, and converted at the spot rate. */
function priceForward(forward: FxForward, { market, curves, currency: base }: PricingContext): Pricing {
  if (base === undefined)
    throw new InputError('invalid', 'It exchanges two currencies, so give the book a base currency.', 'currency');
  const exchanges = exchangesOf(forward, market.asOf);
  const [{ years }] = exchanges;
  if (years < 0) return unmoving(0, 'expired');
  const legs = exchanges.map(({ currency, principal }) => {
    const curve = years > 0 ? curves.find({ currency }) : undefined;
    const value = principal * (curve?.discount(years) ?? 1);
    return { currency, value, onCurve: curve && { curve, fixed: [{ years: [years], presentValues: [value] }] } };
  });
  const notes: Pricing['notes'] = years > 0 && legs.some(({ onCurve }) => !onCurve) ? ['undiscounted-leg'] : [];
  return { value: 0, exposure: null, legs, payments: () => exchanges, notes };
}

export const fxForward = defineInstrument({
  schema,
  title: 'FX forward',
  kind: 'FX forwards',
  fields: {
    buy: field('Buy', 'money', 'The currency and amount that the book receives: USD 10.3m.'),
    sell: field('Sell', 'money', 'The currency and amount that the book pays: GBP 8m.'),
    maturity: MATURITY,
  },
  sizeField: null,
  uses: () => [],
  size: ({ buy }) => buy.amount,
  scale: (position, multiple) => {
    const buy = scaleKeys(position.buy, ['amount'], Math.abs(multiple));
    const sell = scaleKeys(position.sell, ['amount'], Math.abs(multiple));
    return multiple < 0 ? { ...position, buy: sell, sell: buy } : { ...position, buy, sell };
  },
  curves: ({ buy, sell, maturity }) =>
    maturity === undefined
      ? []
      : [buy, sell].map(({ currency }) => ({
          currency,
          optional: true,
          horizon: (asOf) => yearsUntil(maturity, asOf),
        })),
  currencies: ({ buy, sell }) => [buy.currency, sell.currency],
  price: priceForward,
  age(position, { before: { market }, years }) {
    if (position.maturity === undefined) return { position };
    const exchanges = exchangesOf(position, market.asOf);
    if (exchanges[0].years < 0) return { position: null };
    if (isDue(exchanges[0].years, years)) return { position: null, receipts: exchanges };
    return { position: { ...position, maturity: later(position.maturity, years) } };
  },
  accruals: noAccruals,
});
