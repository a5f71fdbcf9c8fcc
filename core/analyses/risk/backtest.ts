import { z } from 'zod';
import { InputError, located } from '../../errors.ts';
import type { Frequency } from '../../market/calendar.ts';
import { requireRows, rowLabel } from '../../market/history.ts';
import { scoreCoverage } from '../../methods/backtest/coverage.ts';
import { lossModels } from '../../methods/risk/models.ts';
import { dateSchema } from '../../schema.ts';
import { defineAnalysis } from '../analysis.ts';
import { defaultDecay, modelSettings } from './model-settings.ts';

/** Without a window, each forecast uses all earlier moves, once there are this many. */
const WARM_UP: Record<Frequency, number> = { daily: 250, weekly: 104, monthly: 60, quarterly: 40 };

export const backtest = defineAnalysis({
  kind: 'backtest',
  title: 'Backtest',
  summary: 'Whether a model’s VaR held as often as it promised.',
  needs: { book: true, history: true },
  settings: z.strictObject({
    ...modelSettings,
    from: dateSchema.optional().meta({ title: 'Score from' }),
    to: dateSchema.optional().meta({ title: 'Score to' }),
  }),
  run({ history, model, progress }, settings) {
    const { confidence, window, from, to, decay = defaultDecay(history.frequency) } = settings;
    const start = window ?? WARM_UP[history.frequency];
    requireRows(history.rows, start + 2, `a backtest that starts after ${start} moves`, 'window');
    const inRange = (date = ''): boolean => (!from || date >= from) && (!to || (date !== '' && date <= to));
    const rows = Array.from({ length: history.rows - start }, (_, i) => start + i).filter((t) =>
      inRange(history.dates?.[t]),
    );
    if (rows.length < 2) {
      const span = `${rowLabel(history, start)} to ${rowLabel(history, history.rows - 1)}`;
      throw new InputError('too-few-rows', `Too few dates are left to score. Forecasts exist from ${span}.`, 'from');
    }
    const losses = model.losses(history.moves);
    const forecasts = rows.map((t, i) => {
      progress(i / rows.length);
      try {
        return lossModels[settings.model](losses.subarray(window ? t - window : 0, t), { confidence, decay });
      } catch (error) {
        throw located(error, `window before ${rowLabel(history, t)}`);
      }
    });
    const series = {
      dates: rows.map((t) => rowLabel(history, t)),
      losses: rows.map((t) => losses[t]),
      var: forecasts.map((forecast) => forecast.var),
      es: forecasts.map((forecast) => forecast.es),
    };
    return { ...scoreCoverage(series.losses, series.var, confidence), series };
  },
});
