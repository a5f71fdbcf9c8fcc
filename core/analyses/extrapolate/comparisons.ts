// What two simpler generators make of the same threshold.
import type { LossModel } from '../../books/loss-model.ts';
import { diagnose, type Diagnostics, type Stressed, stressedMeans } from '../../methods/extrapolate/diagnostics.ts';
import { rankWeights } from '../../methods/extrapolate/weights.ts';
import { BATCH, copulaSampler } from '../../methods/risk/copula-draws.ts';
import { type Copula, fitEmpiricalGaussian } from '../../methods/risk/copula-fit.ts';
import { selectRows } from '../../numerics/matrix.ts';
import { quantile } from '../../numerics/statistics.ts';
import type { BlockTask, Context } from '../analysis.ts';

const BLOCK = 8 * BATCH;
const CURVE_POINTS = 50;

export interface Comparison {
  /** Draws or rows tried, and how many lost more than the threshold. */
  tried: number;
  count: number;
  /** Null when none did. */
  stressed: Stressed | null;
  /** Their losses, worst first; evenly spaced quantiles where there are many. */
  losses: number[];
}

function exceedances(model: LossModel, moves: Float64Array, threshold: number): Diagnostics {
  const losses = model.losses(moves);
  const rows = [...losses.keys()].filter((t) => losses[t] > threshold);
  return diagnose(model, selectRows(moves, model.factors.length, rows));
}

function summarise(tried: number, blocks: Diagnostics[]): Comparison {
  const join = (key: keyof Diagnostics): Float64Array => Float64Array.from(blocks.flatMap((block) => [...block[key]]));
  const all = { losses: join('losses'), breadths: join('breadths'), concentrations: join('concentrations') };
  const count = all.losses.length;
  const losses =
    count > CURVE_POINTS
      ? Array.from({ length: CURVE_POINTS }, (_, r) => quantile(all.losses, 1 - (r + 0.5) / CURVE_POINTS))
      : [...all.losses.toSorted().reverse()];
  return { tried, count, stressed: count ? stressedMeans(all, rankWeights(count, 1)) : null, losses };
}

interface Shared {
  copula: Copula;
  threshold: number;
  draws: number;
  seed: number;
}

export const copulaTask: BlockTask<Shared, Diagnostics> = {
  name: 'extrapolate/gaussian-copula',
  prepare({ copula, threshold, draws, seed }, model) {
    const { draw } = copulaSampler(copula, seed);
    return (block) => {
      const size = Math.min(BLOCK, draws - block * BLOCK);
      // Stream 0 is the bootstrap's.
      const moves = draw(1 + (block * BLOCK) / BATCH, Math.ceil(size / BATCH));
      return exceedances(model, moves.subarray(0, size * model.factors.length), threshold);
    };
  },
};

export async function compareGenerators(
  context: Context,
  threshold: number,
  asked: number | undefined,
): Promise<{ gaussianCopula: Comparison; resampling: Comparison }> {
  const { history, model, seed } = context;
  const { moves, factors, rows } = history;
  const affordable = 1000 * Math.round(2000 / Math.max(factors.length, model.parts.length / 10));
  const draws = asked ?? Math.min(100_000, Math.max(10_000, affordable));
  const shared = { copula: fitEmpiricalGaussian(moves, factors), threshold, draws, seed };
  return {
    gaussianCopula: summarise(draws, await context.blocks(copulaTask, shared, Math.ceil(draws / BLOCK))),
    resampling: summarise(rows, [exceedances(model, moves, threshold)]),
  };
}
