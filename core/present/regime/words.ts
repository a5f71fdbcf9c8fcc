import type { Frame } from '../../analyses/execute.ts';
import type { Feature } from '../../methods/regime/features.ts';
import { capitalise, period, plural, span } from '../format.ts';
import { inWords } from '../risk/models.ts';

/** A feature's mean must be this many standard deviations from the usual to be worth a word. */
const NOTABLE = 0.4;
const MARKED = 1.5;

export function featureName({ factor, stat, days }: Feature, frame: Frame): string {
  const what = factor === null && stat === 'change' ? 'P&L' : stat;
  return `${factor ?? 'Book'} ${what}, ${days === null ? 'EWMA' : plural(days, period(frame))}`;
}

function phrase({ factor, stat }: Feature, mean: number): string {
  const up = mean > 0;
  const marked = Math.abs(mean) > MARKED;
  const height = `${marked ? 'very ' : ''}${up ? 'high' : 'low'}`;
  if (stat === 'volatility')
    return factor === null
      ? `${marked ? 'very ' : ''}${up ? 'volatile' : 'calm'}`
      : `${height} volatility in ${factor}`;
  if (stat === 'level') return `${factor ?? 'book value'} ${height}`;
  const way = factor === null ? (up ? 'gaining' : 'losing') : `${factor} ${up ? 'rising' : 'falling'}`;
  return marked ? `${way} fast` : way;
}

/** "volatile and losing": up to three features whose z-scores stand out. */
export function describeConditions(features: readonly Feature[], means: readonly number[]): string {
  const notable = [...means.keys()].filter((f) => Math.abs(means[f]) >= NOTABLE);
  const strongest = notable.toSorted((a, b) => Math.abs(means[b]) - Math.abs(means[a])).slice(0, 3);
  const phrases = notable.filter((f) => strongest.includes(f)).map((f) => phrase(features[f], means[f]));
  return inWords([...new Set(phrases)]) || 'ordinary';
}

/** Numbered from the safest, since two regimes can share their words. */
export const regimeName = (k: number, words: string): string => `${k + 1}. ${capitalise(words)}`;

/** "window of up to 15 days in the next 45 days" */
export function worstWindowText({ length, horizon }: { length: number; horizon: number }, frame: Frame): string {
  const window = length === 1 ? period(frame) : `window of up to ${span(frame, length)}`;
  return `${window} in the next ${horizon === 1 ? period(frame) : span(frame, horizon)}`;
}
