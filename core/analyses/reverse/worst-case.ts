import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { atFloor, floorWarning } from '../../market/bounds.ts';
import { byName } from '../../market/factor.ts';
import { beyondAlong, beyondDistance, radiusHolding } from '../../methods/reverse/elliptical.ts';
import { fitAtHorizon, warnOfFit } from '../../methods/reverse/horizon-fit.ts';
import { lossEffects } from '../../methods/reverse/influence.ts';
import { type Found, WorstCaseSearch } from '../../methods/reverse/worst-case.ts';
import { squaredLength } from '../../numerics/basis.ts';
import { Random } from '../../numerics/random.ts';
import { extent } from '../../numerics/statistics.ts';
import { probabilitySchema } from '../../schema.ts';
import { defineAnalysis } from '../analysis.ts';
import { horizonSchema } from './typed-scenario.ts';

export const worstCase = defineAnalysis({
  kind: 'worst-case',
  title: 'Worst case',
  summary: 'The greatest loss among all scenarios of a chosen plausibility.',
  needs: { book: true, history: true },
  specificRisk: false,
  settings: z.strictObject({
    probability: probabilitySchema.default(0.99).meta({ title: 'Plausibility' }),
    measure: z
      .enum(['ellipsoid', 'direction'])
      .default('ellipsoid')
      .meta({
        title: 'Measured as',
        labels: { ellipsoid: 'Share of all moves', direction: 'Percentile in each direction' },
        description: 'The first reaches further as factors are added. The second does not.',
      }),
    radius: z.number().positive().max(1000).optional().meta({
      title: 'Or a distance',
      placeholder: 'From the plausibility',
      description: 'Mahalanobis, in standard deviations.',
      advanced: true,
    }),
    horizon: horizonSchema,
  }),
  run({ history, model, seed, warn, progress }, settings) {
    const { factors } = history;
    const fit = fitAtHorizon(history, settings.horizon);
    const rank = fit.basis.kept.length;
    if (!rank) throw new InputError('cannot-fit', 'No factor varies in the history. Check the data.', 'history');
    warnOfFit(fit, factors, warn);
    const { probability, measure } = settings;
    if (settings.radius === undefined && measure === 'direction' && probability <= 0.5)
      throw new InputError('invalid', 'A quantile in each direction must be above 50%. Raise it.', 'probability');
    const radius =
      settings.radius ??
      (measure === 'ellipsoid'
        ? radiusHolding(probability, rank, fit.nu)
        : radiusHolding(2 * probability - 1, 1, fit.nu));
    if (settings.radius === undefined && measure === 'ellipsoid' && rank > 20) {
      warn(
        `With ${rank} factors the ellipsoid reaches ${radius.toFixed(1)} standard deviations in every direction, and it grows with each factor added. Measure plausibility as a quantile in each direction, or give a distance.`,
      );
    }
    const losses = model.losses(fit.history.moves);
    const search = new WorstCaseSearch(fit, model, new Random(seed), losses);
    // A book that loses nothing nearby, such as a sound network, shows its weak side only further out.
    const far = search.worstWithin(3 * radius, 2);
    const first = search.worstWithin(radius, 5, [far.point]);
    const curve: (Found & { radius: number })[] = [];
    for (const share of [0.25, 0.5, 0.75, 1, 1.25, 1.5]) {
      progress(share / 1.5);
      const hints = [first, ...curve.slice(-1)].map(({ point }) => point);
      curve.push({ ...search.worstWithin(share * radius, 1, hints), radius: share * radius });
    }
    const worst = curve[3];
    const scenario = search.movesAt(worst.point);
    const wiped = atFloor(factors, scenario);
    if (wiped.length) warn(floorWarning('The worst case', factors, wiped));
    return {
      radius,
      probability: 1 - beyondDistance(radius, rank, fit.nu),
      directionalProbability: beyondAlong(radius, fit.nu),
      nu: fit.nu,
      exact: !!model.gradient && !wiped.length,
      distance: Math.sqrt(squaredLength(worst.point)),
      scenario: byName(factors, scenario),
      loss: worst.loss,
      effects: byName(factors, lossEffects(model, scenario)),
      deviations: byName(factors, fit.deviations),
      parts: byName(model.parts, model.partLosses(scenario)),
      worstObserved: extent(losses)[1],
      curve: curve.map(({ radius, loss }) => ({ radius, loss })),
    };
  },
});
