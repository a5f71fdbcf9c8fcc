// What a reader should know of shocks that were scaled to lose a target.
import { listNames, type Warn } from '../../errors.ts';
import { atFloor, floorWarning } from '../../market/bounds.ts';
import type { Factor } from '../../market/factor.ts';
import type { Scaled } from '../../methods/regime/scale-to-loss.ts';

export const atConfidence = (confidence: number): string => `At ${Number((100 * confidence).toPrecision(6))}%`;

/** `at` opens each sentence. A multiple within `tolerance` of 1 is not worth a word. */
export function warnOfScaling(
  { targetLoss, loss, moves, scale, held }: Scaled & { targetLoss: number; loss: number },
  { at, factors, tolerance }: { at: string; factors: readonly Factor[]; tolerance: number },
  warn: Warn,
): void {
  if (held.length) warn(`${at}, a constraint holds ${listNames(held.map((j) => factors[j].name))} at its limit.`);
  const floored = atFloor(factors, moves);
  if (floored.length) warn(floorWarning(`${at}, the scenario`, factors, floored));
  if (Math.abs(scale - 1) > tolerance)
    warn(`${at}, the expected shocks were multiplied by ${scale.toFixed(2)}, so that they lose the target.`);
  if (Math.abs(loss - targetLoss) > 0.01 * Math.abs(targetLoss)) {
    warn(
      `${at}, no multiple of the expected shocks loses exactly the target on this book. Read the scenario’s own loss.`,
    );
  }
}
