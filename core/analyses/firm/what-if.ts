import { z } from 'zod';
import { positionSchema } from '../../books/positions.ts';
import { defineAnalysis } from '../analysis.ts';
import { bookFigures } from './limits.ts';
import { factorsOf, replaysOf, riskShape, scenariosField } from './settings.ts';
import { withTrades } from './with-trades.ts';
import { remembered } from './remembered.ts';

export const whatIf = defineAnalysis({
  kind: 'what-if',
  title: 'What-if trades',
  summary: 'Value, VaR, scenario losses and limits before and after trades that are not saved.',
  needs: { book: true, history: false },
  books: ['portfolio'],
  settings: z.strictObject({
    trades: z.array(positionSchema).max(1000).default([]).meta({ title: 'Trades', hidden: true }),
    ...riskShape,
    scenarios: scenariosField.default([]),
  }),
  factors: factorsOf,
  positions: ({ trades }) => trades,
  replays: replaysOf,
  async run(context, settings) {
    const traded = await context.withBook(withTrades(context.bookOf('portfolio'), settings.trades));
    const before = await remembered(context, { ...settings, trades: null }, (own) => bookFigures(own, settings));
    return { before, after: await bookFigures(traded, settings) };
  },
});
