// The currency that a name implies, by a code, a place, an index or a benchmark rate in it.
import { CURRENCY_CODES } from '../currencies.ts';
import { indexNamed } from './indices.ts';

/** Short codes count only in capitals, since many are also words. */
const PLACES: [currency: string, codes: string, words: string][] = [
  [
    'USD',
    'US|USA|U\\.S\\.|CDX|^(UST|DGS|DTB|DFII|USGG|BAA|AAA10|BAML|VIX)\\w*',
    'united states|sofr|vix|ust\\d*y?|fed ?funds',
  ],
  ['GBP', 'GBR|U\\.K\\.', 'uk|united kingdom|gilts?|sonia|sterling|bank rate|^gukg\\w*'],
  [
    'EUR',
    'GER|DEU|FRA|ITA|ESP|NLD|BEL|AUT|FIN(?= GOV)',
    'euro|euribor|estr|eonia|bund|german|ecb|xover|vstoxx|^gdbr\\w*',
  ],
  ['JPY', 'JPN', '(?<!ex )japan(ese)?|jgb'],
  ['HKD', 'HK|HKG', 'hong kong|hibor'],
  ['CHF', 'CHE', 'swiss|switzerland|saron'],
  ['CNY', 'CN', 'china'],
  ['INR', 'IND(?= GOV)', 'india'],
  ['SGD', 'SG|SGP', 'singapore'],
  ['KRW', 'KOR', 'korea'],
  ['AUD', 'AUS', 'australia'],
  ['CAD', 'CAN', 'canada'],
  ['SEK', 'SWE', 'sweden'],
  ['NOK', 'NOR', 'norway'],
  ['DKK', 'DNK', 'denmark'],
  ['MXN', 'MEX', 'mexico'],
];
const PATTERNS = PLACES.map(([currency, codes, words]) => ({
  currency,
  patterns: [new RegExp(`\\b(?:${codes})(?![A-Za-z])`), new RegExp(`\\b(?:${words})\\b`, 'i')],
}));

/** The first currency code that is written in a name. */
export const currencyCodeIn = (name: string): string | undefined =>
  name.match(/(?<![A-Z])[A-Z]{3}(?![A-Za-z])/g)?.find((code) => CURRENCY_CODES.has(code));

/** A currency's own code decides, then a stock index, then a place or a benchmark rate. */
export const currencyInName = (name: string): string | undefined =>
  currencyCodeIn(name) ??
  indexNamed(name)?.currency ??
  PATTERNS.find(({ patterns }) => patterns.some((pattern) => pattern.test(name)))?.currency;
