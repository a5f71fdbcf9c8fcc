// What the makers of positions share.
import type { OpenTerms } from '../../../books/build/review.ts';
import type { CommonTerms } from '../../../books/instruments/terms.ts';
import type { Position } from '../../../books/positions.ts';
import type { Currencies } from './currencies.ts';
import type { Dates } from './dates.ts';
import type { Row } from './rows.ts';
import type { HoldingsTable } from './table.ts';

export interface Reading {
  table: HoldingsTable;
  currencies: Currencies;
  dates: Dates;
  couponOf(row: Row): number;
  /** The price of the share with this ticker in the same file, or NaN. */
  spotOf(ticker: string): number;
  /** Notes that something had to be assumed of a row. Rows with one code are reported together. */
  assume(code: Assumption, row: Row): void;
}

/** Each sentence follows the names of the rows concerned. */
export const ASSUMPTIONS = {
  'face-from-price':
    'have a face value that does not agree with their value and price, so it was worked out from those two.',
  'history-in-pence':
    'are marked in pence or cents and give no price, so their price history was taken to be in pence or cents too.',
  'history-in-pounds':
    'are listed in London and give no price, so their price history was taken to be in pounds. If it is in pence they are 100 times too large: write GBp as their currency.',
  'face-at-par': 'give neither a usable face value nor a price, and were taken to be worth par.',
  'maturity-year': 'give only the year of their maturity, and were taken to mature in the middle of it.',
  'maturity-from-duration': 'give a duration but no maturity, and were valued as one payment at that duration.',
  'coupon-from-yield': 'give no coupon, so it was worked out from their yield.',
  'fixed-to-reset':
    'are valued as if repaid in full at their next repricing, so their spread risk beyond it is not counted.',
  revolving: 'are floating-rate loans with no maturity, and were taken to run for a year.',
  'mortgages-amortise': 'are mortgages with no stated repayment, and were taken to repay as annuities.',
  'deposit-category': 'do not say whose deposits they are, and were taken as retail savings.',
  'option-multiplier': 'give no multiplier, and were taken to be on 100 units each.',
  'future-terms': 'are bond futures, and were given the usual duration of their contract’s cheapest bond.',
  'cds-spread': 'give no spread, so it was worked out from their value.',
};
export type Assumption = keyof typeof ASSUMPTIONS;

type WithoutCommon<P> = P extends Position ? Omit<P, keyof CommonTerms> & Partial<CommonTerms> : never;

export interface Made {
  terms: WithoutCommon<Position>;
  /** Its amounts are in its own currency, even where the file's values are in the base currency. */
  inOwnCurrency?: boolean;
  forward?: NonNullable<ReturnType<OpenTerms['forwardValues']['get']>>;
  lacksMargin?: boolean;
  /** Of a bond with no other terms, the duration that its coupon, maturity and yield give. */
  plainDuration?: number;
}

/** A position's own terms, or the reason why the row cannot be one. */
export type Maker = (reading: Reading, row: Row) => Made | string;
