// What a regulator's variable stands for, from its name. The patterns are those of the Federal Reserve's tables and the
// Bank of England's two workbooks. A variable that none describes, such as GDP, moves only a factor mapped onto it.
import { CURRENCY_CODES } from '../../market/currencies.ts';
import { tenorYears } from '../../scenarios/recipe.ts';

export type Variable =
  | { kind: 'equity' | 'volatility'; currency?: string }
  | { kind: 'rate'; currency: string; tenor: number; curve: 'government' | 'swap' | 'policy' }
  /** A corporate yield, which holds a rate and a spread. */
  | { kind: 'yield'; currency: string }
  | { kind: 'spread'; currency?: string; highYield: boolean }
  /** The price of each of `currencies` in `against`, or its reciprocal. */
  | { kind: 'fx'; currencies: string[]; against: string; inverted: boolean }
  | { kind: 'commodity'; commodity: string }
  | { kind: 'property'; currency?: string; residential: boolean };

const PLACES: [currency: string, RegExp][] = [
  ['USD', /\b(US|USD|SOFR|CDX)\b|S&P ?500/],
  ['GBP', /\b(UK|GBP|SONIA|Sterling|Bank Rate)\b|U\.K\.|FTSE/],
  ['EUR', /\b(EUR|GER|German|Euro area|ECB|Euribor|XOVER)\b|STOXX/i],
  ['JPY', /(?<!ex )japan|nikkei/i],
  ['HKD', /\b(HK|Hong Kong|HIBOR|Hang Seng)\b/i],
  ['CNY', /\b(CN|China)\b/],
  ['INR', /\b(India|Sensex)\b/i],
  ['SGD', /\b(SG|Singapore)\b/],
  ['KRW', /\b(Korea|Kospi)\b/i],
];

const currencyIn = (name: string): string | undefined =>
  PLACES.find(([, pattern]) => pattern.test(name))?.[0] ?? name.split(' ').find((word) => CURRENCY_CODES.has(word));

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
  const currencies = /developing asia/i.test(name) ? DEVELOPING_ASIA : [currencyIn(name) ?? []].flat();
  return currencies.length ? { kind: 'fx', currencies, against: 'USD', inverted: /\/USD/.test(name) } : null;
}

function interestRate(name: string, currency: string): Variable | null {
  if (/\breal\b/i.test(name)) return null;
  if (/policy rate|^bank rate/i.test(name)) return { kind: 'rate', currency, tenor: 0, curve: 'policy' };
  if (/^overnight/i.test(name)) return { kind: 'rate', currency, tenor: 0, curve: 'swap' };
  const curve = /treasury|government|\bGOV\b/i.test(name) ? 'government' : /swap|\bSW\b|ibor\b/i.test(name) && 'swap';
  const [written = ''] = /\b\d+(\.\d+)?([- ]?(months?|years?|[MY])\b|$)/i.exec(name) ?? [];
  const tenor = tenorYears(written.replace('-', ' '));
  return curve && tenor >= 0 ? { kind: 'rate', currency, tenor, curve } : null;
}

/** `home` is the currency of a variable that names no place. */
export function variableOf(name: string, home?: string): Variable | null {
  const currency = currencyIn(name) ?? home;
  if (/volatility index|\bvix\b|\b3M ATMF implied vol/i.test(name)) return { kind: 'volatility', currency };
  if (/\bvol\b|growth|inflation|\b(E?LLI|CLO|SNR FIN|EX JAPAN)\b/i.test(name)) return null;
  if (/^BBB .*yield/i.test(name)) return currency ? { kind: 'yield', currency } : null;
  if (/bond spread|\b(cdx|itraxx)\b/i.test(name))
    return { kind: 'spread', currency, highYield: /\b(HY|XOVER|high.yield)\b/i.test(name) };
  if (/(house|property|real estate) price/i.test(name))
    return { kind: 'property', currency, residential: /house|residential/i.test(name) };
  if (/equity prices|stock market|S&P ?500|stoxx|ftse|nikkei|hang seng|sensex|kospi/i.test(name))
    return { kind: 'equity', currency };
  const [, commodity] = /^(?:UK )?(oil|gold|natural gas)( prices?)?$/i.exec(name) ?? [];
  if (commodity) return { kind: 'commodity', commodity: commodity.toLowerCase() };
  return exchangeRate(name) ?? (currency ? interestRate(name, currency) : null);
}
