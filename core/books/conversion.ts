// From a position's currency to the book's: through the factor that it names, or else through the market's pairs.
import { InputError } from '../errors.ts';
import { canBePair, conversionRoute, describePair, invertPair, type Leg } from '../market/currencies.ts';
import type { Factor } from '../market/factor.ts';
import { type MarketView, type MoveReader, readTerm } from './market-view.ts';
import type { Position } from './positions.ts';

export type CurrencyTerms = Pick<Position, 'currency' | 'fx' | 'fxInverted' | 'fxRate' | 'hedged' | 'fundCurrency'>;

export interface Conversion {
  /** Base currency per unit on the valuation date. */
  rate: number;
  /** The rate's relative change; null where its moves cause no profit. */
  change: MoveReader | null;
}

/** A profit on something worth `value`, with that of its currency's relative `change`. */
export const converted = (profit: number, value: number, change: number): number =>
  profit * (1 + change) + value * change;

/** The same for positions whose exchange rate moves alike. */
export const exchangeKey = (
  { currency, fx, fxInverted, hedged, fundCurrency }: CurrencyTerms,
  conversion: Conversion | null,
): string =>
  conversion?.change ? JSON.stringify([currency, fx, fxInverted, fundCurrency && [fundCurrency, hedged]]) : '';

/** In a group, a position may be converted twice: into its fund's currency by its own terms, and then into the group's. */
export function conversionSteps(terms: CurrencyTerms, base: string | undefined): [CurrencyTerms, string | undefined][] {
  const { fundCurrency } = terms;
  if (!fundCurrency) return [[terms, base]];
  return [
    [{ ...terms, fundCurrency: undefined }, fundCurrency],
    [{ currency: fundCurrency }, base],
  ];
}

/** Whether the position's exchange rate must be found among the market's pairs. */
export const needsPairs = ({ currency, fx, fxRate, hedged }: CurrencyTerms, base: string | undefined): boolean =>
  !!currency && !!base && currency !== base && fx === undefined && !(hedged && fxRate !== undefined);

function noRoute({ currency, hedged }: CurrencyTerms, base: string): InputError {
  const otherwise = hedged ? 'give its FX rate' : 'name its FX factor, or mark it hedged with an FX rate';
  const message = `It is in ${currency}, and no pair in the market data turns ${currency} into ${base}. Load a rate and give it its pair, such as ${currency}${base}; or ${otherwise}.`;
  return new InputError('invalid', message, hedged ? 'fxRate' : 'fx');
}

/** Asks where a factor is another pair than the one it is used as, or stands where that pair cannot. */
function checkPair({ name, pair: own, level }: Factor, usedAs: string, levelMatters: boolean, named: boolean): void {
  const ask = (fact: string, advice: string): never => {
    throw new InputError('wrong-pair', `Is "${name}" really ${describePair(usedAs)}? ${fact} ${advice}`, 'fx');
  };
  const turn = named
    ? 'If it is quoted the other way, change "fxInverted".'
    : `If it is quoted the other way, set its pair to ${invertPair(usedAs)}.`;
  if (own === invertPair(usedAs))
    ask(`Its pair is ${own}, which is ${describePair(own)}.`, `${turn} If not, correct its pair.`);
  // With today's rate given, a related pair may stand in for the moves, as the euro does for the krone.
  if (!levelMatters) return;
  if (own && own !== usedAs)
    ask(
      `Its pair is ${own}, which is ${describePair(own)}.`,
      'Remove "fx", and the exchange rate is crossed from the pairs in the data; or correct its pair.',
    );
  if (level !== undefined && !canBePair(usedAs, level))
    ask(
      `It stands at ${level}, which that exchange rate never has.`,
      `${turn} If it is another pair, say which. If it is right, give the position its "fxRate".`,
    );
}

function legsOf(terms: CurrencyTerms, base: string | undefined, market: MarketView): Leg[] {
  if (terms.fx !== undefined) return [{ factor: terms.fx, inverted: !!terms.fxInverted }];
  if (!needsPairs(terms, base)) return [];
  const route = conversionRoute(market.factors, terms.currency as string, base as string);
  if (route || terms.fxRate !== undefined) return route ?? [];
  throw noRoute(terms, base as string);
}

const compounded = (first: MoveReader | null, second?: MoveReader | null): MoveReader | null =>
  first && second ? (moves, at) => (1 + first(moves, at)) * (1 + second(moves, at)) - 1 : (first ?? second ?? null);

/** Null for a position in the book's own currency. */
export function conversionOf(terms: CurrencyTerms, base: string | undefined, market: MarketView): Conversion | null {
  if (terms.fundCurrency) {
    const [inner, outer] = conversionSteps(terms, base).map(([step, into]) => conversionOf(step, into, market));
    if (!inner || !outer) return inner ?? outer;
    return { rate: inner.rate * outer.rate, change: compounded(inner.change, outer.change) };
  }
  const { currency, fx, fxRate, hedged } = terms;
  const legs = legsOf(terms, base, market);
  if (!legs.length) return fxRate === undefined ? null : { rate: fxRate, change: null };
  for (const { factor: name, inverted } of legs) {
    const factor = market.factor(name);
    const usedAs = fx === undefined ? (factor.pair as string) : inverted ? `${base}${currency}` : `${currency}${base}`;
    checkPair(factor, usedAs, fxRate === undefined, fx !== undefined);
  }
  const rate =
    fxRate ?? legs.reduce((product, leg) => product * market.today(leg.factor) ** (leg.inverted ? -1 : 1), 1);
  if (hedged) return { rate, change: null };
  const [first, second] = legs.map(({ factor, inverted }): MoveReader => {
    const quoted = readTerm(market.change(factor));
    if (!inverted) return quoted;
    return (moves, at) => {
      const move = quoted(moves, at);
      return -move / (1 + move);
    };
  });
  return { rate, change: compounded(first, second) };
}
