// Positions whose factor is in the data under another spelling: a ticker in another case or with an exchange's suffix,
// a rate known by its currency and tenor, or an exchange rate by its pair.
import { listNames } from '../../errors.ts';
import { curvesOf } from '../../market/curves.ts';
import type { Factor } from '../../market/factor.ts';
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
  const pairs = Map.groupBy(factors, ({ pair }) => pair);
  return (name) => {
    const market = marketOf(name);
    const alike = KEYS.map((keyOf, k) => indexes[k].get(keyOf(name))).find(Boolean) ?? pairs.get(name) ?? [];
    const found = alike.filter((factor) => !market || (marketOf(factor.name) ?? market) === market);
    return found.length === 1 ? found[0].name : undefined;
  };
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

/** With `dropProxies`, a holding that stands on a proxy takes its own history, if that is now there. */
export function matchFactors(positions: readonly Position[], factors: readonly Factor[], dropProxies = true): Matched {
  const known = new Set(factors.map(({ name }) => name));
  const ticker = tickerMatcher(factors);
  const curves = curvesOf(factors);
  const matches = new Map<string, string>();
  const matched = positions.map((position): Position => {
    if (position.type === 'ladder' && Object.keys(position.dv01s).some((name) => !known.has(name))) {
      const dv01s: Record<string, number> = {};
      for (const [name, dv01] of Object.entries(position.dv01s)) {
        const rates = known.has(name) ? undefined : ratesFor(name, curves);
        if (rates) matches.set(name, rates.map(([factor]) => factor).join(' and '));
        for (const [factor, share] of rates ?? [[name, 1]]) dv01s[factor] = (dv01s[factor] ?? 0) + share * dv01;
      }
      return { ...position, dv01s };
    }
    if (!('factor' in position) || position.factor === undefined || (position.proxy && !dropProxies)) return position;
    const wanted = position.proxy?.for ?? position.factor;
    const found = known.has(wanted) ? wanted : ticker(wanted);
    if (found === undefined || found === position.factor) return position;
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
