import type { Portfolio } from '../../books/book.ts';
import { currencyFault, type Position } from '../../books/positions.ts';
import { InputError } from '../../errors.ts';

/**
 * The book with further positions after its own. A trade in a share that the book holds takes that holding's tags, so
 * that selling it lowers its sector's exposure.
 */
export function withTrades(book: Portfolio, trades: readonly Position[]): Portfolio {
  const names = new Set(book.positions.map(({ name }) => name));
  const added = trades.map((trade): Position => {
    const fault = currencyFault(trade, book.currency);
    if (fault) throw new InputError('invalid', fault[1], `trade "${trade.name}"`);
    const held = book.positions.find(
      (one) => one.type === 'linear' && !one.proxy && trade.type === 'linear' && one.factor === trade.factor,
    );
    let { name } = trade;
    while (names.has(name)) name = `${name} (trade)`;
    names.add(name);
    return { ...trade, name, ...((held?.tags ?? trade.tags) && { tags: { ...held?.tags, ...trade.tags } }) };
  });
  return { ...book, positions: [...book.positions, ...added] };
}
