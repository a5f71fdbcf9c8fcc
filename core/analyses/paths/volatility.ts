import { z } from 'zod';
import { listNames } from '../../errors.ts';
import { byName } from '../../market/factor.ts';
import { requireRows, rowLabel } from '../../market/history/history.ts';
import { sliceHistory } from '../../market/history/horizon.ts';
import { fitGarch, type FitStatus, garchVariances, longRunVariance, persistenceOf } from '../../methods/risk/garch.ts';
import { column } from '../../numerics/matrix.ts';
import { defineAnalysis } from '../analysis.ts';
import { basicSettings } from '../risk/model-settings.ts';
import { MIN_ROWS } from './path-settings.ts';

const FEW_ROWS = 250;
/** Points of the past volatility that are kept for one factor, and for all. */
const MAX_POINTS = 1500;
const MAX_ALL_POINTS = 60_000;

const WARNINGS: Partial<Record<FitStatus, (names: string) => string>> = {
  failed: (names) => `The fit did not converge for ${names}. Do not rely on those parameters.`,
  constant: (names) => `The moves of ${names} never vary, so there is no volatility to fit.`,
  'no-clustering': (names) =>
    `The fit for ${names} is at a bound: volatility does not respond to moves, and is taken as constant.`,
  persistent: (names) =>
    `The fit for ${names} is at a bound: persistence is as high as it may be, so the long-run volatility means little. Try another window.`,
  bound: (names) =>
    `The fit for ${names} is at a bound: α, α + γ, β or ω is at an end of its range. That is usual for equities, whose volatility responds to falls alone.`,
};

export const volatility = defineAnalysis({
  kind: 'volatility',
  title: 'Volatility today',
  summary: 'How volatile each factor is now against its usual level, and how long that lasts, by GARCH.',
  needs: { book: false, history: true },
  settings: z.strictObject({
    asymmetric: z.boolean().default(true).meta({ title: 'Let falls and rises differ (GJR)' }),
    window: basicSettings.window,
    fit: z
      .enum(['targeted', 'likelihood'])
      .default('targeted')
      .meta({
        title: 'Mean and long-run volatility',
        labels: { targeted: 'Those of the history', likelihood: 'Fitted by likelihood' },
        advanced: true,
      }),
  }),
  run({ history: all, warn, progress }, settings) {
    const { window = all.rows } = settings;
    requireRows(all.rows, window, 'this window', 'window');
    requireRows(window, MIN_ROWS, 'a GARCH fit', settings.window ? 'window' : 'history');
    if (window < FEW_ROWS) warn(`A GARCH fit to only ${window} moves is rough. It usually needs ${FEW_ROWS} or more.`);
    const history = sliceHistory(all, all.rows - window, all.rows);
    const { factors } = history;
    const stride = Math.ceil(window / Math.min(MAX_POINTS, Math.max(50, MAX_ALL_POINTS / factors.length)));
    const kept = Array.from({ length: Math.ceil(window / stride) }, (_, i) => window - 1 - i * stride).reverse();
    const fits = factors.map((_, j) => {
      progress(j / factors.length);
      const moves = column(history.moves, factors.length, j);
      const garch = fitGarch(moves, settings);
      const variances = garchVariances(moves, garch);
      const persistence = persistenceOf(garch);
      return {
        ...garch,
        persistence,
        /** Of the next move. */
        volatility: Math.sqrt(variances[window]),
        longRunVolatility: Math.sqrt(longRunVariance(garch)),
        /** The periods in which half of the variance's gap from its long-run level closes. */
        halfLife: persistence > 0 ? Math.log(0.5) / Math.log(persistence) : 0,
        past: kept.map((t) => Math.sqrt(variances[t + 1])),
      };
    });
    for (const [status, say] of Object.entries(WARNINGS)) {
      const names = factors.filter((_, j) => fits[j].status === status).map(({ name }) => name);
      if (names.length) warn(say(listNames(names, 4)));
    }
    return {
      factors: byName(factors, fits),
      observations: window,
      dates: kept.map((t) => rowLabel(all, all.rows - window + t)),
    };
  },
});
