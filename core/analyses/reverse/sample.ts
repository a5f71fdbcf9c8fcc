import { z } from 'zod';
import { lossOf } from '../../books/loss-model.ts';
import { InputError, listNames } from '../../errors.ts';
import { floorMoves } from '../../market/bounds.ts';
import { byName } from '../../market/factor.ts';
import { requireRows } from '../../market/history/history.ts';
import { cloudOf } from '../../methods/reverse/cloud.ts';
import { clusterTail } from '../../methods/reverse/clusters.ts';
import { conditionSettings, observedCondition, requireStress } from '../../methods/reverse/condition.ts';
import { lossEffects } from '../../methods/reverse/influence.ts';
import { dirichletSampler, rejectionSampler } from '../../methods/reverse/sampling.ts';
import { thresholdSchema } from '../../methods/reverse/tail.ts';
import { column, columnMeans, row, selectRows } from '../../numerics/matrix.ts';
import { Random } from '../../numerics/random.ts';
import { extent, mean } from '../../numerics/statistics.ts';
import { defineAnalysis } from '../analysis.ts';

const MAX_SHOCKS = 1_000_000;

export const sample = defineAnalysis({
  kind: 'sample',
  title: 'Sample the tail',
  summary: 'Many different large-loss scenarios, mixed from those in history.',
  needs: { book: true, history: true },
  specificRisk: false,
  settings: z.strictObject({
    ...conditionSettings,
    threshold: thresholdSchema.default({ quantile: 0.99 }),
    method: z
      .enum(['dilated', 'dirichlet', 'rejection'])
      .default('dilated')
      .meta({
        title: 'Method',
        labels: {
          dilated: 'As varied as the past losses',
          dirichlet: 'Near their average',
          rejection: 'By likelihood, up to 3 factors',
        },
      }),
    count: z.int().min(1).max(10_000).default(200).meta({ title: 'Scenarios' }),
    alpha: z
      .number()
      .min(0.05)
      .max(100)
      .default(1)
      .meta({
        title: 'Dirichlet α',
        description: 'Smaller values stay nearer to single rows, and larger ones to their mean.',
        when: { method: ['dilated', 'dirichlet'] },
        advanced: true,
      }),
  }),
  factors: ({ factor }) => (factor ? [factor] : []),
  run({ history, model, seed, warn, progress }, settings) {
    requireRows(history.rows, 10, 'sampling');
    const { factors, moves } = history;
    const { method, count, alpha } = settings;
    const width = factors.length;
    if (method === 'rejection' && width > 3) {
      const message = `Rejection sampling accepts too few draws beyond 3 factors, and ${width} are in use. Choose a Dirichlet method.`;
      throw new InputError('too-many-factors', message, 'method');
    }
    if (count * width > MAX_SHOCKS)
      throw new InputError(
        'too-large',
        `With ${width} factors the limit is ${Math.floor(MAX_SHOCKS / width)} scenarios.`,
        'count',
      );
    const { measure, threshold, rows } = observedCondition(history, model, settings, warn);
    const origin = columnMeans(moves, width);
    requireStress(threshold, lossOf(measure, origin));
    if (rows.length === 1) warn('The tail is a single row, so every scenario repeats it. Lower the threshold.');
    const tail = selectRows(moves, width, rows);

    // Mixing a straddle's falls with its rallies would give harmless scenarios, so each draw keeps to one way to fail.
    const { clusters, whole } = clusterTail(measure, tail, origin, threshold);
    const groups = whole ? [whole] : clusters;
    const samplers = groups.flatMap(({ members }) => {
      const own = selectRows(tail, width, members);
      const sampler =
        method === 'rejection'
          ? rejectionSampler(own, width)
          : dirichletSampler(own, width, alpha, method === 'dilated');
      return members.map(() => sampler);
    });
    const random = new Random(seed);
    const drawn = new Float64Array(count * width);
    let proposals = 0;
    let floored = 0;
    for (let i = 0; i < count; i++) {
      const sampler = samplers[random.integer(samplers.length)];
      let scenario: Float64Array | null = null;
      for (; !scenario; proposals++) scenario = sampler(random);
      if (floorMoves(factors, scenario).length) floored++;
      drawn.set(scenario, i * width);
      progress(i / count);
    }
    if (floored) warn(`In ${floored} of the scenarios a fall beyond 100% is held there.`);
    const negative = factors.filter(
      (_, j) => extent(column(moves, width, j))[0] >= 0 && extent(column(drawn, width, j))[0] < -1e-9 * origin[j],
    );
    if (negative.length) {
      const names = listNames(
        negative.map(({ name }) => name),
        4,
      );
      warn(
        `Dilation takes ${names} below zero in some scenarios, which history never did. Sample near the mean to avoid that.`,
      );
    }

    const losses = model.losses(drawn);
    const severities = measure === model ? losses : measure.losses(drawn);
    const reached = Array.from(severities, (severity) => severity >= threshold - 1e-12 * Math.abs(threshold));
    return {
      threshold,
      exceedances: rows.length,
      groups: groups.length,
      scenarios: Array.from(losses, (loss, i) => ({
        shocks: byName(factors, row(drawn, width, i)),
        loss,
        reached: reached[i],
      })),
      shareReached: mean(reached.map(Number)),
      meanLoss: mean(losses),
      tailMeanLoss: mean(model.losses(tail)),
      acceptance: method === 'rejection' ? count / proposals : null,
      importance: byName(factors, lossEffects(model, groups[0].centre)),
      history: cloudOf(factors, moves),
      tail: cloudOf(factors, tail),
    };
  },
});
