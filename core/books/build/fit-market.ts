// The one way in which holdings are fitted to market data: their own factors, curves, spreads, proxies, and what to do
// with the positions that the data cannot value. It says each thing that it does.
import { type Caveat, CaveatLog } from '../../caveat.ts';
import { listNames } from '../../errors.ts';
import { isoToDay } from '../../market/calendar.ts';
import { conversionRoute } from '../../market/currencies.ts';
import type { Factor } from '../../market/factor.ts';
import type { Portfolio } from '../book.ts';
import { needsPairs } from '../conversion.ts';
import type { Exclusion } from '../exclusions.ts';
import { type Position, positionFactors } from '../positions.ts';
import { counted, lackingCurve, withCurrentCurves, withCurves, withSpreads } from './fit-curves.ts';
import { isEquityLike, type ProxyOptions, withProxies } from './fit-proxies.ts';
import { withFactorCurrencies, withOpenTerms, withOptionRates } from './fit-terms.ts';
import { describeMatches, matchFactors } from './match-factors.ts';
import type { OpenTerms } from './review.ts';
import { exclusionFor, grossValue } from './sizes.ts';

export interface FitOptions extends ProxyOptions {
  /** False leaves bonds without a spread factor as they are. */
  spreads?: boolean;
  /**
   * What becomes of positions that the data cannot value. They `wait`, which stops the book from being valued, or are
   * made exclusions until their data is loaded. By default they are excluded if they are under a tenth of the book.
   */
  unvalued?: 'wait' | 'exclude';
  open?: OpenTerms;
  /** The book is a study's, which states its own factors. Only spellings are matched, and a regulator's curves added. */
  stated?: boolean;
}

export interface Fitted {
  book: Portfolio;
  /** What was matched or assumed, as sentences. */
  assumptions: string[];
  /** What is still lacking, and stops the book from being valued. */
  warnings: string[];
  caveats: Caveat[];
}

export const MOST_EXCLUDED = 0.1;
const SLIVER = 0.02;
const LOAD = { label: 'Load market data', screen: 'data' } as const;

interface Lack {
  kind: 'history' | 'curve' | 'pair';
  /** The factor, the currency or the pair. */
  what: string;
}

/** Gives the first thing that a position needs and the data does not have. */
function lackFinder(book: Portfolio, factors: readonly Factor[]): (position: Position) => Lack | undefined {
  const known = new Set(factors.map(({ name }) => name));
  const curveLacking = lackingCurve(book, factors);
  const base = book.currency;
  const routes = new Map<string, boolean>();
  const converts = (currency: string): boolean => {
    if (!routes.has(currency))
      routes.set(currency, !base || currency === base || !!conversionRoute(factors, currency, base));
    return routes.get(currency) as boolean;
  };
  return (position) => {
    const factor = positionFactors(position).find((name) => !known.has(name));
    if (factor !== undefined) return { kind: 'history', what: factor };
    const curve = curveLacking(position);
    if (curve) return { kind: 'curve', what: curve.currency ?? base ?? '' };
    const own = needsPairs(position, base) && position.fxRate === undefined ? [position.currency as string] : [];
    const currency = (position.type === 'fx-forward' ? [position.buy.currency, position.sell.currency] : own).find(
      (code) => !converts(code),
    );
    return currency ? { kind: 'pair', what: `${currency}${base}` } : undefined;
  };
}

const REASONS: Record<Lack['kind'], (what: string) => string> = {
  history: (what) => `The data has no history of "${what}".`,
  curve: (what) => `The data has no ${what && `${what} `}yield curve.`,
  pair: (what) => `The data has no exchange rate for ${what}.`,
};

/** Shares with no history wait for a proxy, unless they are a sliver of a book of bonds. */
function withExclusions(
  book: Portfolio,
  factors: readonly Factor[],
  { unvalued }: FitOptions,
  log: CaveatLog,
): Portfolio {
  const lackOf = lackFinder(book, factors);
  const lacking = book.positions.flatMap((position) => {
    const lack = lackOf(position);
    return lack ? [{ position, ...lack }] : [];
  });
  const gross = grossValue(book.positions, book.currency);
  const shares = book.positions.filter(({ type }) => type === 'linear');
  const areSliver =
    !!book.curves && shares.every((one) => 'value' in one) && grossValue(shares, book.currency) < SLIVER * gross;
  const isOptional = ({ position, kind }: (typeof lacking)[number]): boolean =>
    kind !== 'history' ||
    (areSliver && position.type === 'linear') ||
    !['linear', 'rate', 'ladder', 'greeks', 'formula'].includes(position.type) ||
    !isEquityLike(position);
  const optional = lacking.filter(isOptional);
  const isSmall =
    grossValue(
      optional.map(({ position }) => position),
      book.currency,
    ) <
    MOST_EXCLUDED * gross;
  const excludes = optional.length < book.positions.length && (unvalued ? unvalued === 'exclude' : isSmall);
  const waiting = excludes ? lacking.filter((one) => !isOptional(one)) : lacking;
  const details = (code: string) => ({ code, severity: 'high', action: LOAD }) as const;
  for (const [currency, own] of Map.groupBy(
    waiting.filter(({ kind }) => kind === 'curve'),
    ({ what }) => what,
  ))
    log.warn(
      `The data has no ${currency && `${currency} `}rates with tenors, so ${counted(own.length, 'position')} cannot be valued yet. Load a yield curve.`,
      details('no-curve'),
    );
  const missing = (wanted: Lack['kind']): string[] => [
    ...new Set(waiting.filter(({ kind }) => kind === wanted).map(({ what }) => what)),
  ];
  if (missing('history').length)
    log.warn(
      `The data has no history of ${listNames(missing('history'), 4)}, so the book cannot be analysed yet. Load it, or choose a proxy.`,
      details('no-history'),
    );
  if (missing('pair').length)
    log.warn(
      `The data has no exchange rate for ${listNames(missing('pair'), 4)}, so the book cannot be valued yet. Load one.`,
      details('no-pair'),
    );
  if (!excludes || !optional.length) return book;
  const gone = new Set(optional.map(({ position }) => position));
  const added = optional.map(({ position, kind, what }): Exclusion => ({
    ...exclusionFor(position, book.currency, REASONS[kind](what)),
    position,
  }));
  return {
    ...book,
    positions: book.positions.filter((position) => !gone.has(position)),
    exclusions: [...(book.exclusions ?? []), ...added],
  };
}

/** Takes back the exclusions that were waiting for market data. */
function withWaiting({ exclusions = [], ...book }: Portfolio): Portfolio {
  const names = new Set(book.positions.map(({ name }) => name));
  const waiting = exclusions.flatMap(({ position }) => (position && !names.has(position.name) ? [position] : []));
  const others = exclusions.filter(({ position }) => !position);
  return { ...book, positions: [...book.positions, ...waiting], ...(others.length > 0 && { exclusions: others }) };
}

export function fitToMarket(given: Portfolio, factors: readonly Factor[], options: FitOptions = {}): Fitted {
  const { stated = false, open } = options;
  const start = stated ? given : withWaiting(given);
  const { positions, matches } = matchFactors(start.positions, factors, stated);
  const assumptions = describeMatches(matches);
  const assume = (sentence: string): void => void assumptions.push(sentence);
  const log = new CaveatLog();
  let book: Portfolio = { ...start, positions };
  if (stated) {
    const published = factors.filter(({ tags }) => tags?.curve?.startsWith('RFR'));
    return { book: withCurves(book, published, assume), assumptions, ...log.fields };
  }
  const freed = positions.filter((position, p) => start.positions[p].proxy?.for && !position.proxy);
  if (freed.length)
    assume(
      `${counted(freed.length, 'position')} on a proxy now ${freed.length > 1 ? 'have histories of their' : 'has a history of its'} own: ${listNames(
        freed.map(({ name }) => name),
        3,
      )}.`,
    );
  book = withCurves(withCurrentCurves(withFactorCurrencies(book, factors), factors, assume), factors, assume);
  if (options.spreads !== false) book = withSpreads(book, factors, assume);
  book = withOptionRates(book, factors, assume);
  if (open) book = withOpenTerms(book, factors, open, assume);
  // An exclusion that waited before waits on, however large it has become beside the rest.
  const unvalued = options.unvalued ?? (given.exclusions?.some(({ position }) => position) ? 'exclude' : undefined);
  book = withExclusions(withProxies(book, factors, options, assume), factors, { unvalued }, log);
  const taken = book.positions.length - given.positions.length;
  if (taken > 0) assume(`${counted(taken, 'position')} that had to be left out can now be valued.`);
  return { book, assumptions, ...log.fields };
}

/** A week: holdings are often dated on a month's last day, and the last close may be before a holiday. */
const NEAR_DAYS = 7;

/** Of holdings dated `held`, in a book that is valued on `valued`. */
export function dateWarnings(held: string | undefined, valued: string | null): string[] {
  if (!held || !valued || Math.abs(isoToDay(held) - isoToDay(valued)) <= NEAR_DAYS) return [];
  const advice =
    held > valued ? 'Load newer market data.' : `Use newer holdings, or set the valuation date to ${held}.`;
  return [
    `The holdings are of ${held}, but the book is valued on ${valued}. Their amounts and prices are taken as they stand, with that day’s market. ${advice}`,
  ];
}
