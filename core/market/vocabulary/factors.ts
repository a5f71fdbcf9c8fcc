// The words and codes by which `identify/guess.ts` knows a factor. The first pattern that matches decides.
import type { FactorKind } from '../kinds.ts';

export const COMMODITY =
  /\b(wti|brent|crude|oil|gold|silver|copper|platinum|palladium|natural gas|henry hub|wheat|corn|soybeans?|commodit(y|ies))\b|^dcoil|^(cl|gc|si|hg|ng|bz)=f$/i;

export const KIND_WORDS: [FactorKind, RegExp][] = [
  ['volatility', /\bvix|vstoxx|\bv(dax|xn|xo|2x)\b|\b(ovx|gvz)\b|volatilit|\b(implied )?vols?\b/i],
  ['spread', /spread|\b(oas|cds|cdx|itraxx|asw)\b|^(baa|aaa)(10y|ff)|^baml[a-z]\d|\bcredit\b(?! suisse)/i],
  ['macro', /\b(gdp|cpi|hicp|pce|unrate)\b|unemploy|inflation|growth|disposable|industrial production/i],
  ['property', /house price|real estate|\bproperty\b|\b(hpi|cre)\b|case.shiller/i],
  ['fx', /exchange rate|\b(fx|dxy)\b|^dtwex|dollar index/i],
  [
    'rate',
    /yield|\brates?\b|libor|\b(sofr|euribor|sonia|estr|eonia|ois|rfr|bund|gilts?|jgb|treasur(y|ies)|t-?bills?)\b|fed ?funds|^(dgs|dtb|dfii|dbaa|daaa|gdbr|usgg|gukg|ust) ?\d/i,
  ],
  ['commodity', COMMODITY],
];

/** Moody's Baa is BBB. */
export const RATINGS: [rating: string, RegExp][] = [
  ['BBB', /\b(bbb|baa)(?![a-z])/i],
  ['AAA', /\baaa(?![a-z])/i],
  ['CCC', /\b(ccc|caa)(?![a-z])/i],
  ['AA', /\bAA\b/],
  ['BB', /\bBB\b|\bHY\b|[Hh]igh.[Yy]ield/],
  ['A', /\bA\b/],
  ['B', /\bB\b/],
];

const COUNTRIES: [name: string, fred: string, currency: string][] = [
  ['united states', 'US', 'USD'],
  ['euro', 'EU', 'EUR'],
  ['united kingdom', 'UK', 'GBP'],
  ['japan', 'JP', 'JPY'],
  ['switzerland', 'SZ', 'CHF'],
  ['canada', 'CA', 'CAD'],
  ['australia', 'AL', 'AUD'],
  ['new zealand', 'NZ', 'NZD'],
  ['sweden', 'SD', 'SEK'],
  ['norway', 'NO', 'NOK'],
  ['denmark', 'DN', 'DKK'],
  ['hong kong', 'HK', 'HKD'],
  ['singapore', 'SI', 'SGD'],
  ['china', 'CH', 'CNY'],
  ['india', 'IN', 'INR'],
  ['south korea', 'KO', 'KRW'],
  ['taiwan', 'TA', 'TWD'],
  ['thailand', 'TH', 'THB'],
  ['malaysia', 'MA', 'MYR'],
  ['mexico', 'MX', 'MXN'],
  ['brazil', 'BZ', 'BRL'],
  ['south africa', 'SF', 'ZAR'],
  ['sri lanka', 'SL', 'LKR'],
];

/** By a country's name in lower case, and by its two letters in FRED's exchange-rate codes. */
export const COUNTRY_CURRENCIES = {
  names: new Map(COUNTRIES.map(([name, , currency]) => [name, currency])),
  fred: Object.fromEntries(COUNTRIES.map(([, code, currency]) => [code, currency])),
};
