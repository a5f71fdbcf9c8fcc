// Listed futures, from the exchanges' contract specifications (CME, Eurex and ICE).
import { mentions } from './words.ts';

export interface Contract {
  /** What it is on. A bond future is on its cheapest deliverable bond, and a rate future on a deposit. */
  on: 'equity' | 'commodity' | 'bond' | 'rate' | 'currency';
  /** Money per point of its price. */
  multiplier?: number;
  /** The usual remaining life of the cheapest bond, or the length of the deposit, in years. */
  years?: number;
  currency?: string;
}

type Entry = [roots: string, words: string, contract: Contract];

const bond = (currency: string, years: number, multiplier = 1000): Contract => ({
  on: 'bond',
  currency,
  years,
  multiplier,
});
const rate = (currency: string, years: number, multiplier: number): Contract => ({
  on: 'rate',
  currency,
  years,
  multiplier,
});
const equity = (currency: string, multiplier: number): Contract => ({ on: 'equity', currency, multiplier });
const commodity = (multiplier: number): Contract => ({ on: 'commodity', currency: 'USD', multiplier });

// Where yields are below a contract's notional coupon, the cheapest bond is at the short end of its basket.
const CONTRACTS: Entry[] = [
  ['TN UXY', '10 ?y(ea)?r? ultra|ultra (10|ten)\\w*', bond('USD', 9.5)],
  ['UB WN', 'ultra (t |long |treasury )?bond', bond('USD', 25.5)],
  ['ZB US', '(us )?long bond|(us|t|treasury) bond', bond('USD', 16.5)],
  ['ZN TY', '10 ?y(ea)?r? (us |t |treasury )*note', bond('USD', 6.8)],
  ['ZF FV', '5 ?y(ea)?r? (us |t |treasury )*note', bond('USD', 4.3)],
  ['ZT TU', '2 ?y(ea)?r? (us |t |treasury )*note', bond('USD', 1.9, 2000)],
  ['FGBX', 'buxl', bond('EUR', 25)],
  ['FGBL RX', 'bund', bond('EUR', 8.8)],
  ['FGBM OE', 'bobl', bond('EUR', 4.7)],
  ['FGBS DU', 'schatz', bond('EUR', 1.9)],
  ['FOAT FBTP', 'oat|btp', bond('EUR', 9)],
  ['', 'gilt', bond('GBP', 9.5)],
  ['JGB JB', 'jgb|jpn 10y', bond('JPY', 7, 1_000_000)],
  ['CGB', 'can 10yr', bond('CAD', 8.5)],
  ['ZQ FF', 'fed funds?', rate('USD', 1 / 12, 4167)],
  ['SR3 SFR', 'sofr|eurodollar', rate('USD', 0.25, 2500)],
  ['FEU3 ER', 'euribor', rate('EUR', 0.25, 2500)],
  ['SO3 SFI', 'sonia', rate('GBP', 0.25, 2500)],
  ['MES', 'micro e ?mini s&p', equity('USD', 5)],
  ['MNQ', 'micro e ?mini nasdaq', equity('USD', 2)],
  ['ES', 's&p ?500 e ?mini|e ?mini s&p( ?500)?', equity('USD', 50)],
  ['NQ', 'nasdaq 100 e ?mini|e ?mini nasdaq', equity('USD', 20)],
  ['RTY', 'russell 2000', equity('USD', 50)],
  ['YM', 'mini dow|djia mini', equity('USD', 5)],
  ['FESX VG', 'euro stoxx 50', equity('EUR', 10)],
  ['FXXP SXO', 'stoxx (europe )?600', equity('EUR', 50)],
  ['FDAX GX', '^dax', equity('EUR', 25)],
  ['', 'ftse 100', equity('GBP', 10)],
  ['CL', 'wti|crude|brent', commodity(1000)],
  ['GC', 'gold', commodity(100)],
  ['SI', 'silver', commodity(5000)],
  ['HG', 'copper', commodity(25_000)],
  ['NG', 'natural gas', commodity(10_000)],
  [
    'ZC ZW ZS',
    'corn|wheat|soybeans?|sugar|coffee|cotton|cattle|hogs|gasoline|heating oil|platinum',
    { on: 'commodity' },
  ],
  ['6E 6B 6J 6A 6C 6S', 'fx|currency|curr', { on: 'currency' }],
  ['VX', 'vix|vstoxx', { on: 'commodity', multiplier: 1000 }],
  ['', 'bonds?|notes?|treasury', { on: 'bond' }],
];

const BY_ROOT = new Map(CONTRACTS.flatMap(([roots, , contract]) => roots.split(' ').map((root) => [root, contract])));
const byWords = mentions(CONTRACTS.map(([, words, contract]) => [contract, words] as const));

/** `ES` of `ESZ5`, `/ESZ25` or `ESZ5 Index`: the symbol without its month's letter and its year. */
export const rootOfFuture = (symbol: string): string | undefined =>
  /^\/?([A-Z\d]{1,4}?) ?[FGHJKMNQUVXZ]\d{1,2}(?: (?:Index|Comdty|Curncy))?$/.exec(symbol)?.[1];

/** The description decides before the symbol, since exchanges reuse each other's roots. */
export const contractOf = (symbol: string, description: string): Contract | undefined =>
  byWords(description) ?? (symbol ? BY_ROOT.get(rootOfFuture(symbol) ?? symbol) : undefined);
