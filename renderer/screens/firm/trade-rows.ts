// Trades as they are typed, and the positions that they stand for.
import { type Position, scalePosition } from '../../../core/books/positions.ts';
import type { OpenBook } from '../../lib/context.ts';

export const TRADE_KINDS = {
  amount: { title: 'Buy or sell an amount', size: 'Amount' },
  quantity: { title: 'Buy or sell units', size: 'Units' },
  holding: { title: 'Resize a holding', size: 'Change' },
  future: { title: 'Future', size: 'Contracts' },
  put: { title: 'Put option', size: 'Units' },
  call: { title: 'Call option', size: 'Units' },
  rate: { title: 'Rate or spread, by DV01', size: 'DV01' },
} as const;

/** A number field holds its text while that is no number. */
type Typed = number | string | undefined;

export interface TradeRow {
  kind: keyof typeof TRADE_KINDS;
  /** A factor, or for `holding` a position's name. */
  on?: string;
  /** As typed, where the data does not say what the factor is quoted in. */
  currency?: string;
  size?: Typed;
  multiplier?: Typed;
  strike?: Typed;
  /** In years. */
  expiry?: Typed;
  volatility?: Typed;
  rate?: Typed;
  /** Of a hedge's candidate. */
  cost?: Typed;
  max?: Typed;
}

export const isOption = ({ kind }: TradeRow): boolean => kind === 'put' || kind === 'call';
const isNumber = (value: Typed): value is number => typeof value === 'number';

export const isBlank = ({ on, size }: TradeRow): boolean => !on && size === undefined;

/** What the traded factor is quoted in, by the data or else by the book's own holding of it. */
function knownCurrency({ kind, on }: TradeRow, { stored, names }: OpenBook): string | undefined {
  const { book } = stored.body;
  const factor = names.factors.find(({ name }) => name === on);
  if (kind === 'rate' || kind === 'holding' || factor?.kind === 'fx' || book?.kind !== 'portfolio')
    return book?.currency;
  const held = book.positions.filter((one) => one.type === 'linear' && one.factor === on && !one.proxy);
  const ofHolding = held.length ? (held.find(({ currency }) => currency)?.currency ?? book.currency) : undefined;
  return factor?.currency ?? ofHolding;
}

/** Whether the user must say what the trade's currency is. */
export const asksCurrency = (row: TradeRow, open: OpenBook): boolean =>
  !!row.on && !!open.stored.body.book?.currency && !knownCurrency(row, open);

/** A trade in a foreign share is in that share's currency, and carries its exchange risk. */
export function currencyOf(row: TradeRow, open: OpenBook): string | undefined {
  const base = open.stored.body.book?.currency;
  return base && (knownCurrency(row, open) ?? (row.currency?.trim().toUpperCase() || base));
}

/** Null while the row is incomplete. */
export function positionOf(row: TradeRow, open: OpenBook): Position | null {
  const { kind, on, size, multiplier, strike, expiry, volatility, rate } = row;
  const { book } = open.stored.body;
  if (!on || !isNumber(size) || book?.kind !== 'portfolio') return null;
  const verb = size < 0 ? 'Sell' : 'Buy';
  const common = { name: `${verb} ${on}`, factor: on, currency: currencyOf(row, open) };
  switch (kind) {
    case 'holding': {
      const held = book.positions.find(({ name }) => name === on);
      return held ? { ...scalePosition(held, size), name: `${size < 0 ? 'Reduce' : 'Add to'} ${on}` } : null;
    }
    case 'amount':
      return { ...common, type: 'linear', value: size };
    case 'quantity':
      return { ...common, type: 'linear', quantity: size };
    case 'rate':
      return { ...common, name: `${size < 0 ? 'Pay' : 'Receive'} ${on}`, type: 'rate', dv01: size };
    case 'future':
      return isNumber(multiplier)
        ? { ...common, name: `${verb} ${on} futures`, type: 'future', contracts: size, multiplier }
        : null;
    case 'put':
    case 'call':
      return isNumber(strike) && isNumber(expiry) && isNumber(volatility) && isNumber(rate)
        ? {
            ...common,
            name: `${verb} ${on} ${strike} ${kind}s`,
            type: 'option',
            right: kind,
            quantity: size,
            strike,
            expiry,
            volatility,
            rate,
          }
        : null;
  }
}
