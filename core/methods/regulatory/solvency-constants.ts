// The market risk module of the Solvency II standard formula, by edition. Shocks and rates are decimals.
import type { ConstantStatus } from './breakdown.ts';

/** A rate r becomes r × (1 + up) + upShift, or r × (1 − down) − downShift, but no less than `floor`. */
export interface InterestShock {
  years: number;
  up: number;
  down: number;
  upShift?: number;
  downShift?: number;
  floor?: number;
}

export interface SolvencyEdition {
  from: string;
  source: string;
  /** By ascending maturity: linear between, and flat outside. */
  interest: InterestShock[];
  /** The least rise. */
  minRise: number;
  negativeRatesFall: boolean;
  /** The symmetric adjustment is held within this, either way. */
  corridor: number;
  /** Of interest with spread, where the fall in rates sets the charge. */
  spreadCorrelation: number;
  standing: ConstantStatus;
}

// In percent, for 1 to 20 years.
const UP_2015 = [70, 70, 64, 59, 55, 52, 49, 47, 44, 42, 39, 37, 35, 34, 33, 31, 30, 29, 27, 26];
const DOWN_2015 = [75, 65, 56, 50, 46, 42, 39, 36, 33, 31, 30, 29, 28, 28, 27, 28, 28, 28, 29, 29];

// EIOPA's calibration in its opinion on the 2020 review. It agrees with the regulation at 10 years, the one maturity
// that could be checked. Relative shocks are in percent, and shifts in bp.
const UP_2027 = [61, 53, 49, 46, 45, 41, 37, 34, 32, 30, 30, 30, 30, 29, 28, 28, 27, 26, 26, 25];
const DOWN_2027 = [58, 51, 44, 40, 40, 38, 37, 38, 39, 40, 41, 42, 43, 44, 45, 47, 48, 49, 49, 50];
const RISE_2027 = [214, 186, 172, 161, 158, 144, 130, 119, 112, 105, 105, 105, 105, 102, 98, 98, 95, 91, 91, 88];
const FALL_2027 = [116, 99, 83, 74, 71, 67, 63, 62, 61, 61, 60, 60, 59, 58, 57, 56, 55, 54, 52, 50];
// Beyond 20 years the table is not linear. One secondary source gives, in bp, the rise and the fall of a 3% rate.
const LONG_2027 = [
  [30, 129, 200],
  [40, 136, 201],
  [50, 136, 213],
];
const SHORT_FLOOR = -0.0125;
const LONG_FLOOR = -0.00893;

export const SOLVENCY_EDITIONS: Record<'2015' | '2027', SolvencyEdition> = {
  '2015': {
    from: '2016-01-01',
    source: 'Regulation (EU) 2015/35',
    interest: [
      ...UP_2015.map((up, k) => ({ years: k + 1, up: up / 100, down: DOWN_2015[k] / 100 })),
      { years: 90, up: 0.2, down: 0.2 },
    ],
    minRise: 0.01,
    negativeRatesFall: false,
    corridor: 0.1,
    spreadCorrelation: 0.5,
    standing: 'confirmed',
  },
  '2027': {
    from: '2027-01-30',
    source: 'Regulation (EU) 2015/35, as amended by 2026/269',
    interest: [
      ...UP_2027.map((up, k) => ({
        years: k + 1,
        up: up / 100,
        down: DOWN_2027[k] / 100,
        upShift: RISE_2027[k] / 1e4,
        downShift: FALL_2027[k] / 1e4,
        floor: SHORT_FLOOR + ((LONG_FLOOR - SHORT_FLOOR) * Math.max(0, k + 1 - 7)) / 13,
      })),
      ...LONG_2027.map(([years, rise, fall]) => {
        // The relative shocks run on to 20% at 90 years, and the shifts make up the rest of a 3% rate's move.
        const up = 0.25 - (0.05 * (years - 20)) / 70;
        const down = 0.5 - (0.3 * (years - 20)) / 70;
        return {
          years,
          up,
          down,
          upShift: rise / 1e4 - 0.03 * up,
          downShift: fall / 1e4 - 0.03 * down,
          floor: LONG_FLOOR,
        };
      }),
      { years: 90, up: 0.2, down: 0.2, floor: LONG_FLOOR },
    ],
    minRise: 0,
    negativeRatesFall: true,
    corridor: 0.13,
    spreadCorrelation: 0.25,
    standing: 'unconfirmed',
  },
};

/** Art. 169, before the symmetric adjustment, which strategic holdings do not take. */
export const EQUITY = { type1: 0.39, type2: 0.49, strategic: 0.22, correlation: 0.75 };
/** Art. 174. */
export const PROPERTY = 0.25;
/** Art. 188, and for currencies pegged to the euro Regulation 2015/2017. A pair's codes are in alphabetical order. */
export const CURRENCY = {
  shock: 0.25,
  pegs: { 'DKK EUR': 0.0039, 'BGN EUR': 0.0181, 'EUR XOF': 0.0218, 'EUR XAF': 0.0196, 'EUR KMF': 0.02 } as Record<
    string,
    number
  >,
};

export type CreditStep = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 'unrated';

type Bands = [a: number, b: number][];
// prettier-ignore
const LOWEST: Bands = [[0, 7.5], [37.5, 4.2], [58.5, 0.5], [61, 0.5], [63.5, 0.5]];

/** Art. 176, in percent, for durations from 0, 5, 10, 15 and 20 years: a, and b for each further year. */
// prettier-ignore
export const SPREAD_BANDS: Record<CreditStep, Bands> = {
  0: [[0, 0.9], [4.5, 0.5], [7, 0.5], [9.5, 0.5], [12, 0.5]],
  1: [[0, 1.1], [5.5, 0.6], [8.5, 0.5], [11, 0.5], [13.5, 0.5]],
  2: [[0, 1.4], [7, 0.7], [10.5, 0.5], [13, 0.5], [15.5, 0.5]],
  3: [[0, 2.5], [12.5, 1.5], [20, 1], [25, 1], [30, 0.5]],
  4: [[0, 4.5], [22.5, 2.5], [35, 1.8], [44, 0.5], [46.6, 0.5]],
  5: LOWEST,
  6: LOWEST,
  unrated: [[0, 3], [15, 1.7], [23.5, 1.2], [29.5, 1.2], [35.5, 0.5]],
};

/** Art. 179: the rise in a credit derivative's spread, as a decimal, and the share by which it falls. */
export const CREDIT_DERIVATIVES = {
  rises: { 0: 0.013, 1: 0.015, 2: 0.026, 3: 0.045, 4: 0.084, 5: 0.162, 6: 0.162, unrated: 0.05 } as Record<
    CreditStep,
    number
  >,
  fall: 0.75,
};

/** The states of the European Economic Area, by ISO 3166 code. */
export const EEA_STATES =
  'AT BE BG HR CY CZ DK EE FI FR DE GR HU IS IE IT LV LI LT LU MT NL NO PL PT RO SK SI ES SE'.split(' ');

/** Their currencies, but for Liechtenstein's, which is mainly Switzerland's. */
export const EEA_CURRENCIES = ['EUR', 'BGN', 'CZK', 'DKK', 'HUF', 'ISK', 'NOK', 'PLN', 'RON', 'SEK'];
