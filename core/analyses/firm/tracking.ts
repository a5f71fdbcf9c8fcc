// Ex ante tracking error: the yearly standard deviation of the return of today's holdings less the benchmark's.
import { z } from 'zod';
import { weightedPartLosses } from '../../books/loss-model.ts';
import type { Position } from '../../books/positions.ts';
import { tagsOf, totalsByTag } from '../../books/tags.ts';
import { InputError } from '../../errors.ts';
import type { Frequency } from '../../market/calendar.ts';
import { mean, sampleVariance } from '../../numerics/statistics.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { type ScaledBenchmark, scaledBenchmark } from '../benchmark.ts';
import { basicSettings, windowStart } from '../risk/model-settings.ts';

const PERIODS_A_YEAR: Record<Frequency, number> = { daily: 252, weekly: 52, monthly: 12, quarterly: 4 };
const MAX_TAGS = 6;

interface Active {
  context: Context;
  /** rows × factors, and the active loss on each row. */
  moves: Float64Array;
  losses: Float64Array;
  /** Yearly, as a share of the book's value. */
  trackingError: number;
}

export async function activeRisk(
  context: Context,
  { value, active }: ScaledBenchmark,
  window?: number,
): Promise<Active> {
  const { history } = context;
  const moves = history.moves.subarray(windowStart(history.rows, window, 1) * history.factors.length);
  const own = await context.withBook(active, () => {});
  const losses = own.model.losses(moves);
  return {
    context: own,
    moves,
    losses,
    trackingError: Math.sqrt(sampleVariance(losses) * PERIODS_A_YEAR[history.frequency]) / value,
  };
}

/** Euler's split: each part's covariance with the active loss, over its variance. The shares add up to 1. */
function varianceShares({ context, moves, losses }: Active): Float64Array {
  const centre = mean(losses);
  const squares = sampleVariance(losses) * (losses.length - 1);
  return weightedPartLosses(
    context.model,
    moves,
    losses.map((loss) => (squares ? (loss - centre) / squares : 0)),
  );
}

/** For each position, the name of its security, which the book and the benchmark share. */
function securityNames(positions: readonly Position[]): string[] {
  const names = new Map<string, string>();
  return positions.map((position) => {
    const name = position.name.replace(/^(Book|Short: Benchmark): /, '');
    const ticker = position.type === 'linear' && (position.proxy ? position.proxy.for : position.factor);
    const keys = [position.id, ticker, name].filter((key): key is string => !!key);
    const known = keys.map((key) => names.get(key)).find(Boolean) ?? name;
    for (const key of keys) names.set(key, known);
    return known;
  });
}

export const tracking = defineAnalysis({
  kind: 'tracking',
  title: 'Tracking error',
  summary: 'How far the book’s return is likely to stray from its benchmark’s, and which positions cause that.',
  needs: { book: true, history: true },
  books: ['portfolio'],
  settings: z.strictObject({ window: basicSettings.window }),
  async run(context, { window }) {
    const scaled = await scaledBenchmark(context);
    if (!scaled) throw new InputError('no-benchmark', 'The book has no benchmark. Give it one in Set-up.', 'book');
    const active = await activeRisk(context, scaled, window);
    const { model } = active.context;
    const { trackingError } = active;
    const own = context.model.parts.length;
    const weights = (model.holdings?.() ?? []).map(({ exposure, value }) => (exposure ?? value ?? 0) / scaled.value);
    const contributions = varianceShares(active).map((share) => share * trackingError);
    const ofBook = weights.map((weight, p) => (p < own ? weight : 0));
    const ofBenchmark = weights.map((weight, p) => (p < own ? 0 : -weight));
    const names = securityNames(scaled.active.positions);
    const total = (parts: number[], amounts: ArrayLike<number>): number =>
      parts.reduce((sum, p) => sum + amounts[p], 0);
    const positions = [...Map.groupBy(names.keys(), (p) => names[p])].map(([name, parts]) => ({
      name,
      weight: total(parts, ofBook),
      benchmarkWeight: total(parts, ofBenchmark),
      activeWeight: total(parts, weights),
      contribution: total(parts, contributions),
    }));
    const tags = tagsOf(context.model)
      .filter((tag) => !['book', 'group'].includes(tag))
      .slice(0, MAX_TAGS);
    const ofValue = (losses: Float64Array): number =>
      Math.sqrt(sampleVariance(losses) * PERIODS_A_YEAR[context.history.frequency]) / scaled.value;
    return {
      trackingError,
      value: scaled.value,
      volatility: ofValue(context.model.losses(active.moves)),
      benchmarkVolatility: ofValue(scaled.benchmark.model.losses(active.moves)),
      /** Half the sum of the active weights' sizes (Cremers and Petajisto 2009). */
      activeShare: positions.reduce((sum, { activeWeight }) => sum + Math.abs(activeWeight), 0) / 2,
      observations: active.losses.length,
      positions: positions.sort((a, b) => b.contribution - a.contribution),
      by: Object.fromEntries(
        tags.map((tag) => [
          tag,
          { activeWeights: totalsByTag(model, tag, weights), contributions: totalsByTag(model, tag, contributions) },
        ]),
      ),
    };
  },
  measures: ({ trackingError }) => [
    { key: 'trackingError', name: 'Tracking error', value: trackingError, unit: 'share' },
  ],
});
