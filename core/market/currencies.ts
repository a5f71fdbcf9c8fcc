// Currencies, the levels that their exchange rates can have, and the way from one to another through declared pairs.
import type { Factor } from './factor.ts';

/**
 * Units per dollar. The bounds lie well outside the daily rates of the Federal Reserve's H.10 since 1971 and the ECB's
 * since 1999, so they catch a rate that is upside down or of another pair, and no market move.
 */
const PER_DOLLAR: Record<string, [low: number, high: number]> = {
  USD: [1, 1],
  EUR: [0.45, 1.8],
  GBP: [0.33, 1.02],
  CHF: [0.45, 5],
  JPY: [50, 450],
  CAD: [0.8, 2.2],
  AUD: [0.55, 2.8],
  NZD: [0.55, 3.2],
  SEK: [3, 18],
  NOK: [3.5, 18],
  DKK: [3.5, 15],
  HKD: [4, 12],
  SGD: [0.9, 3],
  CNY: [1.2, 12],
  INR: [6, 200],
  KRW: [400, 2500],
  TWD: [18, 55],
  THB: [15, 70],
  PLN: [1.5, 8],
  CZK: [10, 55],
  HUF: [100, 700],
  MXN: [2.5, 50],
  ZAR: [0.5, 45],
  BRL: [0.6, 15],
};

/** Codes that are recognised in a name or a header. Any three capitals may be stated. */
export const CURRENCY_CODES: ReadonlySet<string> = new Set([
  ...Object.keys(PER_DOLLAR),
  ...'AED ARS BGN CLP CNH COP CYP EEK EGP HRK IDR ILS ISK LKR LTL LVL MTL MYR NGN PEN PHP ROL RON RUB SAR SIT SKK TRL TRY UAH VEB VND'.split(
    ' ',
  ),
]);

export const currenciesOf = (pair: string): [base: string, quote: string] => [pair.slice(0, 3), pair.slice(3)];
export const invertPair = (pair: string): string => pair.slice(3) + pair.slice(0, 3);

/** "USD per EUR" */
export const describePair = (pair: string): string => currenciesOf(pair).reverse().join(' per ');

/** Whether the pair can stand at `level`. True where its currencies have no bounds. */
export function canBePair(pair: string, level: number): boolean {
  const [base, quote] = currenciesOf(pair).map((code) => PER_DOLLAR[code]);
  return !base || !quote || (level >= quote[0] / base[1] && level <= quote[1] / base[0]);
}

/** Rough units per dollar in recent years, where the middle of a currency's bounds is far from that or there are none. */
const USUAL_PER_DOLLAR: Record<string, number> = {
  GBP: 0.77,
  CHF: 0.9,
  CNY: 7,
  CNH: 7,
  INR: 80,
  MXN: 19,
  ZAR: 17,
  BRL: 5,
  IDR: 15_000,
  VND: 24_000,
  CLP: 900,
  COP: 4000,
  ISK: 135,
  PHP: 55,
  RUB: 80,
  TRY: 30,
  ILS: 3.6,
  MYR: 4.4,
  RON: 4.5,
};

/** An order of magnitude, for telling which of two amounts is the larger or which way a rate is quoted. Never a price. */
export const usualPerDollar = (code: string): number =>
  USUAL_PER_DOLLAR[code] ?? Math.sqrt((PER_DOLLAR[code] ?? [1, 1]).reduce((low, high) => low * high));

/** One exchange rate on the way between two currencies. */
export interface Leg {
  factor: string;
  inverted: boolean;
}

/** Stated pairs come before guessed ones, and then by name, so that the order of the data decides nothing. */
const preferred = (a: Factor, b: Factor): number =>
  Number(!!a.guessed) - Number(!!b.guessed) || (a.name < b.name ? -1 : 1);

/** The legs whose product is `to` per unit of `from`: direct, inverted, or crossed through a third currency. */
export function conversionRoute(factors: readonly Factor[], from: string, to: string): Leg[] | null {
  const pairs = factors.filter(({ pair }) => pair).sort(preferred);
  const leg = (wanted: string): Leg | null => {
    const found = pairs.find(({ pair }) => pair === wanted || pair === invertPair(wanted));
    return found ? { factor: found.name, inverted: found.pair !== wanted } : null;
  };
  const direct = leg(from + to);
  if (direct) return [direct];
  for (const third of new Set(pairs.flatMap(({ pair = '' }) => currenciesOf(pair)))) {
    const first = leg(from + third);
    const second = leg(third + to);
    if (first && second) return [first, second];
  }
  return null;
}
