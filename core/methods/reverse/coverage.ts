import type { Warn } from '../../errors.ts';

/** What a tail of `rows` rows cannot show. The percentages are those of Glasserman, Kang and Kang's Table 1. */
export function warnOfSmallTail(rows: number, width: number, warn: Warn): void {
  if (rows === 1)
    return warn('The tail is a single row, so there are no intervals or regions. Lower the threshold to get them.');
  if (rows < 50) {
    warn(
      `With only ${rows} tail rows, intervals and regions cover less often than they claim: a 95% region for two factors covers about 74% of the time with 10 rows, and 92% with 50.`,
    );
  }
  if (rows > width) return;
  warn(
    `${rows} tail rows give no joint region for ${width} factors. Intervals for one factor${rows > 2 ? ', and regions for a pair,' : ''} can still be given.`,
  );
}
