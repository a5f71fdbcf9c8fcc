import { z } from 'zod';
import type { Warn } from '../../errors.ts';
import { byName, type Factor } from '../../market/factor.ts';
import { rowLabel } from '../../market/history/history.ts';
import { shocksToMoves } from '../../scenarios/shocks.ts';
import { datesIn, MIN_WINDOWS } from '../../methods/regime/categories.ts';
import {
  type Design,
  type Designed,
  designScenario,
  firstDate,
  fitDesign,
  mixtureCdf,
  mixtureQuantile,
} from '../../methods/regime/design.ts';
import { buildFeatures } from '../../methods/regime/features.ts';
import { worstWindowsAhead } from '../../methods/regime/worst-windows.ts';
import { attribute } from '../../methods/risk/attribution.ts';
import { defaultDecay } from '../../methods/forecast/forecaster.ts';
import { extent, histogram, quantile } from '../../numerics/statistics.ts';
import { defineAnalysis } from '../analysis.ts';
import { confidencesOf, designFactors, designOptions, type DesignSettings, designSettings } from './design-settings.ts';
import { asOfField, rowsAsOf } from '../risk/regime-settings.ts';
import { atConfidence, warnOfScaling } from './scaling-warnings.ts';

/** The worst windows are listed, up to this many moves in all. */
const MAX_LISTED_MOVES = 40_000;
const FEW_WINDOWS = 20;

function warnOfHistory({ worstWindows, dates, merged, key }: Design, settings: DesignSettings, warn: Warn): void {
  const eligible = datesIn(worstWindows);
  if (settings.window && dates < settings.window)
    warn(`The history gives only ${dates} of the window’s ${settings.window} dates.`);
  if (eligible < dates) {
    warn(
      `A window that meets the constraints followed ${eligible} of ${dates} dates. The confidence is conditional on there being one.`,
    );
  }
  if (worstWindows.length < FEW_WINDOWS)
    warn(`The design rests on only ${worstWindows.length} distinct windows, so treat it as a sketch.`);
  if (merged)
    warn(`Categories with fewer than ${MIN_WINDOWS} distinct windows were merged with a neighbour (${merged} in all).`);
  if (settings.keyFactor && key === null) {
    warn(
      `"${settings.keyFactor}" went one of the two ways in fewer than ${MIN_WINDOWS} windows, so the categories are not split by it.`,
    );
  }
}

function warnOfShocks(designed: Designed, confidence: number, factors: readonly Factor[], warn: Warn): void {
  const at = atConfidence(confidence);
  if (designed.single)
    warn(`${at}, the categories’ shocks partly cancel on this book, so those of the likeliest category are given.`);
  warnOfScaling(designed, { at, factors, tolerance: 0.02 }, warn);
}

export const regimeScenario = defineAnalysis({
  kind: 'regime-scenario',
  title: 'Scenario for today’s market',
  summary: 'The worst window to expect in the coming weeks, and the shocks behind it, given today’s conditions.',
  needs: { book: true, history: true },
  specificRisk: false,
  settings: z.strictObject({ asOf: asOfField, ...designSettings }),
  factors: designFactors,
  run({ history, model, seed, warn }, settings) {
    const { factors } = history;
    const options = designOptions(settings, history, seed);
    const today = rowsAsOf(history, settings.asOf) - 1;
    const features = buildFeatures(
      history,
      model.losses(history.moves),
      options.regime.features,
      defaultDecay(history.frequency),
    );
    const windows = worstWindowsAhead(history, model, options, firstDate(today, features, options), today + 1);
    const design = fitDesign(history, model, { windows, features }, today, options, warn);
    warnOfHistory(design, settings, warn);

    const past = design.worstWindows.flatMap(({ loss, dates }) => dates.map(() => loss));
    const levels = confidencesOf(settings).map((confidence) => {
      const designed = designScenario(design, model, confidence, options);
      warnOfShocks(designed, confidence, factors, warn);
      const { targetLoss, moves, loss, scale, weights } = designed;
      const parts = byName(model.parts, model.partLosses(moves));
      const unconditionalLoss = quantile(past, confidence);
      return {
        confidence,
        targetLoss,
        scenario: byName(factors, moves),
        loss,
        parts,
        unconditionalLoss,
        scale,
        weights,
      };
    });

    const bins = histogram(past, 40);
    // Empty bins carry the chart on to where the mixture runs out.
    const reach = Math.min(80, (mixtureQuantile(design, 0.999) - bins.start) / bins.width);
    while (bins.counts.length < reach) bins.counts.push(0);
    const below = (i: number): number => mixtureCdf(design, bins.start + (i || -1e-9) * bins.width);
    const [{ targetLoss, scenario, loss }] = levels;
    const listed = design.categories
      .flatMap(({ worstWindows }, category) => worstWindows.map((worst) => ({ ...worst, category })))
      .sort((a, b) => b.loss - a.loss)
      .slice(0, Math.min(500, Math.max(20, MAX_LISTED_MOVES / factors.length)));
    return {
      targetLoss,
      scenario,
      loss,
      levels,
      factorLosses: byName(factors, attribute(model, shocksToMoves(scenario, factors), Float64Array.of(1)).factors),
      asOf: rowLabel(history, today),
      length: options.length,
      horizon: options.horizon,
      observations: past.length,
      episodeCount: design.worstWindows.length,
      keyFactor: design.key === null ? null : factors[design.key].name,
      categories: design.categories.map(({ worstWindows, direction, mean, deviation }, j) => ({
        direction,
        range: extent(worstWindows.map((worst) => worst.loss)),
        episodes: worstWindows.length,
        dates: datesIn(worstWindows),
        mean,
        deviation,
        probability: design.conditions.categories[j],
      })),
      distribution: { history: bins, probabilities: bins.counts.map((_, i) => below(i + 1) - below(i)) },
      episodes: listed.map((worst) => ({
        first: rowLabel(history, worst.from),
        last: rowLabel(history, worst.to - 1),
        length: worst.to - worst.from,
        loss: worst.loss,
        dates: worst.dates.length,
        category: worst.category,
        moves: byName(factors, worst.moves),
      })),
    };
  },
});
