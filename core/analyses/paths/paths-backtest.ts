import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { rowLabel } from '../../market/history/history.ts';
import { quantileScore } from '../../methods/backtest/coverage.ts';
import { dieboldMarianoP } from '../../methods/backtest/diebold-mariano.ts';
import { exceedanceInterval } from '../../methods/backtest/exceedance-interval.ts';
import { defaultDecay } from '../../methods/forecast/forecaster.ts';
import { buildFeatures } from '../../methods/regime/features.ts';
import { worstWindowsAhead } from '../../methods/regime/worst-windows.ts';
import { mean, sum } from '../../numerics/statistics.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { confidencesOf, designOptions, designSettings } from '../regime/design-settings.ts';
import { rowsBetween, scoredDates, WARM_UP } from '../risk/rolling.ts';
import { pastTargetsTask, type Targets, USUAL_DRAWS } from './past-targets.ts';
import { constrainedFactors, pathSettings, requireAffordable, USUAL_WINDOW } from './path-settings.ts';

const USUAL_DATES = 200;
const MIN_USUAL_DATES = 40;
/** GARCH fits, of which each date takes one for each factor. */
const USUAL_FITS = 4000;
const MAX_DATES = 5000;

type Method = keyof Targets;

export interface Score {
  exceedances: number;
  exceedanceRate: number;
  /** At 95%, for the rate. */
  interval: [low: number, high: number];
  quantileLoss: number;
  targetLosses: number[];
}

const settingsSchema = z.strictObject({
  ...pathSettings,
  from: scoredDates.from,
  to: scoredDates.to.meta({ ...scoredDates.to.meta(), advanced: true }),
  step: z
    .int()
    .min(1)
    .max(1000)
    .optional()
    .meta({
      title: 'Dates between targets',
      placeholder: `Enough for up to ${USUAL_DATES} targets`,
      advanced: true,
    }),
});

function rowsToScore(
  { history }: Context,
  settings: z.output<typeof settingsSchema>,
  horizon: number,
): { rows: number[]; step: number } {
  const first = Math.max(settings.window ?? WARM_UP[history.frequency] + horizon, horizon + 1) - 1;
  const all = rowsBetween(history, first, history.rows - horizon, settings);
  const usual = Math.min(USUAL_DATES, Math.max(MIN_USUAL_DATES, USUAL_FITS / history.factors.length));
  // Dates that share nearly all of their horizon add little but work.
  const step =
    settings.step ?? Math.max(Math.ceil(all.length / usual), Math.min(Math.floor(horizon / 9), all.length - 1));
  const rows = all.filter((_, i) => i % step === 0);
  if (rows.length <= MAX_DATES) return { rows, step };
  const message = `This asks for ${rows.length} dates, and the limit is ${MAX_DATES}. Use a longer step or fewer dates.`;
  throw new InputError('too-large', message, 'step');
}

export const pathsBacktest = defineAnalysis({
  kind: 'paths-backtest',
  title: 'Backtest of stress targets',
  summary: 'Which way of setting a stress target to trust on this book, by the worst windows that followed past ones.',
  needs: { book: true, history: true },
  settings: settingsSchema,
  factors: constrainedFactors,
  tasks: [pastTargetsTask],
  async run(context, settings) {
    const { history, model, seed, warn } = context;
    const { length: asked, horizon: ahead, constraints, draws, window = USUAL_WINDOW } = settings;
    const byDefault = z.object(designSettings).parse({ length: asked, horizon: ahead, constraints });
    const options = designOptions(byDefault, history, seed);
    const { length, horizon } = options;
    const { rows, step } = rowsToScore(context, settings, horizon);
    requireAffordable({ length, horizon, shortlist: 'extremes' }, model, rows.length * (draws ?? USUAL_DRAWS / 5));
    const decay = defaultDecay(history.frequency);
    const features = buildFeatures(history, model.losses(history.moves), options.regime.features, decay);
    const earliest = Math.max(0, rows[0] - Math.max(window, options.window + horizon));
    const windows = worstWindowsAhead(history, model, options, earliest, rows[rows.length - 1] + horizon + 1);
    const confidences = confidencesOf(settings);
    const past = { history, rows, windows, features, options, window, draws, confidences };
    const dated = (await context.blocks(pastTargetsTask, past, rows.length)).map((targets, i) => ({
      ...targets,
      t: rows[i],
    }));

    const scored = dated.filter(({ paths, plain, t }) => paths && plain && windows[t]);
    if (!scored.length) {
      const message = `None of ${rows.length} dates had both a target and a window that met the constraints after it. Loosen the constraints.`;
      throw new InputError('too-few-spells', message, 'constraints');
    }
    if (scored.length < rows.length)
      warn(
        `${rows.length - scored.length} of ${rows.length} dates are left out, for want of windows that meet the constraints.`,
      );
    const failed = scored.filter((one) => one.failed).length;
    const lacking = scored.filter(({ regime }) => !regime).length;
    if (failed)
      warn(
        `On ${failed} of ${scored.length} dates a factor’s volatility could not be fitted, and its past moves were used as they were.`,
      );
    if (lacking)
      warn(
        `The regime method had too few windows for a target on ${lacking} of ${scored.length} dates, so it is not compared. Start later, or loosen any constraints.`,
      );

    const peaks = scored.map(({ t }) => windows[t]?.loss as number);
    const overlap = horizon / step;
    const targetsOf = (method: Method, l: number): number[] => scored.map((date) => (date[method] as number[])[l]);
    const lossesOf = (method: Method, l: number): number[] =>
      targetsOf(method, l).map((target, i) => quantileScore(peaks[i], target, confidences[l]));
    function score(method: Method, l: number): Score {
      const targetLosses = targetsOf(method, l);
      const exceeded = peaks.map((peak, i) => peak - targetLosses[i] > 1e-9 * Math.abs(peak));
      const exceedances = exceeded.filter(Boolean).length;
      const interval = exceedanceInterval(exceeded, overlap);
      const quantileLoss = mean(lossesOf(method, l));
      return { exceedances, exceedanceRate: exceedances / peaks.length, interval, quantileLoss, targetLosses };
    }
    const levels = confidences.map((confidence, l) => ({
      confidence,
      ...score('paths', l),
      regime: lacking ? null : score('regime', l),
      unconditional: score('plain', l),
    }));

    // Each level counts alike: its quantile losses are taken over the plain quantile's.
    const methods: Method[] = lacking ? ['paths', 'plain'] : ['paths', 'regime', 'plain'];
    const ranked = methods
      .map((method) => {
        const byLevel = levels.map(({ unconditional }, l) =>
          lossesOf(method, l).map((loss) => loss / (unconditional.quantileLoss || 1)),
        );
        return { method, scores: peaks.map((_, i) => sum(byLevel.map((losses) => losses[i])) / levels.length) };
      })
      .sort((a, b) => mean(a.scores) - mean(b.scores));
    return {
      observations: scored.length,
      exceedances: levels[0].exceedances,
      exceedanceRate: levels[0].exceedanceRate,
      best: ranked[0].method,
      /** `p` is that of doing as well as the best. */
      ranking: ranked.map(({ method, scores }, i) => ({
        method,
        relativeLoss: mean(scores),
        p: i ? dieboldMarianoP(scores, ranked[0].scores, Math.ceil(overlap)) : null,
      })),
      length,
      horizon,
      step,
      dates: scored.map(({ t }) => rowLabel(history, t)),
      peakLosses: peaks,
      levels,
    };
  },
});
