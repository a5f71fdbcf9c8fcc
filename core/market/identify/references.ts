// Series that a book does not use, but through which a replay can move its factors that did not exist then.
import type { Factor } from '../factor.ts';
import { isIndex } from '../vocabulary/indices.ts';

const MAX_OF_A_KIND = 10;

/**
 * A few of `available` for each kind in `used`: indices first, then those in its currencies, then by name. The choice
 * rests on each factor alone, so it is the same among fewer series, as in a pack.
 */
export function referencesFor(used: readonly Factor[], available: readonly Factor[]): string[] {
  const names = new Set(used.map(({ name }) => name));
  const others = Map.groupBy(
    available.filter(({ name }) => !names.has(name)),
    ({ kind }) => kind,
  );
  return [...Map.groupBy(used, ({ kind }) => kind)].flatMap(([kind, own]) => {
    const currencies = new Set(own.map(({ currency }) => currency ?? ''));
    const ranked = (others.get(kind) ?? [])
      .map((factor) => ({
        ...factor,
        rank: 2 * Number(isIndex(factor)) + Number(currencies.has(factor.currency ?? '?')),
      }))
      .sort((a, b) => b.rank - a.rank || (a.name < b.name ? -1 : 1));
    return [...new Set(ranked.map(({ name }) => name))].slice(0, MAX_OF_A_KIND);
  });
}
