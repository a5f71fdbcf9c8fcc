import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { quantileScore } from '../../methods/backtest/coverage.ts';
import { dieboldMarianoP } from '../../methods/backtest/diebold-mariano.ts';
import { recordBacktest } from '../../methods/backtest/record.ts';
import { rollingTask } from '../../methods/backtest/rolling.ts';
import { kolmogorovSmirnov } from '../../methods/backtest/uniformity.ts';
import type { ModelName } from '../../methods/forecast/forecaster.ts';
import { mean } from '../../numerics/statistics.ts';
import { defineAnalysis } from '../analysis.ts';
import { modelFactors, modelSchema, modelSettings } from './model-settings.ts';
import { roll, type Rolled, rollingSettings, schedule } from './rolling.ts';
import { atRows, peakRows } from '../../numerics/thinning.ts';

const SIGNIFICANCE = 0.05;
const MAX_POINTS = 3000;

export const league = defineAnalysis({
  kind: 'league',
  title: 'Model league table',
  summary: 'Which risk model did best on the same dates, and whether the difference is more than luck.',
  needs: { book: true, history: true },
  settings: z.strictObject({
    models: z
      .array(modelSchema)
      .min(2)
      .refine((models) => new Set(models).size === models.length, 'Name each model once.')
      .default(['historical', 'normal', 'student-t', 'ewma', 'filtered'])
      .meta({ title: 'Models' }),
    ...modelSettings('models'),
    ...rollingSettings,
  }),
  factors: (settings) => modelFactors(settings.models, settings),
  tasks: [rollingTask],
  async run(context, settings) {
    const { confidence } = settings;
    const scheduled = schedule(context, settings);
    const { dates, losses, overlap } = scheduled;
    const entries: (Rolled & { model: ModelName; scores: number[] })[] = [];
    for (const [m, model] of settings.models.entries()) {
      context.stage(m / settings.models.length, (m + 1) / settings.models.length);
      try {
        const rolled = await roll(context, model, settings, scheduled);
        entries.push({
          ...rolled,
          model,
          scores: losses.map((loss, t) => quantileScore(loss, rolled.var[t], confidence)),
        });
      } catch (error) {
        // One model that cannot be fitted does not spoil the comparison of the others.
        const others = entries.length + settings.models.length - m - 1;
        if (!(error instanceof InputError) || error.code !== 'cannot-fit' || others < 2) throw error;
        context.warn(
          `The model "${model}" is left out, as it fails on the ${error.where.split(',')[0]}. ${error.message}`,
        );
      }
    }
    entries.sort((a, b) => mean(a.scores) - mean(b.scores));
    const table = entries.map((entry, place) => {
      const { light, breachLog, series, transitions, ...coverage } = recordBacktest(
        { dates, losses, ...entry },
        confidence,
        overlap > 1,
      );
      return {
        model: entry.model,
        ...coverage,
        dieboldMarianoP: place ? dieboldMarianoP(entry.scores, entries[0].scores, overlap) : null,
        shortfallP: entry.shortfallTest?.p ?? null,
        uniformityP: kolmogorovSmirnov(entry.transforms).p,
        meanVar: mean(entry.var),
        refitEvery: entry.refitEvery,
      };
    });
    const drawn = peakRows(losses, MAX_POINTS);
    return {
      observations: losses.length,
      horizon: settings.horizon,
      horizonMethod: settings.horizon > 1 ? settings.horizonMethod : null,
      best: table[0].model,
      tied: table
        .filter(({ dieboldMarianoP: p }, place) => place > 0 && (p === null || p >= SIGNIFICANCE))
        .map(({ model }) => model),
      table,
      series: {
        dates: atRows(dates, drawn),
        losses: atRows(losses, drawn),
        var: entries.map((entry) => atRows(entry.var, drawn)),
      },
    };
  },
});
