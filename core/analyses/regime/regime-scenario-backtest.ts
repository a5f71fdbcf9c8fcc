import { z } from 'zod';
import type { LossModel } from '../../books/loss-model.ts';
import { InputError } from '../../errors.ts';
import { byName } from '../../market/factor.ts';
import { type History, rowLabel } from '../../market/history/history.ts';
import { movesOver } from '../../market/history/horizon.ts';
import { quantileScore } from '../../methods/backtest/coverage.ts';
import { type DesignOptions, designScenario, firstDate, fitDesign } from '../../methods/regime/design.ts';
import { buildFeatures, type Features } from '../../methods/regime/features.ts';
import { type LossWindow, worstWindowsAhead } from '../../methods/regime/worst-windows.ts';
import { attribute } from '../../methods/risk/attribution.ts';
import { defaultDecay } from '../../methods/forecast/forecaster.ts';
import { descendingOrder, mean, quantile } from '../../numerics/statistics.ts';
import { defineAnalysis } from '../analysis.ts';
import { rowsBetween, scoredDates, WARM_UP } from '../risk/rolling.ts';
import { confidencesOf, designFactors, designOptions, designSettings } from './design-settings.ts';

const DATES_PER_BLOCK = 8;
const USUAL_DESIGNS = 400;
const MAX_DESIGNS = 5000;
/** Shocks through time are kept for so many factors: those that the scenarios' losses depend on most. */
const MAX_FOLLOWED = 12;

interface Designs {
  history: History;
  windows: (LossWindow | null)[];
  features: Features;
  options: DesignOptions;
  confidences: number[];
  rows: number[];
}

interface Dated {
  t: number;
  levels: { targetLoss: number; unconditionalLoss: number; moves: Float64Array }[];
  warnings: string[];
}

const designsTask = {
  name: 'scenario-designs',
  prepare(shared: Designs, model: LossModel): (block: number) => Dated[] {
    const { history, options, confidences, rows } = shared;
    const designOn = (t: number): Dated[] => {
      const warnings: string[] = [];
      try {
        const design = fitDesign(history, model, shared, t, options, (text) => warnings.push(text));
        const past = design.worstWindows.flatMap(({ loss, dates }) => dates.map(() => loss));
        const levels = confidences.map((confidence) => {
          const { targetLoss, moves } = designScenario(design, model, confidence, options);
          return { targetLoss, moves, unconditionalLoss: quantile(past, confidence) };
        });
        return [{ t, levels, warnings }];
      } catch (error) {
        if (error instanceof InputError && error.code === 'too-few-spells') return [];
        throw error;
      }
    };
    return (block) => rows.slice(block * DATES_PER_BLOCK, (block + 1) * DATES_PER_BLOCK).flatMap(designOn);
  },
};

/** The columns whose shocks matter most in the last scenario. */
function followedColumns(model: LossModel, moves: Float64Array): number[] {
  const { factors } = attribute(model, moves, Float64Array.of(1));
  return descendingOrder(factors.map(Math.abs)).slice(0, MAX_FOLLOWED);
}

export const regimeScenarioBacktest = defineAnalysis({
  kind: 'regime-scenario-backtest',
  title: 'Backtest of scenario design',
  summary: 'How past scenarios for the day’s market compared with the worst windows that followed.',
  needs: { book: true, history: true },
  specificRisk: false,
  settings: z.strictObject({
    ...scoredDates,
    ...designSettings,
    step: z
      .int()
      .min(1)
      .max(1000)
      .optional()
      .meta({
        title: 'Dates between designs',
        placeholder: `Enough for ${USUAL_DESIGNS} designs`,
        advanced: true,
      }),
  }),
  factors: designFactors,
  tasks: [designsTask],
  async run({ history, model, seed, warn, blocks }, settings) {
    const options = designOptions(settings, history, seed);
    const features = buildFeatures(
      history,
      model.losses(history.moves),
      options.regime.features,
      defaultDecay(history.frequency),
    );
    const learning = settings.window ?? WARM_UP[history.frequency];
    const all = rowsBetween(
      history,
      features.first + options.horizon + learning - 1,
      history.rows - options.horizon,
      settings,
    );
    const step = settings.step ?? Math.ceil(all.length / USUAL_DESIGNS);
    const rows = all.filter((_, i) => i % step === 0);
    if (rows.length > MAX_DESIGNS) {
      throw new InputError(
        'too-large',
        `This asks for ${rows.length} designs, and the limit is ${MAX_DESIGNS}. Use a longer step or fewer dates.`,
        'step',
      );
    }
    const windows = worstWindowsAhead(
      history,
      model,
      options,
      firstDate(rows[0], features, options),
      rows[rows.length - 1] + options.horizon + 1,
    );
    const confidences = confidencesOf(settings);
    const shared = { history, windows, features, options, confidences, rows };
    const designs = (await blocks(designsTask, shared, Math.ceil(rows.length / DATES_PER_BLOCK))).flat();
    const scored = designs.flatMap((design) => {
      const window = windows[design.t];
      return window ? [{ ...design, window }] : [];
    });
    if (!scored.length) {
      const message = `Of ${rows.length} dates, ${designs.length} had enough windows for a design, and none of those was followed by a window to score. Loosen the constraints, or use a longer window.`;
      throw new InputError('too-few-spells', message, 'constraints');
    }
    for (const text of new Set(designs.flatMap(({ warnings }) => warnings))) warn(`On some dates: ${text}`);
    if (designs.length < rows.length)
      warn(
        `${rows.length - designs.length} of ${rows.length} dates had too few windows for a design, and are left out.`,
      );
    if (scored.length < designs.length)
      warn(
        `No window that meets the constraints followed ${designs.length - scored.length} of ${designs.length} designs, which are left out.`,
      );

    const columns = followedColumns(model, scored[scored.length - 1].levels[0].moves);
    const followed = (moves: Float64Array[]): Record<string, number[]> =>
      byName(
        columns.map((j) => history.factors[j]),
        columns.map((j) => moves.map((move) => move[j])),
      );
    const peaks = scored.map(({ window }) => window.loss);
    const score = (
      targets: number[],
      confidence: number,
    ): { exceedances: number; exceedanceRate: number; quantileLoss: number } => {
      const exceedances = peaks.filter((peak, i) => peak > targets[i]).length;
      const quantileLoss = mean(peaks.map((peak, i) => quantileScore(peak, targets[i], confidence)));
      return { exceedances, exceedanceRate: exceedances / peaks.length, quantileLoss };
    };
    const levels = confidences.map((confidence, l) => {
      const own = scored.map((design) => design.levels[l]);
      const targetLosses = own.map(({ targetLoss }) => targetLoss);
      return {
        confidence,
        ...score(targetLosses, confidence),
        unconditional: score(
          own.map(({ unconditionalLoss }) => unconditionalLoss),
          confidence,
        ),
        targetLosses,
        shocks: followed(own.map(({ moves }) => moves)),
      };
    });
    return {
      observations: scored.length,
      exceedances: levels[0].exceedances,
      exceedanceRate: levels[0].exceedanceRate,
      episodeCount: new Set(scored.map(({ window }) => window)).size,
      length: options.length,
      horizon: options.horizon,
      step,
      dates: scored.map(({ t }) => rowLabel(history, t)),
      peakLosses: peaks,
      peakMoves: followed(scored.map(({ window }) => movesOver(history, window.from, window.to))),
      levels,
    };
  },
});
