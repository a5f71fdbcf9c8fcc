// The rough sizes of positions before there is a market to value them on, as their files gave them.
import { usualPerDollar } from '../../market/currencies.ts';
import type { Exclusion } from '../exclusions.ts';
import type { Position } from '../positions.ts';

/** In the position's own currency. Null where its terms do not give one. */
function statedValue(position: Position): number | null {
  if ('value' in position && position.value !== undefined) return position.value;
  if (position.type === 'bond') return (position.notional * (position.price ?? 100)) / 100;
  if (position.type === 'deposit') return position.balance;
  if (position.type === 'option' && position.price !== undefined)
    return position.quantity * (position.multiplier ?? 1) * position.price;
  return null;
}

function statedNotional(position: Position, base?: string): { amount: number | null; currency?: string } {
  const { currency } = position;
  if (position.type === 'fx-forward') return position.sell.currency === base ? position.sell : position.buy;
  if (position.type === 'swap' || position.type === 'cds') return { amount: position.notional, currency };
  if (position.type === 'future' && position.price)
    return { amount: position.contracts * position.multiplier * position.price, currency };
  if (position.type === 'option')
    return { amount: position.quantity * (position.multiplier ?? 1) * position.strike, currency };
  return { amount: null, currency };
}

/** The sum of their absolute values, near enough to tell a small part of a book from a large one. */
export function grossValue(positions: readonly Position[], base = 'USD'): number {
  return positions.reduce((sum, position) => {
    const rate = position.fxRate ?? usualPerDollar(base) / usualPerDollar(position.currency ?? base);
    return sum + Math.abs(statedValue(position) ?? 0) * rate;
  }, 0);
}

export function exclusionFor(position: Position, base: string | undefined, reason: string): Exclusion {
  const { amount, currency = base } = statedNotional(position, base);
  const value = statedValue(position);
  const rate = position.fxRate ?? 1;
  return {
    name: position.name,
    value: value === null ? null : value * rate,
    notional: amount === null ? null : Math.abs(amount * rate),
    reason: reason.slice(0, 500),
    ...(currency !== base && position.fxRate === undefined && { currency }),
  };
}
