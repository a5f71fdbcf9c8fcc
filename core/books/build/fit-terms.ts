// Terms that a file leaves open and a market settles: a forward's second leg, a floater's margin, and the currency of
// shares that are given only by quantity.
import { caveatOf } from '../../caveat.ts';
import { listNames } from '../../errors.ts';
import { conversionRoute } from '../../market/currencies.ts';
import { BP_PER_UNIT, type Factor } from '../../market/factor.ts';
import type { Portfolio } from '../book.ts';
import type { Position, PositionOf } from '../positions.ts';
import { counted } from './fit-curves.ts';
import type { OpenTerms } from './review.ts';

/** Units of `to` for one of `from`, at the factors' levels. NaN where there are none. */
export function exchangeRate(factors: readonly Factor[], from: string, to: string): number {
  if (from === to) return 1;
  const levelOf = (name: string): number => factors.find((factor) => factor.name === name)?.level ?? NaN;
  const route = conversionRoute(factors, from, to);
  return route?.reduce((rate, { factor, inverted }) => rate * levelOf(factor) ** (inverted ? -1 : 1), 1) ?? NaN;
}

/** A currency's nominal rate whose tenor is nearest to so many years. */
function nearestRate(factors: readonly Factor[], currency: string | undefined, years: number): Factor | undefined {
  const rates = factors.filter(
    (one) =>
      one.kind === 'rate' &&
      one.tenor !== undefined &&
      one.unit &&
      one.tags?.curve !== 'real' &&
      (!currency || one.currency === currency),
  );
  return rates.sort((a, b) => Math.abs((a.tenor as number) - years) - Math.abs((b.tenor as number) - years)).at(0);
}

/** The level of a currency's rate nearest to three months, as a decimal. */
function shortRate(factors: readonly Factor[], currency?: string): number {
  const nearest = nearestRate(factors, currency, 0.25);
  return nearest?.unit ? ((nearest.level ?? NaN) * BP_PER_UNIT[nearest.unit]) / 1e4 : NaN;
}

function withSecondLeg(
  forward: PositionOf<'fx-forward'>,
  value: number,
  known: 'buy' | 'sell',
  rateOf: (currency: string) => number,
): Position {
  const other = known === 'buy' ? 'sell' : 'buy';
  const worth = forward[known].amount * rateOf(forward[known].currency);
  const amount = (worth + (known === 'buy' ? -value : value)) / rateOf(forward[other].currency);
  return amount >= 0 ? { ...forward, [other]: { ...forward[other], amount: Number(amount.toFixed(2)) } } : forward;
}

export function withOpenTerms(
  book: Portfolio,
  factors: readonly Factor[],
  open: OpenTerms,
  assume: (sentence: string) => void,
): Portfolio {
  const pairs = factors.filter(({ pair }) => pair);
  // Only the rates that the book uses have levels, and a par curve starts at six months.
  const rates = factors.filter(({ kind, level }) => kind === 'rate' && level !== undefined);
  const withoutMargin: string[] = [];
  const shortRates = new Map<string | undefined, number>();
  let forwards = 0;
  let floaters = 0;
  const positions = book.positions.map((position): Position => {
    const stated = open.forwardValues.get(position.name);
    if (stated && position.type === 'fx-forward' && book.currency) {
      const fitted = withSecondLeg(position, stated.value, stated.known, (currency) =>
        exchangeRate(pairs, currency, book.currency as string),
      );
      forwards += Number(fitted !== position);
      return fitted;
    }
    if (position.type !== 'bond' || !open.margins.has(position.name)) return position;
    const currency = position.currency ?? book.currency;
    if (!shortRates.has(currency)) shortRates.set(currency, shortRate(rates, currency));
    const margin = Number((position.coupon - (shortRates.get(currency) as number)).toFixed(6));
    if (!(margin > -0.2)) {
      withoutMargin.push(position.name);
      return position;
    }
    floaters++;
    return { ...position, floating: { margin } };
  });
  if (forwards)
    assume(
      `The file gives one leg of ${counted(forwards, 'forward')}. The other leg is set so that each has the file’s value at the market’s exchange rate.`,
    );
  if (floaters)
    assume(
      `The file gives no margin for ${counted(floaters, 'floater')}. It is taken as the coupon less the market’s short rate.`,
    );
  if (!withoutMargin.length) return { ...book, positions };
  const message = `The file gives no margin for ${listNames(withoutMargin, 3)}, and there was no curve to work it out from, so it was taken as 0. Later coupons and income are too low. Load a curve and import the file again, or add a column "Margin".`;
  const caveat = caveatOf(message, { code: 'margin-unknown', severity: 'high', positions: withoutMargin });
  return { ...book, positions, caveats: [...(book.caveats ?? []), caveat] };
}

/** Listed options seldom run for longer than a year or two, so a rate of a longer tenor is not theirs. */
const LONGEST_OPTION_TENOR = 2;

/** An option with no rate of its own takes its currency's rate nearest to three months, where the data has one. */
export function withOptionRates(
  book: Portfolio,
  factors: readonly Factor[],
  assume: (sentence: string) => void,
): Portfolio {
  const rates = factors.filter(({ kind, tenor = Infinity }) => kind === 'rate' && tenor <= LONGEST_OPTION_TENOR);
  const used: string[] = [];
  const positions = book.positions.map((position): Position => {
    const currency = position.currency ?? book.currency;
    if (position.type !== 'option' || !currency || (position.rate ?? position.rateFactor) !== undefined)
      return position;
    const rateFactor = nearestRate(rates, currency, 0.25)?.name;
    if (!rateFactor) return position;
    used.push(rateFactor);
    return { ...position, rateFactor };
  });
  if (!used.length) return book;
  assume(`The interest rate of ${counted(used.length, 'option')} is taken from ${listNames([...new Set(used)])}.`);
  return { ...book, positions };
}

/** A quantity is valued at its factor's level, which is in the factor's currency, unless its file marked it as in pence. */
export function withFactorCurrencies(book: Portfolio, factors: readonly Factor[]): Portfolio {
  const currencies = new Map(factors.map(({ name, currency }) => [name, currency]));
  const currencyOf = (position: Position): string | undefined =>
    position.type === 'linear' && position.value === undefined && !position.currency && !position.multiplier
      ? currencies.get(position.factor)
      : undefined;
  const found = book.positions.flatMap((position) => currencyOf(position) ?? []);
  if (!found.length) return book;
  const [[commonest]] = [...Map.groupBy(found, (code) => code)].sort((a, b) => b[1].length - a[1].length);
  const base = book.currency ?? commonest;
  const positions = book.positions.map((position) =>
    (currencyOf(position) ?? base) === base ? position : { ...position, currency: currencyOf(position) },
  );
  return { ...book, currency: base, positions };
}
