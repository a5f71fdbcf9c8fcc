// Warnings for tails too small for their confidence regions: Glasserman, Kang and Kang, Table 1.
import type { Warn } from '../../errors.ts';

/** What a tail of `rows` rows cannot show. The percentages are those of Glasserman, Kang and Kang's Table 1. */
export function warnOfSmallTail(rows: number, width: number, warn: Warn): void {
  if (rows === 1)
    return warn(
      'Only one past move reaches the threshold, so there are no intervals or regions. Lower the threshold to get them.',
    );
  if (rows < 50) {
    warn(
      `Only ${rows} past moves reach the threshold, so intervals and regions cover less often than they claim: a 95% region for two factors covers about 74% of the time with 10 moves, and 92% with 50.`,
    );
  }
  if (rows > width) return;
  warn(
    `${rows} moves give no joint region for ${width} factors. Intervals for one factor${rows > 2 ? ', and regions for a pair,' : ''} can still be given.`,
  );
}
