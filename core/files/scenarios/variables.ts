// What a regulator's variable stands for, from its name. The patterns are those of the Federal Reserve's tables and the
// Bank of England's two workbooks. A variable that none describes, such as GDP, moves only a factor mapped onto it.
import { CURRENCY_CODES } from '../../market/currencies.ts';
import { economyKeyOf } from '../../market/vocabulary/economy.ts';
import { indexNamed } from '../../market/vocabulary/indices.ts';
import { currencyInName } from '../../market/vocabulary/places.ts';
import { readTenor } from '../../market/vocabulary/tenors.ts';

export type Variable =
  /** Of several indices in one currency, the one with the lowest `rank` moves its shares. */
  | { kind: 'equity'; currency?: string; rank: number }
  | { kind: 'volatility'; currency?: string }
  /** Of several curves of one kind in one currency, the one with the lowest `rank` moves its rates. */
  | { kind: 'rate'; currency: string; tenor: number; curve: 'government' | 'swap' | 'policy'; rank: number }
  /** A corporate yield, which holds a rate and a spread. */
  | { kind: 'yield'; currency: string }
  | { kind: 'spread'; currency?: string; highYield: boolean }
  /** The price of each of `currencies` in `against`, or its reciprocal. */
  | { kind: 'fx'; currencies: string[]; against: string; inverted: boolean }
  /** The unemployment rate, which a bank's loan losses follow. */
  | { kind: 'macro'; currency?: string }
  | { kind: 'commodity'; commodity: string }
  | { kind: 'property'; currency?: string; residential: boolean };

/** The Federal Reserve's developing Asia, less Hong Kong, whose dollar is pegged. */
const DEVELOPING_ASIA = ['CNY', 'CNH', 'INR', 'KRW', 'TWD'];

function exchangeRate(name: string): Variable | null {
  const [, base, quote] = /^([A-Z]{3})[-/]?([A-Z]{3})( exchange rate.*)?$/.exec(name) ?? [];
  if (CURRENCY_CODES.has(base) && CURRENCY_CODES.has(quote)) {
    // The Bank's indices are all of sterling, and its pairs all of the dollar.
    const inverted = base === 'USD' || (base === 'GBP' && name.includes('exchange'));
    return { kind: 'fx', currencies: [inverted ? quote : base], against: inverted ? base : quote, inverted };
  }
  if (!/dollar exchange rate/i.test(name)) return null;
  // The brackets give the unit, as in "(USD/euro)", and not the place.
  const place = name.replace(/\(.*\)/, '');
  const currencies = /developing asia/i.test(name) ? DEVELOPING_ASIA : [currencyInName(place) ?? []].flat();
  return currencies.length ? { kind: 'fx', currencies, against: 'USD', inverted: /\/USD/.test(name) } : null;
}

/** The euro's benchmark government is Germany, and a swap curve on Libor gives way to one on an overnight rate. */
function rankOfCurve(name: string, currency: string, curve: string): number {
  if (curve === 'government') return Number(currency === 'EUR' && !/\b(DEU|GER|german\w*|EUR|euro)\b/i.test(name));
  return Number(/\(\w*ibor\)/i.test(name));
}

function interestRate(name: string, currency: string): Variable | null {
  if (/\breal\b/i.test(name)) return null;
  if (/policy rate|^bank rate/i.test(name)) return { kind: 'rate', currency, tenor: 0, curve: 'policy', rank: 0 };
  if (/^overnight/i.test(name)) return { kind: 'rate', currency, tenor: 0, curve: 'swap', rank: 0 };
  const curve = /treasury|government|\bGOV\b/i.test(name) ? 'government' : /swap|\bSW\b|ibor\b/i.test(name) && 'swap';
  const tenor = readTenor(name) ?? Number(/\b\d+(\.\d+)?$/.exec(name)?.[0]);
  return curve && tenor >= 0
    ? { kind: 'rate', currency, tenor, curve, rank: rankOfCurve(name, currency, curve) }
    : null;
}

/** `home` is the currency of a variable that names no place. */
export function variableOf(name: string, home?: string): Variable | null {
  const currency = currencyInName(name) ?? home;
  if (/volatility index|\bvix\b|\b3M ATMF implied vol/i.test(name)) return { kind: 'volatility', currency };
  if (/\bvol(atility)?\b|growth|inflation|break.?even|\b(INFL|RPI|CPI|HICP|E?LLI|CLO|SNR FIN|EX JAPAN)\b/i.test(name))
    return null;
  if (economyKeyOf(name) === 'unemployment') return { kind: 'macro', currency };
  if (/^BBB .*yield/i.test(name)) return currency ? { kind: 'yield', currency } : null;
  if (/bond spread|\b(cdx|itraxx)\b/i.test(name))
    return { kind: 'spread', currency, highYield: /\b(HY|XOVER|high.yield)\b/i.test(name) };
  if (/(house|property|real estate) price/i.test(name))
    return { kind: 'property', currency, residential: /house|residential/i.test(name) };
  if (/equity prices|stock market/i.test(name)) return { kind: 'equity', currency, rank: -1 };
  const index = indexNamed(name);
  if (index) return { kind: 'equity', currency, rank: index.rank };
  const [, commodity] = /^(?:UK )?(oil|gold|natural gas)( prices?)?$/i.exec(name) ?? [];
  if (/^brent crude( oil)?$/i.test(name)) return { kind: 'commodity', commodity: 'oil' };
  if (commodity) return { kind: 'commodity', commodity: commodity.toLowerCase() };
  return exchangeRate(name) ?? (currency ? interestRate(name, currency) : null);
}
