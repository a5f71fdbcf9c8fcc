// An amount with no currency is in the book's. On a factor that is quoted in another, that is more often a slip than meant.
import { type Caveat, caveatOf } from '../caveat.ts';
import { listNames } from '../errors.ts';
import type { Factor } from '../market/factor.ts';
import type { Position } from './positions.ts';

/** The currency of a position's share price, where that is not the book's and the position names none. */
export function unstatedCurrency(
  position: Position,
  base: string | undefined,
  factorOf: (name: string) => Factor | undefined,
): string | undefined {
  if (!base || position.currency || position.proxy || !['linear', 'future', 'option'].includes(position.type))
    return undefined;
  const factor = 'factor' in position && position.factor ? factorOf(position.factor) : undefined;
  return factor?.kind === 'equity' && factor.currency !== base ? factor.currency : undefined;
}

export function currencyCaveats(
  positions: readonly Position[],
  base: string | undefined,
  factors: readonly Factor[],
): Caveat[] {
  const foreign = new Map(
    factors.flatMap((factor) => (factor.currency && factor.currency !== base ? [[factor.name, factor]] : [])),
  );
  if (!base || !foreign.size) return [];
  const names = positions
    .filter((position) => unstatedCurrency(position, base, (name) => foreign.get(name)))
    .map(({ name }) => name);
  if (!names.length) return [];
  const message = `These follow prices in another currency but name none, so their amounts are taken as ${base}, with no currency risk: ${listNames(names, 3)}. Give each its currency, which is ${base} if that is meant.`;
  return [
    caveatOf(message, {
      code: 'currency-unstated',
      positions: names,
      action: { label: 'Give currencies', screen: 'setup' },
    }),
  ];
}
