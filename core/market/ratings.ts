// Credit ratings by their letters alone, on the scale of S&P and Fitch.

export const RATING_SCALE = ['AAA', 'AA', 'A', 'BBB', 'BB', 'B', 'CCC'] as const;
export type Rating = (typeof RATING_SCALE)[number];

const MOODYS: Record<string, Rating> = { BAA: 'BBB', BA: 'BB', CAA: 'CCC', CA: 'CCC', CC: 'CCC', C: 'CCC', D: 'CCC' };

/** `BBB-` and Moody's `Baa3` are both BBB. Undefined for `NR` and for anything that is no rating. */
export function ratingOf(text = ''): Rating | undefined {
  const letters = /^([A-Da-d]{1,3})[1-3+−-]?(?![A-Za-z])/.exec(text.trim())?.[1].toUpperCase() ?? '';
  return RATING_SCALE.find((rating) => rating === letters) ?? MOODYS[letters];
}

/** Whether a bond's sector, class or name says that a government issued it. */
export const isGovernment = (text: string): boolean =>
  /\b(treasur(y|ies)|sovereign|govt|government(?![ -]related)|gilts?|bunds?|bundesrepublik|jgb|oat|btps?)\b/i.test(
    text,
  );
