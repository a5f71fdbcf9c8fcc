// Many paths' worst losses, and the target loss: their quantile, as in Nagpal's scenario design.
import type { LossModel } from '../../books/loss-model.ts';
import { column } from '../../numerics/matrix.ts';
import { sortedQuantile, sum } from '../../numerics/statistics.ts';
import { type Search, WindowSearch } from './window-search.ts';

const PATHS_PER_BLOCK = 250;
/** Only so many blocks keep a loss for each step, so that any further path costs one number. */
const FAN_BLOCKS = 40;

export interface Simulation {
  search: Search;
  seed: number;
  draws: number;
  /** The steps by which the worst loss so far is wanted, and the losses whose passing is counted there. */
  steps: number[];
  limits: number[];
}

/** A loss is −Infinity until a window has met the constraints. */
export interface PathBlock {
  /** Each path's worst loss by the horizon. */
  losses: Float64Array;
  /** paths × steps. */
  fan: Float64Array;
  /** limits × steps: how many paths have passed the limit. */
  breaches: Int32Array;
}

export const pathsTask = {
  name: 'paths',
  prepare({ search, seed, draws, steps, limits }: Simulation, model: LossModel): (block: number) => PathBlock {
    const windows = new WindowSearch(search, model);
    return (block) => {
      const first = block * PATHS_PER_BLOCK;
      const losses = new Float64Array(Math.min(PATHS_PER_BLOCK, draws - first));
      const fan = new Float64Array(block < FAN_BLOCKS ? losses.length * steps.length : 0);
      const breaches = new Int32Array(limits.length * steps.length);
      for (let i = 0; i < losses.length; i++) {
        windows.path.draw(seed, first + i);
        losses[i] = windows.run();
        for (let s = 0; s < steps.length; s++) {
          const loss = windows.worst[steps[s]];
          if (fan.length) fan[i * steps.length + s] = loss;
          for (let l = 0; l < limits.length; l++) if (loss > limits[l]) breaches[l * steps.length + s]++;
        }
      }
      return { losses, fan, breaches };
    };
  },
};

export const blocksFor = (draws: number): number => Math.ceil(draws / PATHS_PER_BLOCK);

/** Each path's worst loss, in the paths' order. */
export function pathLosses(blocks: readonly PathBlock[]): Float64Array {
  const all = new Float64Array(sum(blocks.map(({ losses }) => losses.length)));
  blocks.forEach(({ losses }, block) => all.set(losses, block * PATHS_PER_BLOCK));
  return all;
}

/** For each probability, that quantile at each step of the worst loss so far, or of 0 where there has been none. */
export function fanOf(blocks: readonly PathBlock[], steps: number, probabilities: readonly number[]): number[][] {
  const kept = blocks.slice(0, FAN_BLOCKS);
  const eligible = pathLosses(kept).map((loss) => Number(Number.isFinite(loss)));
  const bySteps = Array.from({ length: steps }, (_, s) => {
    const then = pathLosses(kept.map((block) => ({ ...block, losses: column(block.fan, steps, s) })));
    const sorted = then.filter((_, path) => eligible[path]).sort();
    return probabilities.map((p) => Math.max(0, sortedQuantile(sorted, p) || 0));
  });
  return probabilities.map((_, i) => bySteps.map((quantiles) => quantiles[i]));
}

/** The losses of the paths on which some window met the constraints, in ascending order. */
export const eligibleLosses = (losses: Float64Array): Float64Array => losses.filter(Number.isFinite).sort();

/** A quantile's standard error: its slope, over two binomial standard errors either way, times one of them. */
export function quantileError(sorted: Float64Array, p: number): number {
  const error = Math.sqrt((p * (1 - p)) / sorted.length);
  const low = Math.max(0, p - 2 * error);
  const high = Math.min(1, p + 2 * error);
  return (error * (sortedQuantile(sorted, high) - sortedQuantile(sorted, low))) / (high - low);
}
