// An exchange of two currencies on a later date.
import { z } from 'zod';
import { currencySchema } from '../../schema.ts';
import { defineInstrument, scaleKeys } from './instrument.ts';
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

export const fxForward = defineInstrument({
  schema,
  title: 'FX forward',
  kind: 'FX forwards',
  uses: () => [],
  size: ({ buy }) => buy.amount,
  scale: (position, multiple) => {
    const buy = scaleKeys(position.buy, ['amount'], Math.abs(multiple));
    const sell = scaleKeys(position.sell, ['amount'], Math.abs(multiple));
    return multiple < 0 ? { ...position, buy: sell, sell: buy } : { ...position, buy, sell };
  },
});
