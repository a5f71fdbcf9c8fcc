import { z } from 'zod';
import { InputError, listNames } from '../../errors.ts';
import { dayToIso } from '../../market/calendar.ts';
import { type DataSet, onDays, unionOfDays } from '../../market/data/data-set.ts';
import { factorIndex } from '../../market/factor.ts';
import { requireRows, rowLabel } from '../../market/history/history.ts';
import { recordBacktest } from '../../methods/backtest/record.ts';
import { z2Statistic } from '../../methods/backtest/shortfall-test.ts';
import { quantile } from '../../numerics/statistics.ts';
import { factorNameSchema } from '../../schema.ts';
import { defineAnalysis } from '../analysis.ts';
import { basicSettings } from './model-settings.ts';
import { rowsBetween, scoredDates } from './rolling.ts';

const signSchema = z.enum(['negative', 'positive']);

const signed = (values: number[], sign: string | undefined): number[] =>
  values.map((value) => (sign === 'negative' ? 0 - value : value));

/** Each series on every row on which any has a value, and NaN where it has none. */
export function recordOf(data: readonly DataSet[]): {
  dates: string[] | null;
  read(name: string, where: string): number[];
} {
  const days = data.length > 1 ? unionOfDays(data) : data[0].days;
  const series = data.flatMap((set) => (days && data.length > 1 ? onDays(set, days) : set).series);
  const rows = [...series[0].values.keys()].filter((t) => series.some(({ values }) => !Number.isNaN(values[t])));
  return {
    dates: days && rows.map((t) => dayToIso(days[t])),
    read(name, where) {
      const { factor, values } =
        series[
          factorIndex(
            series.map(({ factor }) => factor),
            name,
            where,
          )
        ];
      if (factor.move === 'given') return rows.map((t) => values[t]);
      const message = `"${name}" was loaded as levels, so its changes would be tested and not its values. Load it with the move "given".`;
      throw new InputError('not-given', message, where);
    },
  };
}

export const importedBacktest = defineAnalysis({
  kind: 'imported-backtest',
  title: 'Backtest another system’s VaR',
  summary: 'The same tests on a P&L and VaR series that you import, as given moves, under Market data.',
  needs: { book: false, history: false },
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
  run({ data, warn }, settings) {
    const { confidence, varSign } = settings;
    if (settings.pnl === settings.var)
      throw new InputError('invalid', 'The P&L and the VaR are the same series. Choose another.', 'var');
    const lag = settings.varTiming === 'row-before' ? 1 : 0;
    const record = recordOf(data);
    const pnl = record.read(settings.pnl, 'pnl');
    const vars = record.read(settings.var, 'var');
    const isWhole = (_: number, t: number): boolean => !Number.isNaN(pnl[t] + vars[t - lag]);
    // Before both series have begun, and after either has ended, there is no record to test.
    const first = pnl.findIndex(isWhole);
    const end = pnl.findLastIndex(isWhole) + 1;
    requireRows(first < 0 ? 0 : end - first, 1, 'a backtest');
    const labels = pnl.map((_, t) => rowLabel(record, t));
    const rows = rowsBetween({ dates: record.dates, rows: end }, first, end, settings);
    const outside = pnl.length - lag - (end - first);
    if (outside > 1 && !settings.from && !settings.to)
      warn(
        `Only ${labels[first]} to ${labels[end - 1]} is tested: the ${outside} dates outside lack a P&L or a VaR. If the desk was trading then, each counts as an exception.`,
      );
    const at = (values: number[], back: number): number[] => rows.map((t) => values[t - back]);
    const forecasts = signed(at(vars, lag), varSign);
    // A loss that equals VaR but for rounding is no breach.
    const losses = signed(at(pnl, 0), settings.lossSign).map((loss, k) =>
      Math.abs(loss - forecasts[k]) <= 1e-14 * Math.abs(loss) ? forecasts[k] : loss,
    );
    const whole = [...rows.keys()].filter((k) => !Number.isNaN(losses[k] + forecasts[k]));
    const missing = rows.filter((t) => !isWhole(0, t)).map((t) => labels[t]);
    requireRows(whole.length, 1, 'a backtest');
    if (missing.length)
      warn(
        `${missing.length} of the dates have no P&L or no VaR (${listNames(missing, 4)}). Each counts as an exception, as Basel’s MAR32.5 requires. Fill them in, or remove the rows if the desk was closed.`,
      );
    let es = settings.es ? signed(at(record.read(settings.es, 'es'), lag), varSign) : null;
    if (whole.some((k) => Number.isNaN(es?.[k]))) {
      warn(`"${settings.es}" is missing on some dates that have a VaR, so ES is not tested. Fill it in.`);
      es = null;
    }
    const complete = (values: number[]): number[] => whole.map((k) => values[k]);
    if (quantile(complete(forecasts), 0.5) < 0) {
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
    const z2 = es && z2Statistic({ losses: complete(losses), var: complete(forecasts), es: complete(es) }, confidence);
    if (es && z2 === null) warn('ES is zero or a gain on some dates, so Z₂, which divides by it, is left out.');
    const dates = rows.map((t) => labels[t]);
    return { ...recordBacktest({ dates, losses, var: forecasts, es }, confidence, false), z2, missing };
  },
});
