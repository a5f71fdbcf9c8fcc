// Whether a file's durations tell of terms that it does not give. They are then passed on, for those terms to be fitted.
import type { Position } from '../../../books/positions.ts';
import { totalOf } from './figures.ts';
import type { Made } from './reading.ts';
import { isNear } from './rows.ts';
import type { HoldingsTable } from './table.ts';

/** Vendors' durations of plain bonds differ by this much, as they move the yield, the par curve or the zero curve. */
const CONVENTIONS = 0.05;
/** A bond that is further than this from its duration as a plain bond is not one, whatever the others are. */
const OUTLIER = 0.3;

/** Where the bonds together have about the duration that their coupons, maturities and yields give, they stay plain. */
export function withoutPlainDurations(
  table: HoldingsTable,
  made: readonly (Made & { position: Position })[],
): Position[] {
  const stated = made.flatMap(({ position, plainDuration = NaN }) =>
    position.type === 'bond' && position.duration
      ? [{ size: Math.abs(position.value ?? position.notional), duration: position.duration, plainDuration }]
      : [],
  );
  const plain = stated.filter(({ plainDuration }) => plainDuration > 0);
  const asPlain = totalOf(plain, ({ size, plainDuration }) => size * plainDuration);
  const asStated = totalOf(plain, ({ size, duration }) => size * duration);
  const arePlain =
    isNear(
      totalOf(plain, ({ size }) => size),
      totalOf(stated, ({ size }) => size),
      CONVENTIONS,
    ) && isNear(asPlain, asStated, CONVENTIONS);
  if (!arePlain) return made.map(({ position }) => position);
  table.note(
    `The bonds’ durations are within ${100 * CONVENTIONS}% of those of plain bonds, so only the few that are far from that are fitted to theirs.`,
  );
  return made.map(({ position, plainDuration = NaN }) => {
    if (position.type !== 'bond' || !isNear(position.duration ?? NaN, plainDuration, OUTLIER)) return position;
    const { duration: _, ...others } = position;
    return others;
  });
}
