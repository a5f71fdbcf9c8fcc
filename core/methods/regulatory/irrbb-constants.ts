// The sizes of the interest rate shocks in the banking book, by edition and currency: parallel, short and long, in bp.
import type { ShockSizes } from '../scenarios/irrbb.ts';

type Row = [parallel: number, short: number, long: number];

const SIZES_2016: Record<string, Row> = {
  ARS: [400, 500, 300],
  AUD: [300, 450, 200],
  BRL: [400, 500, 300],
  CAD: [200, 300, 150],
  CHF: [100, 150, 100],
  CNY: [250, 300, 150],
  EUR: [200, 250, 100],
  GBP: [250, 300, 150],
  HKD: [200, 250, 100],
  // As printed, although the standard caps long shocks at 300.
  IDR: [400, 500, 350],
  INR: [400, 500, 300],
  JPY: [100, 100, 100],
  KRW: [300, 400, 200],
  MXN: [400, 500, 300],
  RUB: [400, 500, 300],
  SAR: [200, 300, 150],
  SEK: [200, 300, 150],
  SGD: [150, 200, 100],
  TRY: [400, 500, 300],
  USD: [200, 300, 150],
  ZAR: [400, 500, 300],
};

const SIZES_2024: Record<string, Row> = {
  ...SIZES_2016,
  AUD: [350, 425, 300],
  CAD: [200, 275, 175],
  CHF: [175, 250, 200],
  CNY: [225, 300, 150],
  EUR: [225, 350, 200],
  GBP: [275, 425, 250],
  HKD: [225, 375, 200],
  IDR: [400, 500, 300],
  INR: [325, 475, 225],
  KRW: [225, 350, 225],
  MXN: [400, 500, 200],
  SAR: [275, 375, 250],
  SEK: [275, 425, 200],
  SGD: [175, 250, 225],
  USD: [200, 300, 225],
  ZAR: [325, 500, 300],
};

export const IRRBB_EDITIONS = {
  '2016': { from: '2018-01-01', source: 'BCBS d368, Annex 2', sizes: SIZES_2016 },
  '2024': { from: '2026-01-01', source: 'BCBS d578, SRP31.90', sizes: SIZES_2024 },
};
export type IrrbbEdition = keyof typeof IRRBB_EDITIONS;

/** The currencies that the EU adds to Basel's. Not checked against the Official Journal. */
export const EU_SIZES: Record<string, Row> = {
  BGN: [250, 350, 150],
  CZK: [200, 250, 100],
  DKK: [200, 250, 150],
  HUF: [300, 450, 200],
  PLN: [250, 350, 150],
  RON: [350, 500, 250],
};

/** The standard's caps (SRP98.60), for a currency that no table has. */
export const MAX_SIZES: Row = [400, 500, 300];

export const sizesOf = ([parallel, short, long]: Row): ShockSizes => ({ parallel, short, long });

export const OUTLIER_SHARE = 0.15;

/** Regulation 2024/856 art. 3(7): −150 bp, rising by 3 bp a year to zero. A decimal. */
export const euFloor = (years: number): number => Math.min(0, -0.015 + 0.0003 * years);

/** The weight of a currency's gain against the others' losses. */
export const GAIN_WEIGHTS = { basel: 0, eu: 0.5 };
/** The krone is the one currency in a narrow band of ERM II. */
export const NARROW_BAND = { currency: 'DKK', against: 'EUR', weight: 0.8 };
