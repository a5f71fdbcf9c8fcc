// What a factor is, in words.
import { describePair } from '../market/currencies.ts';
import type { Factor } from '../market/factor.ts';
import { meaningOf } from '../market/kinds.ts';
import { number } from './format.ts';

/** 3M, 10Y */
export function tenorText(years: number): string {
  if (years >= 1 || years === 0) return `${number(years)}Y`;
  return years < 1 / 13 ? `${number(years * 52, 2)}W` : `${number(years * 12, 2)}M`;
}

export const tagsText = (tags: Factor['tags'] = {}): string =>
  Object.entries(tags)
    .map(([key, value]) => `${key}: ${value}`)
    .join(', ');

/** "Interest rate, USD, 10Y" or "Exchange rate, GBP per EUR" */
export function describeFactor(factor: Factor): string {
  const { pair, currency, tenor, tags } = factor;
  return [
    meaningOf(factor).title,
    pair ? describePair(pair) : currency,
    tenor !== undefined && tenorText(tenor),
    ...Object.values(tags ?? {}),
  ]
    .filter(Boolean)
    .join(', ');
}
