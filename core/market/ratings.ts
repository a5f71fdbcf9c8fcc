// Credit ratings by their letters alone, on the scale of S&P and Fitch.

export const RATING_SCALE = ['AAA', 'AA', 'A', 'BBB', 'BB', 'B', 'CCC'] as const;
export type Rating = (typeof RATING_SCALE)[number];

const MOODYS: Record<string, Rating> = { BAA: 'BBB', BA: 'BB', CAA: 'CCC', CA: 'CCC', CC: 'CCC', C: 'CCC', D: 'CCC' };

/** `BBB-` and Moody's `Baa3` are both BBB. Undefined for `NR` and for anything that is no rating. */
export function ratingOf(text = ''): Rating | undefined {
  const letters = /^([A-Da-d]{1,3})[1-3+−-]?(?![A-Za-z])/.exec(text.trim())?.[1].toUpperCase() ?? '';
  return RATING_SCALE.find((rating) => rating === letters) ?? MOODYS[letters];
}

const GOVERNMENT =
  /\b(treasur(y|ies)|sovereign|govt|government(?![ -]related)|gilts?|bunds?|bundesrepublik|jgb|oat|btps?)\b/i;
/** A legal form or an industry. Many companies borrow through a subsidiary called Treasury. */
const COMPANY =
  /\b(plc|ltd|(un)?limited|inc|llc|dac|gmbh|ag|bv|nv|sa|corp(orates?|oration)?|banking|financials?|industr\w+|consumer|utilit\w+|energy|technology|communications?|insurance)\b/i;

/** Whether a government issued a bond. Its `classes`, such as its sector and group, count before its name. */
export const isGovernment = (name: string, classes: readonly (string | undefined)[]): boolean =>
  GOVERNMENT.test(classes.join(' ')) || (GOVERNMENT.test(name) && !COMPANY.test([name, ...classes].join(' ')));
