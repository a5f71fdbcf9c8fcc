import { z } from 'zod';
import { floorMoves, floorWarning } from '../../market/bounds.ts';
import { byName } from '../../market/factor.ts';
import { rowLabel } from '../../market/history/history.ts';
import { overlappingMoves, sliceHistory } from '../../market/history/horizon.ts';
import { equalWeights, momentsOf, poolEntropy } from '../../methods/paths/entropy-pooling.ts';
import { attribute } from '../../methods/risk/attribution.ts';
import { weightedQuantile, weightedRisk } from '../../methods/risk/empirical.ts';
import { column, row } from '../../numerics/matrix.ts';
import { descendingOrder, dot } from '../../numerics/statistics.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { basicSettings, windowStart } from '../risk/model-settings.ts';
import { refuseViews, viewsField, viewsOn } from './view-settings.ts';

const SMALL_SHARE = 0.3;
const FEW_IN_TAIL = 3;
const MAX_LISTED = 15;
/** The chances of a greater loss at which the two distributions are compared. */
const CHANCES = Array.from({ length: 41 }, (_, i) => 0.5 * 0.002 ** (i / 40));

export interface Tail {
  var: number;
  es: number;
  /** The mean moves in the tail, and what they lose. */
  scenario: Record<string, number>;
  loss: number;
  /** The shares of ES. */
  parts: Record<string, number>;
  factorLosses: Record<string, number>;
  /** At each of `chances`. */
  quantiles: number[];
}

function tailOf(
  { model }: Context,
  { moves, losses }: { moves: Float64Array; losses: Float64Array },
  probabilities: Float64Array,
  confidence: number,
): [tail: Tail, weights: Float64Array] {
  const { factors } = model;
  const { weights, ...risk } = weightedRisk(losses, probabilities, confidence);
  const means = Float64Array.from(factors, (_, j) => dot(weights, column(moves, factors.length, j)));
  const split = attribute(model, moves, weights);
  const tail = {
    ...risk,
    scenario: byName(factors, means),
    loss: model.losses(means)[0],
    parts: byName(model.parts, split.parts),
    factorLosses: byName(factors, split.factors),
    quantiles: CHANCES.map((chance) => weightedQuantile(losses, probabilities, 1 - chance)),
  };
  return [tail, weights];
}

export const views = defineAnalysis({
  kind: 'views',
  title: 'Your views',
  summary: 'VaR, ES and the worst scenarios once history is weighted to agree with what you expect.',
  needs: { book: true, history: true },
  settings: z.strictObject({
    views: viewsField,
    confidence: basicSettings.confidence,
    horizon: basicSettings.horizon,
    window: basicSettings.window.meta({ ...basicSettings.window.meta(), advanced: true }),
  }),
  factors: (settings) => settings.views.map(({ factor }) => factor),
  run(context, { views: stated, confidence, horizon, window }) {
    const { history: all, model, warn } = context;
    const history = overlappingMoves(sliceHistory(all, windowStart(all.rows, window, horizon), all.rows), horizon);
    const { factors, moves, rows } = history;
    const held = viewsOn(history, stated, warn);
    const { weights, relativeEntropy } = poolEntropy(held) ?? refuseViews(stated, held, factors);
    const effectiveShare = Math.exp(-relativeEntropy);
    if (effectiveShare < SMALL_SHARE) {
      warn(
        `The views are far from the history: its effective share is only ${Number((100 * effectiveShare).toPrecision(2))}%, or about ${Math.round(effectiveShare * rows)} of ${rows} moves, so the figures rest on few scenarios. Soften the views, or use a longer history.`,
      );
    }
    const possible = moves.slice();
    const floored = floorMoves(factors, possible);
    if (floored.length) warn(floorWarning('Some past moves', factors, floored));
    const sample = { moves: possible, losses: model.losses(possible) };
    const [before, tailBefore] = tailOf(context, sample, equalWeights(rows), confidence);
    const [after, tailAfter] = tailOf(context, sample, weights, confidence);
    if (1 / dot(tailAfter, tailAfter) < FEW_IN_TAIL)
      warn(
        `With the views, ES rests on fewer than ${FEW_IN_TAIL} past moves, and no weighting can go beyond the worst of them.`,
      );
    const heaviest = descendingOrder(tailAfter).slice(0, MAX_LISTED);
    const listed = [...new Set([...heaviest, ...descendingOrder(sample.losses).slice(0, MAX_LISTED / 3)])]
      .filter((t) => tailAfter[t] || tailBefore[t])
      .sort((a, b) => sample.losses[b] - sample.losses[a]);
    return {
      relativeEntropy,
      effectiveShare,
      ...after,
      before,
      chances: CHANCES,
      observations: rows,
      views: held.map(({ moves, stat, value }) => ({
        value,
        before: momentsOf(moves)[stat],
        after: momentsOf(moves, weights)[stat],
      })),
      tail: listed.map((t) => ({
        date: rowLabel(all, all.rows - rows + t),
        loss: sample.losses[t],
        probability: weights[t],
        shareBefore: tailBefore[t],
        shareAfter: tailAfter[t],
        moves: byName(factors, row(possible, factors.length, t)),
      })),
    };
  },
});
