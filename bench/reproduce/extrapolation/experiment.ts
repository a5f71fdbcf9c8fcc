// One market's replications, each scored against a reference sample.
import {
  bootstrap,
  diagnose,
  type Diagnostics,
  type Stressed,
  stressedMeans,
} from '../../../core/methods/extrapolate/diagnostics.ts';
import { DEFAULT_COUNT } from '../../../core/methods/extrapolate/generate.ts';
import { Stretcher } from '../../../core/methods/extrapolate/stretch.ts';
import { FactorTails, type TailType, tailType } from '../../../core/methods/extrapolate/tail-shape.ts';
import { eachWeighting, poolWeights, rankWeights, type Weighting } from '../../../core/methods/extrapolate/weights.ts';
import { fitEmpiricalGaussian } from '../../../core/methods/risk/copula-fit.ts';
import { redrawer } from '../../../core/methods/risk/copula-risk.ts';
import { selectRows } from '../../../core/numerics/matrix.ts';
import { Random } from '../../../core/numerics/random.ts';
import { descendingOrder, quantile } from '../../../core/numerics/statistics.ts';
import type { Market } from './markets.ts';

export const LEVELS = [0.99, 0.999];
export const SIZES = [250, 500, 750, 1000];
export const REFERENCE_DRAWS = 1_000_000;
export const COPULA_DRAWS = 100_000;
/** The Gaussian copula costs a hundred times the rest, so it runs in one replication of this many. */
export const COPULA_EVERY = 8;

export const evenly = (count: number): Float64Array => rankWeights(count, 1);

/** The area between the distribution functions of a weighted sample and of an equally weighted, ascending one. */
export function wasserstein(values: Float64Array, weights: Float64Array, sorted: Float64Array): number {
  const order = descendingOrder(values);
  let area = 0;
  let gap = 0;
  let last = Math.max(values[order[0]], sorted[sorted.length - 1]);
  for (let i = 0, k = sorted.length - 1; i < order.length || k >= 0;) {
    const own = k < 0 || (i < order.length && values[order[i]] > sorted[k]);
    const at = own ? values[order[i]] : sorted[k--];
    area += Math.abs(gap) * (last - at);
    gap += own ? weights[order[i++]] : -1 / sorted.length;
    last = at;
  }
  return area;
}

export interface Reference {
  level: number;
  threshold: number;
  /** Its losses are sorted, and so out of step with the rest. */
  tail: Diagnostics;
  truth: Stressed;
}

export function references({ model, draw }: Market, draws = REFERENCE_DRAWS): Reference[] {
  const moves = draw(draws, new Random(1));
  const losses = model.losses(moves);
  return LEVELS.map((level) => {
    const threshold = quantile(losses, level);
    const rows = [...losses.keys()].filter((t) => losses[t] > threshold);
    const tail = diagnose(model, selectRows(moves, model.factors.length, rows));
    tail.losses.sort();
    return { level, threshold, tail, truth: stressedMeans(tail, evenly(rows.length)) };
  });
}

/** Null for a generator that gave no scenario. */
function errorOf({ tail, threshold }: Reference, losses: Float64Array, weights = evenly(losses.length)): number | null {
  return losses.length ? wasserstein(losses, weights, tail.losses) / threshold : null;
}

export interface Trial {
  /** The Gaussian copula is absent from replications that skip it. */
  errors: Record<Weighting | 'resampling', number | null> & { copula?: number | null };
  stretch: number;
  means: Record<Weighting, Stressed>;
  diagnostics: Diagnostics;
  weights: Record<Weighting, Float64Array>;
  /** Only where a bootstrap was asked for. */
  checked?: { type: TailType; covered: boolean };
}

export interface TrialOptions {
  copula?: boolean;
  bootstrapped?: boolean;
  stretch?: number;
}

function drawCopula(
  moves: Float64Array,
  { model, margin }: Pick<Market, 'model' | 'margin'>,
  random: Random,
): Float64Array {
  const copula = fitEmpiricalGaussian(moves, model.factors);
  const margins = copula.margins.map((fitted) => ({ ...fitted, distribution: margin }));
  return redrawer({ ...copula, margins }, random.bits())(Uint32Array.from({ length: COPULA_DRAWS }, (_, i) => i));
}

/** One sample of history, scored at each of `targets`. */
export function runTrial(
  { model, draw, margin }: Market,
  targets: Reference[],
  size: number,
  replication: number,
  options: TrialOptions = {},
): Trial[] {
  const { factors } = model;
  const random = new Random(size, replication);
  const moves = draw(size, random);
  const stretcher = new Stretcher(factors, moves, true);
  const tails = new FactorTails(stretcher.scores, factors.length, [...factors.keys()]);
  const shape = tails.fit();
  const observed = model.losses(moves);
  const simulated = options.copula && model.losses(drawCopula(moves, { model, margin }, random));
  return targets.map((target): Trial => {
    const { threshold, truth } = target;
    const pool = stretcher.pool(
      model,
      threshold,
      options.stretch ?? stretcher.smallestStretch(model, threshold, DEFAULT_COUNT),
    );
    const weights = eachWeighting((weighting) => poolWeights(weighting, pool.growths, shape));
    const diagnostics = diagnose(model, pool.moves);
    const beyond = (losses: Float64Array): number | null =>
      errorOf(
        target,
        losses.filter((loss) => loss > threshold),
      );
    const { bands, ratio } =
      options.bootstrapped && target.level === 0.999 ? bootstrap(pool, diagnostics, tails, size, 200, random) : {};
    return {
      errors: {
        ...eachWeighting((weighting) => errorOf(target, pool.losses, weights[weighting])),
        resampling: beyond(observed),
        ...(simulated && { copula: beyond(simulated) }),
      },
      stretch: pool.stretch,
      means: eachWeighting((weighting) => stressedMeans(diagnostics, weights[weighting])),
      diagnostics,
      weights,
      checked:
        bands && ratio && shape
          ? {
              type: tailType(shape.curvature / shape.weibull, ratio),
              covered: bands.automatic.meanLoss[0] <= truth.meanLoss && truth.meanLoss <= bands.automatic.meanLoss[1],
            }
          : undefined,
    };
  });
}

/** The trials of one market at one level and size. */
export interface Cell {
  market: string;
  size: number;
  reference: Reference;
  trials: Trial[];
}

export function runMarket(market: Market, targets: Reference[], replications: number): Cell[] {
  const bySize = SIZES.map((size) =>
    Array.from({ length: replications }, (_, k) =>
      runTrial(market, targets, size, k, { copula: k % COPULA_EVERY === 0, bootstrapped: size === 1000 }),
    ),
  );
  return targets.flatMap((reference, l) =>
    SIZES.map((size, s) => ({ market: market.name, size, reference, trials: bySize[s].map((levels) => levels[l]) })),
  );
}
