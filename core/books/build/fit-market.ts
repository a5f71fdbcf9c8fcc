// Gives a portfolio what it needs from the market data that there is: curves, a spread by rating for bonds, and a proxy
// for shares without history. It says each thing that it does.
import { listNames } from '../../errors.ts';
import { isoToDay } from '../../market/calendar.ts';
import { curvesOf } from '../../market/curves.ts';
import { type Factor, unknownFactor } from '../../market/factor.ts';
import { meaningOf } from '../../market/kinds.ts';
import { isGovernment, RATING_SCALE, ratingOf } from '../../market/ratings.ts';
import type { Portfolio } from '../book.ts';
import type { CurveSpec } from '../fixed-income/curve.ts';
import { curveNameOf, isOnCurve } from '../fixed-income/book-curves.ts';
import { type Position, positionFactors } from '../positions.ts';
import { USUAL_RESIDUAL } from '../proxied.ts';
import { describeMatches, matchFactors } from './match-factors.ts';
import { isIndex } from '../../market/vocabulary/indices.ts';

export interface FitOptions {
  /** The factor that shares without history follow. By default a broad one of their currency, and with null none. */
  proxy?: string | null;
  beta?: number;
  /** False leaves bonds without a spread factor as they are. */
  spreads?: boolean;
}

export interface Fitted {
  book: Portfolio;
  /** What was matched or assumed, as sentences. */
  assumptions: string[];
  /** What is still lacking, and stops the book from being valued. */
  warnings: string[];
}

const counted = (count: number, one: string): string =>
  `${count.toLocaleString('en-US')} ${one}${count === 1 ? '' : 's'}`;

/** The curves that the data's rates make. Bills add nothing to a par curve, whose first coupon date is in six months. */
export function curvesOffered(factors: readonly Factor[]): [name: string, curve: CurveSpec][] {
  return [...curvesOf(factors.filter(({ move }) => move !== 'given'))].map(([name, points]) => {
    const { currency, tags } = points[0].factor;
    const quote = tags?.quote === 'zero' ? 'zero' : 'par';
    const useful =
      quote === 'par' && points.some(({ years }) => years === 0.5)
        ? points.filter(({ years }) => years >= 0.5)
        : points;
    const frequency = quote === 'zero' || currency === 'EUR' ? 1 : 2;
    return [
      name || 'Rates',
      {
        currency,
        quote,
        frequency,
        points: Object.fromEntries(useful.map(({ factor, years }) => [factor.name, years])),
      },
    ];
  });
}

export function withCurves(book: Portfolio, factors: readonly Factor[], fitted: Omit<Fitted, 'book'>): Portfolio {
  const offered = curvesOffered(factors).sort(
    (a, b) => Object.keys(b[1].points).length - Object.keys(a[1].points).length,
  );
  const lacking = book.positions
    .filter(isOnCurve)
    .filter((position) => !position.curve && !curveNameOf(position, book));
  const curves = { ...book.curves };
  for (const [currency, own] of Map.groupBy(lacking, (position) => position.currency ?? book.currency)) {
    const unlabelled =
      currency === book.currency ? offered.find(([, curve]) => !curve.currency || !currency) : undefined;
    const [name, curve] = offered.find(([, curve]) => curve.currency === currency) ?? unlabelled ?? [];
    if (name && curve) {
      curves[name] = { ...curve, currency: currency ?? curve.currency };
      fitted.assumptions.push(
        `The curve “${name}” is made of ${counted(Object.keys(curve.points).length, curve.quote === 'par' ? 'par yield' : 'zero rate')}, and values ${counted(own.length, 'position')}.`,
      );
    } else
      fitted.warnings.push(
        `The data has no ${currency ?? ''} rates with tenors, so ${counted(own.length, 'position')} cannot be valued yet. Load a yield curve.`.replace(
          '  ',
          ' ',
        ),
      );
  }
  return Object.keys(curves).length ? { ...book, curves } : book;
}

/** An unrated bond, and a spread that names no rating, count as BBB. */
const stepOf = ({ tags }: Pick<Factor, 'tags'>): number => RATING_SCALE.indexOf(ratingOf(tags?.rating) ?? 'BBB');

function withSpreads(book: Portfolio, factors: readonly Factor[], { assumptions }: Omit<Fitted, 'book'>): Portfolio {
  const spreads = factors
    .filter(({ kind, unit }) => kind === 'spread' && unit)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const given: string[] = [];
  const positions = book.positions.map((position): Position => {
    if (position.type !== 'bond' || position.spreadFactor || (position.price ?? position.value) === undefined)
      return position;
    if (isGovernment(position.name, [position.tags?.sector, position.group])) return position;
    const currency = position.currency ?? book.currency;
    const distance = (factor: Factor): number =>
      Math.abs(stepOf(factor) - stepOf(position)) +
      (currency && factor.currency !== currency ? (factor.currency ? 20 : 10) : 0);
    const nearest = spreads.reduce<Factor | undefined>(
      (best, factor) => (best && distance(best) <= distance(factor) ? best : factor),
      undefined,
    );
    if (!nearest) return position;
    given.push(nearest.name);
    return { ...position, spreadFactor: nearest.name, proxy: {} };
  });
  for (const [name, own] of Map.groupBy(given, (name) => name))
    assumptions.push(
      `The spread of ${counted(own.length, 'bond')} moves with “${name}”, the nearest by currency and rating.`,
    );
  return { ...book, positions };
}

/** An equity factor that the book does not hold itself, such as an index. Among many, none stands out. */
export function broadFactor(book: Portfolio, factors: readonly Factor[], currency = book.currency): Factor | undefined {
  const held = new Set(book.positions.flatMap((position) => (position.proxy ? [] : positionFactors(position))));
  const equities = factors.filter(({ kind }) => kind === 'equity');
  const indices = equities.filter(isIndex);
  const others = indices.length ? indices : equities.filter(({ name, tags }) => !held.has(name) && !tags?.index);
  const own = others.filter((factor) => factor.currency === currency);
  return indices.length || own.length === 1 ? (own[0] ?? others[0]) : others.length === 1 ? others[0] : undefined;
}

function withProxies(
  book: Portfolio,
  factors: readonly Factor[],
  { proxy, beta }: FitOptions,
  fitted: Omit<Fitted, 'book'>,
): Portfolio {
  const known = new Set(factors.map(({ name }) => name));
  if (proxy && !known.has(proxy))
    throw unknownFactor(
      proxy,
      factors.filter((factor) => meaningOf(factor).isPrice).map(({ name }) => name),
      'proxy',
    );
  const broad = new Map<string | undefined, string | undefined>();
  const given: [ticker: string, proxy: string][] = [];
  const positions = book.positions.map((position): Position => {
    if (position.type !== 'linear' || known.has(position.factor) || proxy === null) return position;
    const { currency } = position;
    if (!broad.has(currency)) broad.set(currency, proxy ?? broadFactor(book, factors, currency)?.name);
    const factor = broad.get(currency);
    if (!factor) return position;
    given.push([position.factor, factor]);
    return { ...position, factor, proxy: { for: position.factor, ...(beta !== undefined && beta !== 1 && { beta }) } };
  });
  for (const [name, own] of Map.groupBy(given, ([, factor]) => factor))
    fitted.assumptions.push(
      `For want of history, ${listNames(
        own.map(([ticker]) => ticker),
        4,
      )} ${own.length > 1 ? 'move' : 'moves'} with "${name}" at a beta of ${beta ?? 1}, with a specific risk of ${100 * USUAL_RESIDUAL}% a year each.`,
    );
  const missing = [...new Set(positions.flatMap(positionFactors))].filter((name) => !known.has(name));
  if (missing.length)
    fitted.warnings.push(
      `The data has no history of ${listNames(missing, 4)}, so the book cannot be analysed yet. Load it, or choose a proxy.`,
    );
  return { ...book, positions };
}

export function fitToMarket(book: Portfolio, factors: readonly Factor[], options: FitOptions = {}): Fitted {
  const { positions, matches } = matchFactors(book.positions, factors);
  const said = { assumptions: describeMatches(matches), warnings: [] };
  const curved = withCurves({ ...book, positions }, factors, said);
  const spread = options.spreads === false ? curved : withSpreads(curved, factors, said);
  return { book: withProxies(spread, factors, options, said), ...said };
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
