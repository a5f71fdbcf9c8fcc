import { z } from 'zod';
import { type History, rowLabel } from '../../market/history/history.ts';
import { buildFeatures, type Features } from '../../methods/regime/features.ts';
import { regimeEstimate } from '../../methods/regime/regime-risk.ts';
import { outcomeOdds, regimeProbabilities } from '../../methods/regime/variational.ts';
import { defaultDecay } from '../../methods/forecast/forecaster.ts';
import { overlappingMoves } from '../../market/history/horizon.ts';
import { row } from '../../numerics/matrix.ts';
import { mean, sum } from '../../numerics/statistics.ts';
import { defineAnalysis } from '../analysis.ts';
import { basicSettings, windowStart } from '../risk/model-settings.ts';
import { asOfField, featureFactors, regimeOptions, regimeSettings, rowsAsOf } from '../risk/regime-settings.ts';

const MAX_POINTS = 260;
const SIMILAR_DATES = 10;

/** Rows `from` to `last` nearest to today's features, no two within `apart` rows of each other or of today. */
function similarRows(
  { values, list }: Features,
  from: number,
  last: number,
  today: number,
  apart: number,
): { t: number; distance: number }[] {
  const now = row(values, list.length, today);
  const candidates = Array.from({ length: last - from + 1 }, (_, i) => ({
    t: from + i,
    distance: Math.hypot(...row(values, list.length, from + i).map((value, f) => value - now[f])),
  }));
  const chosen: typeof candidates = [];
  for (const candidate of candidates.sort((a, b) => a.distance - b.distance)) {
    const clear = [today, ...chosen.map(({ t }) => t)].every((t) => Math.abs(t - candidate.t) >= apart);
    if (clear && chosen.push(candidate) === SIMILAR_DATES) break;
  }
  return chosen;
}

/** Runs of dates that end on the last: the P&L so far at the end of each, and each regime's mean chance within it. */
function timeline(
  history: History,
  first: number,
  losses: Float64Array,
  chances: readonly number[][],
): { dates: string[]; profit: number[]; probabilities: number[][]; datesPerPoint: number } {
  const size = Math.ceil(chances.length / MAX_POINTS);
  const ends = [...chances.keys()].filter((i) => (chances.length - 1 - i) % size === 0);
  const runs = ends.map((end) => chances.slice(Math.max(0, end + 1 - size), end + 1));
  return {
    dates: ends.map((end) => rowLabel(history, first + end)),
    profit: ends.map((end) => 0 - sum(losses.subarray(first + 1, first + end + 1))),
    probabilities: chances[0].map((_, k) => runs.map((run) => mean(run.map((chance) => chance[k])))),
    datesPerPoint: size,
  };
}

export const regimes = defineAnalysis({
  kind: 'regimes',
  title: 'Market regimes',
  summary: 'What kind of market this is, what has followed it, and which past dates were most like today.',
  needs: { book: true, history: true },
  settings: z.strictObject({ asOf: asOfField, ...basicSettings, ...regimeSettings }),
  factors: featureFactors,
  run({ history, model, seed, warn }, settings) {
    const { confidence, horizon } = settings;
    const options = regimeOptions(settings);
    const to = rowsAsOf(history, settings.asOf);
    const from = windowStart(to, settings.window, horizon);
    const periodLosses = model.losses(history.moves);
    const losses = horizon === 1 ? periodLosses : model.losses(overlappingMoves(history, horizon).moves);
    const features = buildFeatures(history, periodLosses, options.features, defaultDecay(history.frequency));
    const window = losses.subarray(from, to - horizon + 1);
    const estimate = regimeEstimate(window, features, { from, to, confidence, seed }, options, warn);
    const { fit, regimes: today, categories, cuts, riskGiven } = estimate.regime;

    const width = features.list.length;
    const first = Math.max(from, features.first);
    const chances = Array.from({ length: to - first }, (_, i) =>
      regimeProbabilities(fit, row(features.values, width, first + i)),
    );
    const likeliest = (chance: number[]): number => chance.indexOf(Math.max(...chance));
    const apart = Math.max(horizon, history.frequency === 'daily' ? 20 : 3);
    return {
      asOf: rowLabel(history, to - 1),
      observations: window.length,
      var: estimate.var,
      es: estimate.es,
      features: options.features,
      today: {
        regime: likeliest(today),
        probabilities: today,
        features: [...row(features.values, width, to - 1)],
        outcomes: categories,
      },
      cuts,
      regimes: today.map((_, k) => ({
        means: [...row(fit.centres, width, k)],
        share: mean(chances.map((chance) => chance[k])),
        outcomes: [...outcomeOdds(fit, k)],
        ...riskGiven(today.map((_, other) => Number(other === k))),
      })),
      elbo: fit.trace[fit.trace.length - 1],
      timeline: timeline(history, first, periodLosses, chances),
      similar: similarRows(features, first, to - 1 - horizon, to - 1, apart).map(({ t, distance }) => ({
        date: rowLabel(history, t),
        distance,
        regime: likeliest(chances[t - first]),
        nextLoss: losses[t + 1],
      })),
    };
  },
});
