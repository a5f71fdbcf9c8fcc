// A position priced on a market, with the exchange rate of each of its legs.
import { type Caveat, caveatOf } from '../caveat.ts';
import { listNames, located } from '../errors.ts';
import type { Market } from '../market/market.ts';
import type { Portfolio } from './book.ts';
import { type Conversion, conversionOf, type CurrencyTerms, exchangeKey, needsPairs } from './conversion.ts';
import { bookCurves } from './fixed-income/book-curves.ts';
import type { Leg, Pricing, PricingContext } from './instruments/pricing.ts';
import type { Holding } from './loss-model.ts';
import { MarketView } from './market-view.ts';
import { holdingKind, instrumentOf, type Position } from './positions.ts';

interface ConvertedLeg {
  leg: Leg;
  currency: string | undefined;
  /** The book's currency per unit of its own. */
  rate: number;
  conversion: Conversion | null;
  exchangeKey: string;
  /** Its currency's moves are not counted, because the market has no pair for it. */
  unconverted: boolean;
}

export interface PricedPosition {
  position: Position;
  pricing: Pricing;
  /** Its own leg first. */
  legs: ConvertedLeg[];
}

export function pricingContext(book: Portfolio, { asOf, factors }: Market): PricingContext {
  const market = new MarketView(factors, asOf);
  return { market, curves: bookCurves(book, market), currency: book.currency };
}

/** How an amount of the position in `currency` is converted. A further leg is never hedged: it is the hedge. */
export function termsIn(position: Position, currency: string | undefined): CurrencyTerms {
  if (currency === undefined) return position;
  const { fx, fxInverted, fxRate, fundCurrency } = position;
  return currency === position.currency ? { currency, fx, fxInverted, fxRate, fundCurrency } : { currency };
}

/** The currency terms of each of its legs. */
export const currencyTermsOf = (position: Position): CurrencyTerms[] => [
  position,
  ...(instrumentOf(position).currencies?.(position) ?? []).map((currency) => termsIn(position, currency)),
];

export function pricePosition(position: Position, context: PricingContext): PricedPosition {
  const { market, currency: base } = context;
  function convert(terms: CurrencyTerms): Omit<ConvertedLeg, 'leg'> {
    const conversion = conversionOf(terms, base, market);
    return {
      currency: terms.currency ?? base,
      rate: conversion?.rate ?? 1,
      conversion,
      exchangeKey: exchangeKey(terms, conversion),
      unconverted: needsPairs(terms, base) && !terms.hedged && !conversion?.change,
    };
  }
  try {
    const own = convert(position);
    const pricing = instrumentOf(position).price(position, context);
    // Its spread factor is read later, with those of its batch. A fault in it should name this position.
    if (pricing.onCurve?.spreadFactor) market.bp(pricing.onCurve.spreadFactor);
    const others = (pricing.legs ?? []).map((leg) => ({ leg, ...convert(termsIn(position, leg.currency)) }));
    return { position, pricing, legs: [{ leg: pricing, ...own }, ...others] };
  } catch (error) {
    throw located(error, `position "${position.name}"`);
  }
}

/** In the book's currency. Null for sensitivities and formulas. */
const valueInBase = ({ pricing, legs }: PricedPosition): number | null =>
  pricing.value === undefined ? null : legs.reduce((total, { leg, rate }) => total + rate * (leg.value ?? 0), 0);

/** In the book's currency. That of an exchange of currencies is its first foreign leg. */
export function exposureInBase({ pricing, legs }: PricedPosition, base: string | undefined): number | null {
  const foreign = legs.slice(1).find(({ currency }) => currency !== base);
  if (foreign) return foreign.rate * (foreign.leg.value ?? 0);
  return pricing.exposure === null ? null : legs[0].rate * pricing.exposure;
}

export function holdingOf(priced: PricedPosition, { market, currency }: PricingContext): Holding {
  const { position, pricing, legs } = priced;
  const measures = pricing.measures?.() ?? {};
  const factor = 'factor' in position && position.factor ? market.factor(position.factor) : undefined;
  const tagged = 'spreadFactor' in position && position.spreadFactor ? market.factor(position.spreadFactor) : factor;
  return {
    type: position.type,
    kind: holdingKind(position, factor),
    factor: factor?.name ?? null,
    currency: position.currency ?? currency ?? null,
    hedged: !!position.hedged,
    tags: { ...tagged?.tags, ...position.tags },
    value: valueInBase(priced),
    exposure: exposureInBase(priced, currency),
    accrued: pricing.accrued === undefined ? null : legs[0].rate * pricing.accrued,
    yield: measures.yield ?? null,
    duration: measures.duration ?? null,
    spread: pricing.spread ?? null,
    averageLife: measures.averageLife ?? null,
    impliedVolatility: measures.impliedVolatility ?? null,
    fitted: !!pricing.notes?.some((note) => note === 'fitted-duration' || note === 'scaled-duration'),
    proxied: !!position.proxy,
  };
}

export function currencyCaveats(priced: readonly PricedPosition[], base: string | undefined): Caveat[] {
  const unconverted = priced.flatMap(({ position: { name }, legs }) =>
    legs
      .filter((leg) => leg.unconverted)
      .map(({ currency, rate, leg }) => ({ name, currency, amount: Math.abs(rate * (leg.value ?? 0)) })),
  );
  if (!unconverted.length) return [];
  const byCurrency = Map.groupBy(unconverted, ({ currency }) => currency);
  const names = [...byCurrency.values()].flat().map(({ name }) => name);
  const codes = [...byCurrency.keys()];
  const message = `No pair in the data turns ${codes.join(', ')} into ${base}, so the currency risk of ${listNames(names, 3)} is left out. Load the exchange rates, such as ${codes[0]}${base}, or mark the positions hedged.`;
  return [
    caveatOf(message, {
      code: 'no-exchange-rate',
      severity: 'high',
      amount: unconverted.reduce((total, { amount }) => total + amount, 0),
      positions: names,
      action: { label: 'Load exchange rates', screen: 'data' },
    }),
  ];
}
