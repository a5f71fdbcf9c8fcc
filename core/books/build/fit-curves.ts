// Gives a portfolio the curves that it is valued on, and its bonds a credit spread, from the factors that there are.
import { listNames } from '../../errors.ts';
import { curvesOf } from '../../market/curves.ts';
import { type Factor, factorNames } from '../../market/factor.ts';
import { isRiskFree } from '../../market/issuers.ts';
import { RATING_SCALE, ratingOf } from '../../market/ratings.ts';
import { isAgency } from '../../market/vocabulary/classes.ts';
import type { Portfolio } from '../book.ts';
import { curveFinder, curveNeeds, curvesIn, isRealCurve } from '../fixed-income/book-curves.ts';
import type { CurveSpec } from '../fixed-income/curve.ts';
import type { CurveNeed } from '../instruments/pricing.ts';
import type { Position } from '../positions.ts';

export const counted = (count: number, one: string): string =>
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
    const spec = {
      currency,
      quote,
      frequency,
      points: Object.fromEntries(useful.map(({ factor, years }) => [factor.name, years])),
    } as const;
    return [name || 'Rates', spec];
  });
}

/** Gives the first curve that a position must have and the book lacks. */
export function lackingCurve(
  book: Portfolio,
  factors: readonly Factor[],
): (position: Position) => CurveNeed | undefined {
  const nameOf = curveFinder(book, factors);
  return (position) => curveNeeds(position).find((need) => !need.optional && nameOf(need) === undefined);
}

export function withCurves(book: Portfolio, factors: readonly Factor[], assume: (sentence: string) => void): Portfolio {
  const offered = curvesOffered(factors).sort(
    (a, b) => Object.keys(b[1].points).length - Object.keys(a[1].points).length,
  );
  const curves = { ...book.curves };
  const needs = book.positions.flatMap(curveNeeds).filter(({ curve }) => curve === undefined);
  // An inflation-linked bond takes a real curve, and the nominal one where there is none.
  for (const real of [false, true]) {
    const among = offered.filter(([, curve]) => isRealCurve(curve, factors) === real);
    const wanted = needs.filter((need) => !real || need.real);
    for (const [currency, own] of Map.groupBy(wanted, (need) => need.currency ?? book.currency)) {
      if (curvesIn(currency, book).some((name) => isRealCurve(curves[name], factors) === real)) continue;
      const unlabelled =
        currency === book.currency ? among.find(([, curve]) => !curve.currency || !currency) : undefined;
      const [name, curve] = among.find(([, one]) => one.currency === currency) ?? unlabelled ?? [];
      if (!name || !curve) continue;
      curves[name] = { ...curve, currency: currency ?? curve.currency };
      const points = counted(Object.keys(curve.points).length, curve.quote === 'par' ? 'par yield' : 'zero rate');
      assume(`The curve “${name}” is made of ${points}, and values ${counted(own.length, 'position')}.`);
    }
  }
  return Object.keys(curves).length ? { ...book, curves } : book;
}

/** Brings the book's curves into line with their rates, where the tenor or the currency of one has been corrected since. */
export function withCurrentCurves(
  book: Portfolio,
  factors: readonly Factor[],
  assume: (sentence: string) => void,
): Portfolio {
  if (!book.curves) return book;
  const byName = new Map(factors.map((factor) => [factor.name, factor]));
  const named = new Set(book.positions.flatMap(curveNeeds).map(({ curve }) => curve));
  const curves = Object.entries(book.curves).flatMap(([name, curve]): [string, CurveSpec][] => {
    const rates = Object.keys(curve.points).flatMap((key) => byName.get(key) ?? []);
    const currency = curve.currency ?? book.currency;
    const foreign = rates.filter((rate) => currency && rate.currency && rate.currency !== currency);
    if (foreign.length && !named.has(name)) {
      assume(
        `${listNames(factorNames(foreign), 3)} ${foreign.length > 1 ? 'are' : 'is'} in ${foreign[0].currency}, so the ${currency} curve “${name}” is made again without ${foreign.length > 1 ? 'them' : 'it'}.`,
      );
      return [];
    }
    const moved = rates.filter(
      ({ name: key, tenor }) => tenor !== undefined && Math.abs(tenor - curve.points[key]) > 0.01,
    );
    const points = { ...curve.points, ...Object.fromEntries(moved.map((rate) => [rate.name, rate.tenor as number])) };
    if (!moved.length || new Set(Object.values(points)).size < Object.keys(points).length) return [[name, curve]];
    assume(
      `The curve “${name}” takes the tenors that ${listNames(factorNames(moved), 3)} now ${moved.length > 1 ? 'have' : 'has'}.`,
    );
    return [[name, { ...curve, points }]];
  });
  return { ...book, curves: curves.length ? Object.fromEntries(curves) : undefined };
}

/** An unrated bond, and a spread that names no rating, count as BBB. */
const stepOf = ({ tags }: Pick<Factor, 'tags'>): number => RATING_SCALE.indexOf(ratingOf(tags?.rating) ?? 'BBB');

function hasCreditRisk(position: Position, base?: string): boolean {
  if (position.type === 'cds') return !position.spreadFactor;
  if (position.type !== 'bond' || position.spreadFactor || (position.price ?? position.value) === undefined)
    return false;
  const { name, tags, pool } = position;
  // What a bank owes at par does not fall in value when other borrowers' spreads widen.
  if (position.notional < 0 && position.value === position.notional) return false;
  if (pool && isAgency(`${name} ${tags?.sector ?? ''}`)) return false;
  return !isRiskFree(position, position.currency ?? base);
}

export function withSpreads(
  book: Portfolio,
  factors: readonly Factor[],
  assume: (sentence: string) => void,
): Portfolio {
  const spreads = factors
    .filter(({ kind, unit }) => kind === 'spread' && unit)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  if (!spreads.length) return book;
  const given: string[] = [];
  const positions = book.positions.map((position): Position => {
    if (!hasCreditRisk(position, book.currency)) return position;
    const currency = position.currency ?? book.currency;
    const distance = (factor: Factor): number =>
      Math.abs(stepOf(factor) - stepOf(position)) +
      (currency && factor.currency !== currency ? (factor.currency ? 20 : 10) : 0);
    const nearest = spreads.reduce((best, factor) => (distance(best) <= distance(factor) ? best : factor));
    given.push(nearest.name);
    return { ...position, spreadFactor: nearest.name, proxy: {} } as Position;
  });
  for (const [name, own] of Map.groupBy(given, (one) => one))
    assume(`The spread of ${counted(own.length, 'bond')} moves with “${name}”, the nearest by currency and rating.`);
  return { ...book, positions };
}
