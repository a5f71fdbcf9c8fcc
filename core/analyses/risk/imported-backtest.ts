import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { factorIndex } from '../../market/factor.ts';
import { type History, rowLabel } from '../../market/history.ts';
import { recordBacktest } from '../../methods/backtest/record.ts';
import { z2Statistic } from '../../methods/backtest/shortfall-test.ts';
import { column } from '../../numerics/matrix.ts';
import { quantile } from '../../numerics/statistics.ts';
import { factorNameSchema } from '../../schema.ts';
import { defineAnalysis } from '../analysis.ts';
import { basicSettings } from './model-settings.ts';
import { rowsBetween, scoredDates } from './rolling.ts';

const signSchema = z.enum(['negative', 'positive']);

function seriesOf({ factors, moves }: History, name: string, where: string): Float64Array {
  const j = factorIndex(factors, name, where);
  if (factors[j].move === 'given') return column(moves, factors.length, j);
  const message = `"${name}" was loaded as levels, so its changes would be tested and not its values. Load it with the move "given".`;
  throw new InputError('not-given', message, where);
}

export const importedBacktest = defineAnalysis({
  kind: 'imported-backtest',
  title: 'Backtest another system’s VaR',
  summary: 'The same tests on a P&L and VaR series that you import, as given moves, under Market data.',
  needs: { book: false, history: true },
  settings: z.strictObject({
    pnl: factorNameSchema.meta({ title: 'P&L series' }),
    lossSign: signSchema.meta({
      title: 'In the P&L, a loss is',
      labels: { negative: 'A negative number', positive: 'A positive number' },
    }),
    var: factorNameSchema.meta({ title: 'VaR series' }),
    es: factorNameSchema.optional().meta({ title: 'ES series', placeholder: 'None' }),
    varSign: signSchema.optional().meta({
      title: 'VaR and ES are written as',
      labels: { negative: 'Negative numbers', positive: 'Positive numbers' },
      placeholder: 'Positive; ask if they are not',
    }),
    varTiming: z
      .enum(['same-row', 'row-before'])
      .default('same-row')
      .meta({
        title: 'The VaR for a date’s P&L is',
        labels: { 'same-row': 'On the same row', 'row-before': 'On the row before' },
      }),
    confidence: basicSettings.confidence,
    ...scoredDates,
  }),
  factors: (settings) => [settings.pnl, settings.var, ...(settings.es ? [settings.es] : [])],
  standalone: () => ({ frequency: 'daily' }),
  run({ history, warn }, settings) {
    const { confidence, varSign } = settings;
    if (settings.pnl === settings.var)
      throw new InputError('invalid', 'The P&L and the VaR are the same series. Choose another.', 'var');
    const lag = settings.varTiming === 'row-before' ? 1 : 0;
    const rows = rowsBetween(history, lag, history.rows, settings);
    const read = (name: string, where: string, sign: string | undefined, back: number): number[] => {
      const values = seriesOf(history, name, where);
      return rows.map((t) => (sign === 'negative' ? 0 - values[t - back] : values[t - back]));
    };
    const losses = read(settings.pnl, 'pnl', settings.lossSign, 0);
    const forecasts = read(settings.var, 'var', varSign, lag);
    const es = settings.es ? read(settings.es, 'es', varSign, lag) : null;
    if (quantile(forecasts, 0.5) < 0) {
      if (!varSign)
        throw new InputError(
          'sign-needed',
          `"${settings.var}" is mostly negative. Say whether VaR is written as a negative or a positive number.`,
          'varSign',
        );
      warn('With this sign VaR is mostly a gain. Check how VaR is written.');
    }
    const below = es?.filter((value, t) => value < forecasts[t]).length;
    if (below)
      warn(
        `ES is below VaR on ${below} of ${rows.length} dates, which no one distribution allows. Check the two series.`,
      );
    const z2 = es && z2Statistic({ losses, var: forecasts, es }, confidence);
    if (es && z2 === null) warn('ES is zero or a gain on some dates, so Z₂, which divides by it, is left out.');
    const dates = rows.map((t) => rowLabel(history, t));
    return { ...recordBacktest({ dates, losses, var: forecasts, es }, confidence, false), z2 };
  },
});
