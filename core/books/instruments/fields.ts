// How a position's terms are labelled and typed, in the editor and wherever they are shown.
import { dayCountSchema } from '../fixed-income/schedule.ts';
import type { CommonTerms } from './terms.ts';

/** `when` is a date or a number of years. `record` is written as `key = value; key = value`. */
export type Input =
  | 'text'
  | 'amount'
  | 'number'
  | 'percent'
  | 'when'
  | 'yes-no'
  | 'factor'
  | 'curve'
  | 'formula'
  | 'by-factor'
  | 'flows'
  | 'calls'
  | 'margin'
  | 'money'
  | 'record';

export interface Field {
  /** Fields of different types that have the same label share a column. */
  label: string;
  /** A map gives the choices, by their labels. */
  input: Input | Record<string, string>;
  hint: string;
  /** Its column is hidden until a position uses it, or the user asks for all of them. */
  rare?: boolean;
}

/** One for each term that is the type's own. */
export type Fields<Terms> = Record<Exclude<keyof Terms, keyof CommonTerms | 'type'>, Field>;

export const field = (label: string, input: Field['input'], hint: string): Field => ({ label, input, hint });
export const rareField = (label: string, input: Field['input'], hint: string): Field => ({
  label,
  input,
  hint,
  rare: true,
});

export const FACTOR = field('Factor', 'factor', 'The series on Market data that it moves with.');
export const MATURITY = field('Maturity', 'when', 'A date such as 2035-05-15, or years from today.');
export const CURVE = field('Curve', 'curve', 'One of the book’s curves; the first in its currency if empty.');
export const VOLATILITY_FACTOR = field('Volatility factor', 'factor', 'The series that moves its volatility.');

export const COUPON_FIELDS = {
  notional: field('Notional', 'amount', 'Face value, or the balance outstanding; negative for a short or a liability.'),
  maturity: MATURITY,
  frequency: field('Coupons a year', 'number', '1, 2, 4 or 12; 2 if empty.'),
  dayCount: field(
    'Day count',
    Object.fromEntries(dayCountSchema.options.map((name) => [name, name])),
    'For accrued interest, where the maturity is a date.',
  ),
};

/** The terms that any position may have, apart from its name, group, tags, proxy and currency. */
export const COMMON_FIELDS = {
  id: rareField('ID', 'text', 'An identifier that outlasts a change of name, such as an ISIN.'),
  volume: rareField('Daily volume', 'amount', 'Units traded in the market in a day.'),
  kept: rareField(
    'Kept',
    'yes-no',
    'Yes if it is not in the custodian’s file, and a month-end update should leave it in the book.',
  ),
  segment: rareField('Segment', 'text', 'In a bank: the loan segment whose loss model applies to it.'),
  riskWeight: rareField('Risk weight', 'percent', 'In a bank: its weight in risk-weighted assets.'),
  accounting: rareField(
    'Accounting',
    { 'Amortised cost': 'amortised-cost', 'Fair value, OCI': 'fair-value-oci', 'Fair value': 'fair-value' },
    'In a bank: whether a change in its value reaches capital or income. Amortised cost if empty.',
  ),
  pd: rareField('PD', 'percent', 'In a bank: the probability of default within a year.'),
  lgd: rareField('LGD', 'percent', 'In a bank: the share of the balance that is lost in a default.'),
} satisfies Partial<Record<keyof CommonTerms, Field>>;
