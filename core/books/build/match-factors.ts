// Positions whose factor is in the data under another spelling: a ticker in another case or with an exchange's suffix,
// a rate known by its currency and tenor, or an exchange rate by its pair.
import { listNames } from '../../errors.ts';
import { curvesOf } from '../../market/curves.ts';
import type { Factor } from '../../market/factor.ts';
import { indexNamed, isIndex } from '../../market/vocabulary/indices.ts';
import { readTenor } from '../../market/vocabulary/tenors.ts';
import { placeAmong } from '../../numerics/interpolate.ts';
import type { Position } from '../positions.ts';

/** Yahoo's, Stooq's and Reuters' suffixes, Bloomberg's exchange codes, and prefixes such as `NASDAQ:`. */
const EXCHANGE =
  /^\^|^[A-Z]+:|\.(US|UK|L|DE|F|PA|AS|BR|MI|MC|SW|ST|OL|CO|HE|LS|VI|IR|TO|V|AX|NZ|T|JP|HK|SS|SZ|KS|TW|SI|NS|BO|SA|MX|JO|O|N|OQ)$|( [A-Z]{2})? (EQUITY|INDEX)$| [A-Z]{2}$/g;

const plain = (ticker: string): string => ticker.replace(/[ ./_-]/g, '');

/** From the closest match to the loosest. `BRK.B`, `BRK-B` and `brk.b.us` all come to `BRKB`. */
const KEYS: ((name: string) => string)[] = [
  (name) => name.trim().toUpperCase(),
  (name) => plain(name.trim().toUpperCase().replace(EXCHANGE, '')),
];

const AMERICAN = /^(US|O|N|OQ)$/;

/** The market that a suffix names, or undefined. BA.L and BA.N are two companies. */
function marketOf(name: string): string | undefined {
  const suffix = name
    .trim()
    .toUpperCase()
    .match(EXCHANGE)
    ?.find((part) => part.startsWith('.'))
    ?.slice(1);
  return suffix && AMERICAN.test(suffix) ? 'US' : suffix === 'UK' ? 'L' : suffix;
}

/** Finds the one factor that a name can mean. */
function tickerMatcher(factors: readonly Factor[]): (name: string) => string | undefined {
  const indexes = KEYS.map((keyOf) => Map.groupBy(factors, ({ name }) => keyOf(name)));
  return (name) => {
    const market = marketOf(name);
    const alike = KEYS.map((keyOf, k) => indexes[k].get(keyOf(name))).find(Boolean) ?? [];
    const found = alike.filter((factor) => !market || (marketOf(factor.name) ?? market) === market);
    return found.length === 1 ? found[0].name : undefined;
  };
}

/** A ticker names a share, and never a rate or a currency that is spelt like it, as ROL is the old Romanian leu. */
const canBeTicker = ({ name, kind, move }: Factor): boolean =>
  kind === 'fx'
    ? !/^[A-Z]{3}$/i.test(name)
    : move === 'given' || !['rate', 'spread', 'macro'].includes(kind ?? 'other');

/** The factor that a future or an option is on, by the index or the commodity that it names. */
function underlyingAmong(factors: readonly Factor[], wanted: string, { name }: Position): string | undefined {
  const index = indexNamed(wanted);
  const commodity = /\b(wti|crude|brent)\b/i.test(name) ? 'oil' : /\bgold\b/i.test(name) && 'gold';
  return factors.find((factor) =>
    index?.currency
      ? isIndex(factor) && indexNamed(factor.name)?.rank === index.rank
      : commodity && factor.tags?.commodity === commodity,
  )?.name;
}

/** `USD 7Y` as shares of the two nearest rates of the dollar's curve. */
function ratesFor(name: string, curves: ReturnType<typeof curvesOf>): [factor: string, share: number][] | undefined {
  const [, currency, tenor = ''] = /^([A-Z]{3}) (\S+)$/.exec(name) ?? [];
  const points = curves.get(currency);
  const years = readTenor(tenor);
  if (!points || years === undefined) return undefined;
  const [k, share] = placeAmong(
    points.map((point) => point.years),
    years,
  );
  return [1 - share, share].flatMap((weight, next): [string, number][] =>
    weight > 1e-9 ? [[points[k + next].factor.name, weight]] : [],
  );
}

export interface Matched {
  positions: Position[];
  /** By the position's own spelling. */
  matches: Map<string, string>;
}

/** What a holding is called when its ticker is the name of a factor of another kind. */
const AS_SHARE = ' (share)';

/**
 * A holding that stands on a proxy takes its own history, if that is now there. With `stated`, the positions are a study's:
 * proxies stay, and so does any factor that is named exactly.
 */
export function matchFactors(positions: readonly Position[], factors: readonly Factor[], stated = false): Matched {
  const byName = new Map(factors.map((factor) => [factor.name, factor]));
  const known = new Set(byName.keys());
  const pairs = Map.groupBy(factors, ({ pair }) => pair);
  const prices = tickerMatcher(factors.filter(canBeTicker));
  const rates = tickerMatcher(factors.filter(({ kind }) => kind !== 'equity'));
  const find = (wanted: string, position: Position): string | undefined => {
    const exact = byName.get(wanted);
    if (position.type === 'rate') return exact?.name ?? rates(wanted);
    if (exact && (stated || position.type === 'greeks' || canBeTicker(exact))) return wanted;
    const isDerivative = position.type === 'future' || position.type === 'option';
    const asPair = pairs.get(wanted)?.length === 1 ? pairs.get(wanted)?.[0].name : undefined;
    return (
      prices(wanted.replace(AS_SHARE, '')) ??
      asPair ??
      (isDerivative ? underlyingAmong(factors, wanted, position) : undefined)
    );
  };
  const curves = curvesOf(factors);
  const matches = new Map<string, string>();
  const matched = positions.map((position): Position => {
    if (position.type === 'ladder' && Object.keys(position.dv01s).some((name) => !known.has(name))) {
      const dv01s: Record<string, number> = {};
      for (const [name, dv01] of Object.entries(position.dv01s)) {
        const nearest = known.has(name) ? undefined : ratesFor(name, curves);
        if (nearest) matches.set(name, nearest.map(([factor]) => factor).join(' and '));
        for (const [factor, share] of nearest ?? [[name, 1]]) dv01s[factor] = (dv01s[factor] ?? 0) + share * dv01;
      }
      return { ...position, dv01s };
    }
    if (!('factor' in position) || position.factor === undefined || (position.proxy && stated)) return position;
    if (position.type === 'future' && position.underlying === 'rate') return position;
    const wanted = position.proxy?.for ?? position.factor;
    const found = find(wanted, position);
    if (found === undefined)
      return known.has(wanted) && !position.proxy ? { ...position, factor: wanted + AS_SHARE } : position;
    if (found === position.factor) return position;
    if (found !== wanted) matches.set(wanted, found);
    const { proxy: _, ...own } = position;
    return { ...own, factor: found };
  });
  return { positions: matched, matches };
}

export function describeMatches(matches: Matched['matches']): string[] {
  const pairs = [...matches].map(([from, to]) => `${from} → ${to}`);
  return pairs.length ? [`Matched to the data’s own names: ${listNames(pairs, 6).replaceAll('"', '')}.`] : [];
}
