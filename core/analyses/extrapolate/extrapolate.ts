import { z } from 'zod';
import { type LossModel, lossOf, weightedPartLosses } from '../../books/loss-model.ts';
import { InputError } from '../../errors.ts';
import { byName } from '../../market/factor.ts';
import { requireRows, rowLabel } from '../../market/history/history.ts';
import { bootstrap, diagnose, stressedMeans } from '../../methods/extrapolate/diagnostics.ts';
import { DEFAULT_COUNT, generatePool } from '../../methods/extrapolate/generate.ts';
import { chooseRepresentatives } from '../../methods/extrapolate/representatives.ts';
import { MAX_STRETCH, type Pool, Stretcher } from '../../methods/extrapolate/stretch.ts';
import { FactorTails, type TailShape, tailType } from '../../methods/extrapolate/tail-shape.ts';
import { eachWeighting, gammaOf, poolWeights, type Weighting } from '../../methods/extrapolate/weights.ts';
import { cloudOf } from '../../methods/reverse/cloud.ts';
import { requireStress, selectStress } from '../../methods/reverse/condition.ts';
import { lossEffects, lossSlopes } from '../../methods/reverse/influence.ts';
import { thresholdSchema } from '../../methods/reverse/tail.ts';
import { column, row } from '../../numerics/matrix.ts';
import { Random } from '../../numerics/random.ts';
import { descendingOrder, dot, extent, mean } from '../../numerics/statistics.ts';
import { defineAnalysis } from '../analysis.ts';
import { compareGenerators, copulaTask } from './comparisons.ts';

const MAX_SHOCKS = 2_000_000;
/** The tails are fitted again for each resample, on at most this many factors: those that weigh most in the loss. */
const MAX_TAILS = 30;

type Sensitivity = { stretch: number; count: number } & Record<Weighting, number>;

/** The stressed mean loss at stretches on both sides of the pool's. */
function stretchSensitivity(
  stretcher: Stretcher,
  model: LossModel,
  threshold: number,
  chosen: Pool,
  shape: TailShape | null,
): Sensitivity[] {
  const stretches = new Set([-4, -3, -2, -1, 0, 1, 2, 3, 4].map((step) => Math.max(1, chosen.stretch * 1.15 ** step)));
  return [...stretches].flatMap((stretch) => {
    const { losses, growths } = stretch === chosen.stretch ? chosen : stretcher.pool(model, threshold, stretch);
    const means = eachWeighting((weighting) => dot(poolWeights(weighting, growths, shape), losses));
    return losses.length ? [{ stretch, count: losses.length, ...means }] : [];
  });
}

export const extrapolate = defineAnalysis({
  kind: 'extrapolate',
  title: 'Beyond history',
  summary: 'Scenarios worse than anything in the data, made by stretching the moves that were seen.',
  needs: { book: true, history: true },
  specificRisk: false,
  settings: z.strictObject({
    threshold: thresholdSchema.default({ quantile: 0.999 }),
    count: z.int().min(1).max(5000).default(DEFAULT_COUNT).meta({ title: 'Scenarios to generate', advanced: true }),
    representatives: z.int().min(1).max(20).default(5).meta({ title: 'Scenarios to show' }),
    stretch: z.number().min(1).max(MAX_STRETCH).optional().meta({
      title: 'Stretch',
      placeholder: 'Automatic',
      description: 'If given, it decides the number of scenarios.',
      advanced: true,
    }),
    standardise: z.boolean().default(true).meta({
      title: 'Standardise factors',
      description: 'Without this, the result depends on the units of the data.',
      advanced: true,
    }),
    resamples: z.int().min(40).max(2000).default(200).meta({ title: 'Bootstrap resamples', advanced: true }),
    draws: z.int().min(1000).max(2_000_000).optional().meta({
      title: 'Gaussian copula draws',
      placeholder: 'Automatic',
      advanced: true,
    }),
  }),
  tasks: [copulaTask],
  async run(context, settings) {
    const { history, model, seed, warn } = context;
    const { factors, moves, rows } = history;
    const width = factors.length;
    requireRows(rows, 20, 'extrapolation');
    const observed = model.losses(moves);
    const { threshold } = selectStress(history, observed, settings.threshold, warn);
    const still = new Float64Array(width);
    requireStress(threshold, lossOf(model, still), 'no move at all');
    const stretcher = new Stretcher(factors, moves, settings.standardise);
    const pool = generatePool(stretcher, model, threshold, settings, warn);
    const count = pool.sources.length;
    if (count * width > MAX_SHOCKS) {
      const message = `${count} scenarios of ${width} factors pass the limit of 2 million shocks. Raise the threshold, or ask for fewer.`;
      throw new InputError('too-large', message, 'threshold');
    }

    const slopes = lossSlopes(model, count ? pool.moves : moves, still);
    const importance = slopes.map(
      (slope, j) => slope * mean(column(count ? pool.moves : moves, width, j).map(Math.abs)),
    );
    const leading = descendingOrder(importance);
    const relevant = leading.filter((j) => importance[j] > 0 || !importance[leading[0]]);
    const tails = new FactorTails(stretcher.scores, width, relevant.slice(0, MAX_TAILS));
    const shape = tails.fit();
    if (!shape) warn('The factors have too few distinct moves to fit their tails, so all scenarios weigh the same.');

    const weights = eachWeighting((weighting) => poolWeights(weighting, pool.growths, shape));
    const chances = new Float64Array(model.parts.length);
    const diagnostics = diagnose(model, pool.moves, (i, p) => (chances[p] += weights.automatic[i]));
    const partMeans = weightedPartLosses(model, pool.moves, weights.automatic);
    const { bands, ratio } = bootstrap(pool, diagnostics, tails, rows, settings.resamples, new Random(seed));
    const stressed = eachWeighting((weighting) =>
      count
        ? {
            ...stressedMeans(diagnostics, weights[weighting]),
            gamma: gammaOf(weighting, pool.growths, shape),
            bands: bands?.[weighting] ?? null,
          }
        : null,
    );
    const effective = 1 / dot(weights.weighted, weights.weighted);
    if (count && effective < 5)
      warn(`Under tail weights the pool counts for only ${effective.toFixed(1)} scenarios, so the figures are rough.`);

    return {
      threshold,
      worstObserved: extent(observed)[1],
      stretch: pool.stretch,
      count,
      scenarios: pool.sources.map((t, i) => ({
        shocks: byName(factors, row(pool.moves, width, i)),
        loss: pool.losses[i],
        weight: weights.weighted[i],
        automaticWeight: weights.automatic[i],
        breadth: diagnostics.breadths[i],
        concentration: diagnostics.concentrations[i],
        source: rowLabel(history, t),
        sourceRow: t + 1,
        sourceLoss: observed[t],
      })),
      ...stressed,
      parts: byName(
        model.parts,
        Array.from(partMeans, (meanLoss, p) => ({ meanLoss, probability: Math.min(1, chances[p]) })),
      ),
      tail: shape && {
        type: ratio ? tailType(shape.curvature / shape.weibull, ratio) : ('unclear' as const),
        weibullShape: shape.weibull,
        curvature: shape.curvature,
        ratioBand: ratio,
        plot: tails.plot(shape),
      },
      representatives: chooseRepresentatives(pool, weights.automatic, slopes, settings.representatives).map((one) => ({
        ...one,
        effects: byName(factors, lossEffects(model, row(pool.moves, width, one.scenario))),
      })),
      sensitivity: count ? stretchSensitivity(stretcher, model, threshold, pool, shape) : [],
      comparisons: await compareGenerators(context, threshold, settings.draws),
      importance: byName(factors, importance),
      history: cloudOf(factors, moves),
    };
  },
});
