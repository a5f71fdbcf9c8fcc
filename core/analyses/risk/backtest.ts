import { z } from 'zod';
import { scoreCoverage } from '../../methods/backtest/coverage.ts';
import { MAX_POINTS, recordBacktest } from '../../methods/backtest/record.ts';
import { rollingTask } from '../../methods/backtest/rolling.ts';
import { kolmogorovSmirnov } from '../../methods/backtest/uniformity.ts';
import { horizonMethodOf, isRegime, type ModelName } from '../../methods/forecast/forecaster.ts';
import { plottedRanks } from '../../methods/risk/goodness.ts';
import { normalQuantile } from '../../numerics/distributions.ts';
import { defineAnalysis } from '../analysis.ts';
import { modelFactors, modelField, modelSettings } from './model-settings.ts';
import { roll, rollingSettings, schedule } from './rolling.ts';
import { atRows, peakRows } from '../../numerics/thinning.ts';

/** The transforms' counts in equal bins, and their normal scores against those that a right model would give. */
function describeTransforms(transforms: readonly number[]): {
  counts: number[];
  expected: number[];
  observed: number[];
} {
  const n = transforms.length;
  const counts = new Array<number>(n < 400 ? 10 : 20).fill(0);
  for (const u of transforms) counts[Math.min(counts.length - 1, Math.floor(u * counts.length))]++;
  const sorted = Float64Array.from(transforms).sort();
  const ranks = plottedRanks(n);
  return {
    counts,
    expected: ranks.map((i) => normalQuantile((i + 0.5) / n)),
    observed: ranks.map((i) => normalQuantile(Math.min(1 - 1e-15, Math.max(1e-15, sorted[i])))),
  };
}

export const backtest = defineAnalysis({
  kind: 'backtest',
  title: 'Backtest',
  summary: 'Whether a model’s VaR and ES held as often as they promised.',
  needs: { book: true, history: true },
  settings: z.strictObject({ model: modelField, ...modelSettings('model'), ...rollingSettings }),
  factors: (settings) => modelFactors([settings.model], settings),
  tasks: [rollingTask],
  async run(context, settings) {
    const scheduled = schedule(context, settings);
    const { dates, losses, overlap } = scheduled;
    const rolled = await roll(context, settings.model, settings, scheduled);
    const drawn = peakRows(
      losses.map((loss, t) => loss - rolled.var[t]),
      MAX_POINTS,
    );
    const benchmarks: { model: ModelName; breaches: number; quantileLoss: number; var: number[] }[] = [];
    for (const model of isRegime(settings.model) ? (['historical', 'normal'] as const) : []) {
      const forecasts = (await roll(context, model, settings, scheduled)).var;
      const { breaches, quantileLoss } = scoreCoverage(losses, forecasts, settings.confidence);
      benchmarks.push({ model, breaches, quantileLoss, var: atRows(forecasts, drawn) });
    }
    return {
      ...recordBacktest({ dates, losses, var: rolled.var, es: rolled.es }, settings.confidence, overlap > 1),
      horizon: settings.horizon,
      horizonMethod: settings.horizon > 1 ? horizonMethodOf(settings.model, settings.horizonMethod) : null,
      refitEvery: rolled.refitEvery,
      shortfallTest: rolled.shortfallTest,
      uniformity: { ...kolmogorovSmirnov(rolled.transforms), ...describeTransforms(rolled.transforms) },
      benchmarks,
    };
  },
});
