// Many paths' worst losses, and the target loss: their quantile, as in Nagpal's scenario design.
import type { LossModel } from '../../books/loss-model.ts';
import { sortedQuantile } from '../../numerics/statistics.ts';
import { type Search, WindowSearch } from './window-search.ts';

export const PATHS_PER_BLOCK = 250;

export interface Simulation {
  search: Search;
  seed: number;
  /** The number of the first path, and how many follow from it. */
  first: number;
  count: number;
  /** The steps by which each path's worst loss is wanted. The last is the horizon. */
  steps: number[];
}

/** A block gives paths × steps. A loss is −Infinity until a window has met the constraints. */
export const pathsTask = {
  name: 'paths',
  prepare({ search, seed, first, count, steps }: Simulation, model: LossModel): (block: number) => Float64Array {
    const windows = new WindowSearch(search, model);
    return (block) => {
      const done = block * PATHS_PER_BLOCK;
      const losses = new Float64Array(Math.min(PATHS_PER_BLOCK, count - done) * steps.length);
      for (let at = 0, number = first + done; at < losses.length; number++) {
        windows.path.draw(seed, number);
        windows.run();
        for (const step of steps) losses[at++] = windows.worst[step];
      }
      return losses;
    };
  },
};

export const blocksFor = (paths: number): number => Math.ceil(paths / PATHS_PER_BLOCK);

/** Each path's worst loss by the `index`th of `count` steps, in the paths' order. */
export function lossesAt(blocks: readonly Float64Array[], count: number, index = count - 1): Float64Array {
  const losses = new Float64Array(blocks.reduce((total, block) => total + block.length, 0) / count);
  let path = 0;
  for (const block of blocks) for (let at = index; at < block.length; at += count) losses[path++] = block[at];
  return losses;
}

/** The losses of the paths on which some window met the constraints, in ascending order. */
export const eligibleLosses = (losses: Float64Array): Float64Array => losses.filter(Number.isFinite).sort();

/** A quantile's standard error: its slope, over two binomial standard errors either way, times one of them. */
export function quantileError(sorted: Float64Array, p: number): number {
  const error = Math.sqrt((p * (1 - p)) / sorted.length);
  const [low, high] = [Math.max(0, p - 2 * error), Math.min(1, p + 2 * error)];
  return (error * (sortedQuantile(sorted, high) - sortedQuantile(sorted, low))) / (high - low);
}
