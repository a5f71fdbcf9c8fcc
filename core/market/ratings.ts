// Credit ratings, on the scale of S&P and Fitch. Moody's are read as their usual equivalents.

/** The letter grades, best first. CCC includes CC and C, and D is default. */
export const RATING_SCALE = ['AAA', 'AA', 'A', 'BBB', 'BB', 'B', 'CCC', 'D'] as const;
export type Rating = (typeof RATING_SCALE)[number];

/** Every notch, best first. */
const NOTCHES = [
  ...['AAA', 'AA+', 'AA', 'AA-', 'A+', 'A', 'A-', 'BBB+', 'BBB', 'BBB-'],
  ...['BB+', 'BB', 'BB-', 'B+', 'B', 'B-', 'CCC+', 'CCC', 'CCC-', 'CC', 'C', 'D'],
] as const;
export type Notch = (typeof NOTCHES)[number];

/** Moody's letters, and the selective and restricted defaults of S&P and Fitch. */
const OTHER_LETTERS: Record<string, string> = {
  BAA: 'BBB',
  BA: 'BB',
  CAA: 'CCC',
  CA: 'CC',
  SD: 'D',
  RD: 'D',
  DD: 'D',
  DDD: 'D',
  DEFAULT: 'D',
  DEFAULTED: 'D',
};
const MODIFIERS: Record<string, string> = { '+': '+', '1': '+', '-': '-', '−': '-', '3': '-' };

/** `BBB-` and Moody's `Baa3` are both BBB-. Undefined for `NR` and for anything that is no rating. */
export function notchOf(text = ''): Notch | undefined {
  const [, written = '', modifier = ''] =
    /^([A-D]{1,3}|[SR]D|DEFAULT(?:ED)?)([1-3+−-]?)(?![A-Z])/.exec(text.trim().toUpperCase()) ?? [];
  const letters = OTHER_LETTERS[written] ?? written;
  const find = (wanted: string): Notch | undefined => NOTCHES.find((notch) => notch === wanted);
  return find(letters + (MODIFIERS[modifier] ?? '')) ?? find(letters);
}

/** The letter grade alone: `BBB-` is BBB, and `SD` is D. */
export function ratingOf(text = ''): Rating | undefined {
  const letters = notchOf(text)?.replace(/[+-]/, '');
  return letters?.startsWith('C') ? 'CCC' : RATING_SCALE.find((rating) => rating === letters);
}

export const isInDefault = (text?: string): boolean => notchOf(text) === 'D';
