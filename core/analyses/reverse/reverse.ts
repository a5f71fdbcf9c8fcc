import { z } from 'zod';
import { lossOf } from '../../books/loss-model.ts';
import { InputError } from '../../errors.ts';
import { byName } from '../../market/factor.ts';
import { requireRows, rowLabel } from '../../market/history.ts';
import { meanInterval } from '../../methods/reverse/mean-interval.ts';
import { matchedKappa, scaleFrom } from '../../methods/reverse/scaling.ts';
import { selectTail, thresholdSchema } from '../../methods/reverse/tail.ts';
import { fitElliptical } from '../../methods/reverse/elliptical.ts';
import { column, columnMeans, selectRows } from '../../numerics/matrix.ts';
import { extent } from '../../numerics/statistics.ts';
import { NU_MAX } from '../../numerics/student-fit.ts';
import { probabilitySchema } from '../../schema.ts';
import { defineAnalysis } from '../analysis.ts';

export const reverse = defineAnalysis({
  kind: 'reverse',
  title: 'Reverse stress test',
  summary: 'The likeliest way for the book to suffer a large loss.',
  needs: { book: true, history: true },
  settings: z.strictObject({
    threshold: thresholdSchema.default({ quantile: 0.99 }),
    scaling: z
      .enum(['matched', 'asymptotic'])
      .default('matched')
      .meta({
        title: 'Scaling',
        labels: { matched: 'Matched to the threshold', asymptotic: 'Asymptotic, (ν − 1)/ν' },
      }),
    level: probabilitySchema.default(0.95).meta({ title: 'Confidence of intervals' }),
  }),
  run({ history, model, warn }, { threshold: spec, scaling, level }) {
    requireRows(history.rows, 10, 'a reverse stress test');
    const { factors, moves } = history;
    const width = factors.length;
    const losses = model.losses(moves);
    const { threshold, rows } = selectTail(history, losses, spec);
    if (!rows.length) {
      const message = `History never lost this much: its worst loss is ${extent(losses)[1].toPrecision(6)}. Lower the threshold.`;
      throw new InputError('beyond-history', message, 'threshold');
    }
    if (rows.length < 50) warn(`With only ${rows.length} tail rows, the intervals cover less often than they claim.`);
    const tail = selectRows(moves, width, rows);
    const centre = columnMeans(tail, width);
    const { nu } = fitElliptical(moves, width);
    const origin = scaling === 'matched' ? columnMeans(moves, width) : new Float64Array(width);
    const kappa =
      scaling === 'matched'
        ? matchedKappa(model, origin, centre, threshold)
        : nu && (nu === NU_MAX ? 1 : (nu - 1) / nu);
    if (kappa === null && scaling === 'matched') {
      throw new InputError(
        'no-scenario',
        'No scenario between an average move and the tail loses exactly this much. Raise the threshold.',
        'threshold',
      );
    }
    if (kappa === null) {
      throw new InputError(
        'cannot-fit',
        'ν cannot be fitted, because factors are collinear or outnumber the rows. Use matched scaling.',
        'scaling',
      );
    }
    const scenario = scaleFrom(origin, centre, kappa);
    const intervals = factors.map((_, j) => meanInterval(column(tail, width, j), level));
    return {
      threshold,
      exceedances: rows.length,
      nu,
      kappa,
      conditionalMean: byName(factors, centre),
      meanIntervals: byName(factors, intervals),
      scenario: byName(factors, scenario),
      scenarioIntervals: byName(
        factors,
        intervals.map((ends, j) => ends.map((end) => origin[j] + kappa * (end - origin[j]))),
      ),
      loss: lossOf(model, scenario),
      clusters: [{ share: 1, scenario: byName(factors, scenario), loss: lossOf(model, scenario) }],
      parts: byName(model.parts, model.partLosses(scenario)),
      tail: rows.map((t) => ({ date: rowLabel(history, t), loss: losses[t] })),
    };
  },
});
