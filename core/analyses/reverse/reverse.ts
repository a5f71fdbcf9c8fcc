import { z } from 'zod';
import { lossOf } from '../../books/loss-model.ts';
import { InputError, type Warn } from '../../errors.ts';
import { atFloor, floorMoves, floorWarning } from '../../market/bounds.ts';
import { byName } from '../../market/factor.ts';
import { type History, requireRows, rowLabel } from '../../market/history/history.ts';
import { overlappingMoves } from '../../market/history/horizon.ts';
import { generatePool } from '../../methods/extrapolate/generate.ts';
import { type Pool, Stretcher } from '../../methods/extrapolate/stretch.ts';
import { type Cluster, clusterTail } from '../../methods/reverse/clusters.ts';
import {
  beyondHistory,
  type Condition,
  conditionSettings,
  type ConditionSpec,
  requireStress,
  selectCondition,
} from '../../methods/reverse/condition.ts';
import { warnOfSmallTail } from '../../methods/reverse/coverage.ts';
import { standardScore } from '../../numerics/moments.ts';
import { fitTails } from '../../methods/reverse/elliptical.ts';
import { warnOfFit } from '../../methods/reverse/horizon-fit.ts';
import { lossEffects } from '../../methods/reverse/influence.ts';
import { separateWindows, widen } from '../../methods/reverse/overlap.ts';
import { choosePair, pairSchema, type ScaledRows, viewPair } from '../../methods/reverse/pair-view.ts';
import { meanInterval, type Pair } from '../../methods/reverse/regions.ts';
import { asymptoticKappa, normalScenario, scaleFrom, scalingSchema } from '../../methods/reverse/scaling.ts';
import { thresholdSchema } from '../../methods/reverse/tail.ts';
import { column, columnMeans, selectRows } from '../../numerics/matrix.ts';
import { extent, mean, quantile } from '../../numerics/statistics.ts';
import { probabilitySchema } from '../../schema.ts';
import { defineAnalysis } from '../analysis.ts';
import { horizonSchema } from './typed-scenario.ts';

const MAX_LISTED = 2000;
const FEW_EPISODES = 10;

/** One way to fail, by factor or part name. */
export interface Way {
  kappa: number;
  scenario: Record<string, number>;
  scenarioIntervals: Record<string, Pair | null>;
  loss: number;
  /** How much each factor's shock matters. */
  effects: Record<string, number>;
  parts: Record<string, number>;
}

interface Solved extends ScaledRows {
  found: Way;
  effects: Float64Array;
  /** Of the rows' mean. */
  intervals: (Pair | null)[];
}

/** The observed tail rows; or, if asked for where history has too few, the stretched ones. */
function tailRows(
  history: History,
  condition: Condition,
  spec: ConditionSpec & { extrapolate: boolean },
  warn: Warn,
): Omit<Pool, 'growths'> {
  const { measure, threshold, rows, severities } = condition;
  if (spec.extrapolate) {
    const stretcher = new Stretcher(history.factors, history.moves, true);
    stretcher.restrainsPrices = true;
    const pool = generatePool(stretcher, measure, threshold, {}, warn);
    if (pool.stretch > 1) {
      warn(
        `Extrapolated: history ${rows.length ? 'seldom' : 'never'} went this far, so its moves were made up to ${pool.stretch.toFixed(2)} times as large. The scenario has the shape of the worst moves seen, and its intervals leave out the error of extrapolating.`,
      );
      // A few rows with a volatility in the thousands would otherwise decide the mean.
      return stretcher.volatile.includes(true) ? stretcher.justPast(measure, threshold, pool) : pool;
    }
    if (!rows.length) {
      const message =
        'History never reached this level, and no stretch of it does. The book may be unable to lose this much. Lower the threshold.';
      throw new InputError('unreachable-loss', message, 'threshold');
    }
  }
  if (!rows.length) throw beyondHistory(condition, spec, 'turn on “Extrapolate beyond history”');
  const moves = selectRows(history.moves, history.factors.length, rows);
  return { stretch: 1, sources: rows, moves, losses: Float64Array.from(rows, (t) => severities[t]) };
}

export const reverse = defineAnalysis({
  kind: 'reverse',
  title: 'Reverse stress test',
  summary: 'The likeliest ways for the book to suffer a large loss.',
  needs: { book: true, history: true },
  specificRisk: false,
  settings: z.strictObject({
    ...conditionSettings,
    threshold: thresholdSchema.default({ quantile: 0.99 }),
    horizon: horizonSchema,
    extrapolate: z.boolean().default(false).meta({
      title: 'Extrapolate beyond history',
      description: 'Where history seldom or never lost this much, enlarge its moves until 50 do.',
    }),
    scaling: scalingSchema,
    level: probabilitySchema.default(0.95).meta({ title: 'Confidence of intervals', advanced: true }),
    pair: pairSchema,
  }),
  factors: ({ factor, pair = [] }) => [...(factor ? [factor] : []), ...pair],
  run(context, settings) {
    const { model, warn } = context;
    const { horizon } = settings;
    requireRows(context.history.rows, Math.max(10, 5 * horizon), 'a reverse stress test over this horizon');
    const history = overlappingMoves(context.history, horizon);
    const { factors, moves } = history;
    const width = factors.length;
    const condition = selectCondition(history, model, settings, warn);
    const { measure, threshold, severities } = condition;
    const fit = fitTails(moves, width, horizon);
    const ordinary = lossOf(measure, fit.means);
    requireStress(threshold, ordinary);
    const tail = tailRows(history, condition, settings, warn);
    const size = tail.sources.length;
    const separate = separateWindows(tail.sources, horizon);
    if (horizon === 1) warnOfSmallTail(size, width, warn);
    else if (separate < FEW_EPISODES)
      warn(
        `The scenario rests on ${separate === 1 ? 'one episode' : `only ${separate} separate episodes`} of the history, so a future one may differ. More years of history would help.`,
      );
    warnOfFit(fit, factors, warn);

    const matched = settings.scaling === 'matched';
    const origin = matched ? fit.means : new Float64Array(width);
    const intervalsOf = (rows: Float64Array): (Pair | null)[] =>
      factors.map((_, j) => {
        if (rows.length <= width || separate < 2) return null;
        const own = column(rows, width, j);
        return widen(meanInterval(own, settings.level), mean(own), size, separate);
      });
    const solve = ({ members, centre, central, kappa: own }: Cluster): Solved => {
      const kappa = matched ? own : asymptoticKappa(fit.nu);
      const scenario = scaleFrom(model, origin, centre, kappa);
      const rows = central ? centre : selectRows(tail.moves, width, members);
      if (central) warn('No multiple of a group’s mean reaches the threshold, so its most central row stands for it.');
      const floored = atFloor(factors, scenario);
      if (floored.length) warn(floorWarning('The scenario', factors, floored));
      if (matched && !floored.length && Math.abs(lossOf(measure, scenario) - threshold) > 1e-6 * (threshold - ordinary))
        warn('The loss jumps past the threshold, so a scenario loses more than was asked.');
      if (matched && floored.length && lossOf(measure, scenario) < threshold - 1e-6 * (threshold - ordinary))
        warn(
          'From today’s levels the book cannot lose as much in this way as it would have in the past. Lower the threshold.',
        );
      const intervals = intervalsOf(rows);
      const ends = [0, 1].map((k) =>
        scaleFrom(
          model,
          origin,
          centre.map((_, j) => intervals[j]?.[k] ?? 0),
          kappa,
        ),
      );
      // Given a factor, what stands out is what moves furthest for its kind.
      const effects =
        measure === model ? lossEffects(model, scenario) : scenario.map((move, j) => standardScore(fit, j, move));
      const found = {
        kappa,
        scenario: byName(factors, scenario),
        scenarioIntervals: byName(
          factors,
          intervals.map((own, j): Pair | null => own && [ends[0][j], ends[1][j]]),
        ),
        loss: lossOf(model, scenario),
        effects: byName(factors, effects),
        parts: byName(model.parts, model.partLosses(scenario)),
      };
      return { found, rows, origin, kappa, effects, intervals };
    };

    const { clusters, whole } = clusterTail(measure, tail.moves, fit.means, threshold);
    const ways = clusters.map(solve);
    const main = whole && clusters.length > 1 ? solve(whole) : ways[0];
    const pair = choosePair(factors, settings.pair, main.effects);
    const normal = normalScenario(moves, severities, threshold);
    floorMoves(factors, normal);
    const clusterOf = new Map(clusters.flatMap(({ members }, k) => members.map((i) => [i, k])));
    return {
      threshold,
      exceedances: size,
      ...(horizon > 1 && { episodes: separate }),
      extrapolated: tail.stretch > 1 ? { stretch: tail.stretch, observed: condition.rows.length } : null,
      nu: fit.nu,
      conditionalMean: byName(factors, columnMeans(tail.moves, width)),
      meanIntervals: byName(factors, main.rows.length === tail.moves.length ? main.intervals : intervalsOf(tail.moves)),
      ...main.found,
      /** Whether the tail's mean is no way to fail, so that the figures above are its largest cluster's. */
      split: !whole,
      clusters: ways.map(({ found }, k) => ({
        share: clusters[k].members.length / size,
        rows: clusters[k].members.length,
        ...found,
      })),
      normal: {
        scenario: byName(factors, normal),
        loss: lossOf(model, normal),
        exact: !!measure.gradient,
      },
      // The regions take the tail's rows to be independent.
      regions: pair && horizon === 1 ? viewPair(factors, pair, moves, tail.moves, whole ? [main] : ways) : null,
      tail: tail.sources
        .slice(0, MAX_LISTED)
        .map((t, i) => ({ date: rowLabel(history, t), loss: tail.losses[i], cluster: clusterOf.get(i) ?? 0 })),
      observed: { moderate: quantile(severities, 0.8), worst: extent(severities)[1], ordinary },
    };
  },
});
