// Deo's generator: stretch every row of history, and keep those whose loss reaches the threshold.
import type { LossModel } from '../../books/loss-model.ts';
import type { Warn } from '../../errors.ts';
import { atFloor, floorWarning } from '../../market/bounds.ts';
import { MAX_STRETCH, type Pool, type Stretcher } from './stretch.ts';

export const DEFAULT_COUNT = 50;

/** The pool at `stretch`, or else at the smallest that keeps `count`; says what strains it. */
export function generatePool(
  stretcher: Stretcher,
  model: LossModel,
  threshold: number,
  { count = DEFAULT_COUNT, stretch }: { count?: number; stretch?: number },
  warn: Warn,
): Pool {
  const pool = stretcher.pool(model, threshold, stretch ?? stretcher.smallestStretch(model, threshold, count));
  const kept = pool.sources.length;
  if (!kept) {
    warn(
      stretch === undefined
        ? `No stretch up to ${MAX_STRETCH.toLocaleString('en-US')} takes any row of the history past the threshold. The book may be unable to lose this much. Lower the threshold.`
        : `A stretch of ${stretch} takes no row of the history past the threshold. Raise it, or leave it to be chosen.`,
    );
    return pool;
  }
  if (stretch === undefined && kept < count)
    warn(`No stretch takes ${count} rows past the threshold. The most that any takes is ${kept}.`);
  const floored = atFloor(model.factors, pool.moves);
  if (floored.length) warn(floorWarning('Some scenarios', model.factors, floored));
  if (pool.stretch > 10)
    warn(
      `History had to be stretched ${pool.stretch.toFixed(0)} times over. The scenarios are far from the moves that they came from, so check that their shapes make sense.`,
    );
  if (pool.stretch > 1 && kept > stretcher.rows / 4)
    warn(
      `${kept} of the ${stretcher.rows} rows are kept, so ordinary moves stand in for extreme ones. Ask for fewer scenarios, or load more history.`,
    );
  return pool;
}
