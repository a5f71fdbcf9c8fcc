// Lets shares with no history of their own, and the futures and options on them, follow a share index.
import { listNames } from '../../errors.ts';
import { type Factor, unknownFactor } from '../../market/factor.ts';
import { meaningOf } from '../../market/kinds.ts';
import { indexNamed, isIndex } from '../../market/vocabulary/indices.ts';
import type { Portfolio } from '../book.ts';
import { type Position, positionFactors } from '../positions.ts';
import { USUAL_RESIDUAL } from '../proxied.ts';

export interface ProxyOptions {
  /** The factor that shares without history follow. By default a broad one of their currency, and with null none. */
  proxy?: string | null;
  beta?: number;
}

/** The tag of a holding that a share index cannot stand in for, such as a fund of bonds. */
export const NOT_EQUITY = { class: 'non-equity' };
export const isEquityLike = ({ tags }: Position): boolean => tags?.class !== NOT_EQUITY.class;

/** An index, or else the one equity factor that the book does not hold itself. Among many, none stands out. */
export function broadFactor(book: Portfolio, factors: readonly Factor[], currency = book.currency): Factor | undefined {
  const held = new Set(book.positions.flatMap((position) => (position.proxy ? [] : positionFactors(position))));
  const equities = factors.filter(({ kind }) => kind === 'equity');
  const rankOf = ({ name }: Factor): number => indexNamed(name)?.rank ?? 1000;
  const indices = equities.filter(isIndex).sort((a, b) => rankOf(a) - rankOf(b));
  const others = indices.length ? indices : equities.filter(({ name, tags }) => !held.has(name) && !tags?.index);
  const own = others.filter((factor) => factor.currency === currency);
  return indices.length || own.length === 1 ? (own[0] ?? others[0]) : others.length === 1 ? others[0] : undefined;
}

/** A proxy gives moves but no level, so the position must carry its own price. */
function pricedFactor(position: Position): string | undefined {
  if (!isEquityLike(position)) return undefined;
  if (position.type === 'linear') return position.value === undefined ? undefined : position.factor;
  if (position.type === 'option') return position.spot && position.factor ? position.factor : undefined;
  return position.type === 'future' && position.price && !position.underlying ? position.factor : undefined;
}

export function withProxies(
  book: Portfolio,
  factors: readonly Factor[],
  { proxy, beta }: ProxyOptions,
  assume: (sentence: string) => void,
): Portfolio {
  const known = new Set(factors.map(({ name }) => name));
  if (proxy === null) return book;
  if (proxy && !known.has(proxy))
    throw unknownFactor(
      proxy,
      factors.filter((factor) => meaningOf(factor).isPrice).map(({ name }) => name),
      'proxy',
    );
  const broad = new Map<string | undefined, string | undefined>();
  const given: { ticker: string; factor: string; isShare: boolean }[] = [];
  const positions = book.positions.map((position): Position => {
    const ticker = pricedFactor(position);
    if (ticker === undefined || known.has(ticker)) return position;
    const { currency } = position;
    if (!broad.has(currency)) broad.set(currency, proxy ?? broadFactor(book, factors, currency)?.name);
    const factor = broad.get(currency);
    if (!factor) return position;
    const isShare = position.type === 'linear';
    given.push({ ticker, factor, isShare });
    return {
      ...position,
      factor,
      proxy: { for: ticker, ...(isShare && beta !== undefined && beta !== 1 && { beta }) },
    } as Position;
  });
  for (const own of Map.groupBy(given, ({ factor, isShare }) => `${isShare} ${factor}`).values()) {
    const { factor, isShare } = own[0];
    const tickers = [...new Set(own.map(({ ticker }) => ticker))];
    const names = listNames(tickers, 4);
    assume(
      isShare
        ? `There is no history for ${names}, so ${tickers.length > 1 ? 'they move' : 'it moves'} with "${factor}" at a beta of ${beta ?? 1}, with a specific risk of ${100 * USUAL_RESIDUAL}% a year each.`
        : `There is no history for ${names}, so the futures and options on ${tickers.length > 1 ? 'them' : 'it'} move with "${factor}".`,
    );
  }
  return { ...book, positions };
}
