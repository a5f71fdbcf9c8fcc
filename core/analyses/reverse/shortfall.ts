import { z } from 'zod';
import { InputError, suggest } from '../../errors.ts';
import { byName } from '../../market/factor.ts';
import { requireRows } from '../../market/history/history.ts';
import { conditionSettings, observedCondition } from '../../methods/reverse/condition.ts';
import { fitElliptical } from '../../methods/reverse/elliptical.ts';
import { warnOfFit } from '../../methods/reverse/horizon-fit.ts';
import { confidenceAbove, type Form, limitingForms, partMoments } from '../../methods/reverse/shortfall.ts';
import { thresholdSchema } from '../../methods/reverse/tail.ts';
import { row } from '../../numerics/matrix.ts';
import { descendingOrder, sum } from '../../numerics/statistics.ts';
import { nameSchema, probabilitySchema } from '../../schema.ts';
import { defineAnalysis } from '../analysis.ts';

/** Every pair of the leading parts is compared, so their number is bounded. */
const MAX_RANKED = 100;
const MAX_IN_MATRIX = 10;

export const shortfall = defineAnalysis({
  kind: 'shortfall',
  title: 'Shortfall ranking',
  summary: 'Which parts lose most under stress, and how sure that order is.',
  needs: { book: true, history: true },
  specificRisk: false,
  settings: z.strictObject({
    ...conditionSettings,
    threshold: thresholdSchema.default({ quantile: 0.95 }),
    level: probabilitySchema.default(0.9).meta({ title: 'Confidence that tells ranks apart' }),
    pairs: z
      .array(
        z
          .array(nameSchema)
          .length(2, 'Name two parts.')
          .meta({ widget: 'part-pair', initial: ['', ''] }),
      )
      .max(1000)
      .default([])
      .meta({ title: 'Pairs to compare' }),
  }),
  factors: ({ factor }) => (factor ? [factor] : []),
  run({ history, model, warn }, settings) {
    requireRows(history.rows, 10, 'a shortfall ranking');
    const { factors, moves } = history;
    const { parts } = model;
    const names = parts.map(({ name }) => name);
    const pairs = settings.pairs.map((pair, i) =>
      pair.map((name) => {
        if (names.includes(name)) return names.indexOf(name);
        throw new InputError(
          'unknown-part',
          `The book has no part named "${name}".${suggest(name, names)}`,
          `pairs[${i}]`,
        );
      }),
    );
    const { threshold, rows, severities } = observedCondition(history, model, settings, warn);
    const several = rows.length > 1;
    if (!several)
      warn('The tail is a single row, so it has no variance and no order can be tested. Lower the threshold.');
    else if (rows.length < 50)
      warn(
        `With only ${rows.length} tail rows, confidences are overstated. One of 100% means only that the order held on every row.`,
      );
    if (rows.length > history.rows / 2)
      warn('More than half of the history reaches the threshold, so this is hardly a stress. Raise it.');

    const inTail = partMoments(model, moves, rows, severities);
    const fit = fitElliptical(moves, factors.length);
    warnOfFit(fit, factors, warn);
    const limits = limitingForms(
      partMoments(model, moves, [...severities.keys()], severities),
      severities,
      threshold,
      fit.nu,
    );
    if (!limits) warn('The normal, Laplace and t forms need a threshold above the average, so they are left out.');
    const form = (name: Form): Record<'mes' | 'mvs', Record<string, number>> | null =>
      limits && { mes: byName(parts, limits[name].mes), mvs: byName(parts, limits[name].mvs) };

    const order = descendingOrder(inTail.means);
    const ranked = order.slice(0, MAX_RANKED);
    const last = order[order.length - 1];
    const compared = [...order.slice(0, MAX_RANKED + 10), last, ...pairs.flat()];
    const losses = new Map(compared.map((p) => [p, new Float64Array(rows.length)]));
    rows.forEach((t, i) => {
      const own = model.partLosses(row(moves, factors.length, t));
      for (const [p, values] of losses) values[i] = own[p];
    });
    const above = (a: number, b: number | undefined): number | null =>
      several && b !== undefined ? confidenceAbove(losses.get(a) as Float64Array, losses.get(b) as Float64Array) : null;
    const matrix = ranked.map((a, i) => ranked.map((b, k) => (k > i ? above(a, b) : null)));
    const apart = (i: number, k: number): boolean => (matrix[Math.min(i, k)][Math.max(i, k)] ?? 0) >= settings.level;

    return {
      threshold,
      exceedances: rows.length,
      nu: fit.nu,
      meanLoss: sum(inTail.means),
      mes: byName(parts, inTail.means),
      mvs: byName(
        parts,
        Array.from(inTail.variances, (variance) => (several ? variance : null)),
      ),
      normal: form('normal'),
      laplace: form('laplace'),
      t: form('t'),
      ranking: ranked.map((p, i) => ({
        name: names[p],
        aboveNext: above(p, order[i + 1]),
        aboveTenth: above(p, order[i + 10]),
        aboveLast: p === last ? null : above(p, last),
        /** The ranks, from 1, that cannot be told from this one. */
        tiedWith: ranked.flatMap((_, k) => (k === i || apart(i, k) ? [] : [k + 1])),
      })),
      confidences: matrix.slice(0, MAX_IN_MATRIX).map((line) => line.slice(0, MAX_IN_MATRIX)),
      pairs: pairs.map(([a, b]) => ({ above: names[a], below: names[b], confidence: above(a, b) })),
    };
  },
});
