// What a pricer is given, and what it gives back. Amounts are in the position's own currency, and times are in years.
import type { EuropeanOption } from '../../numerics/kernels/black-scholes.ts';
import type { DiscountCurve } from '../fixed-income/curve.ts';
import type { compileFormula } from '../formula.ts';
import type { MarketView, MoveReader, Term } from '../market-view.ts';
import type { Note } from '../pricing-notes.ts';

/** Which of the book's curves a position is valued on. */
export interface CurveChoice {
  /** By default, the first in the currency. */
  curve?: string;
  currency?: string;
  /** It takes a curve of real yields, if there is one. */
  real?: boolean;
}

export interface CurveNeed extends CurveChoice {
  /** It can be valued without the curve. */
  optional?: boolean;
  /** The latest time that it discounts. */
  horizon(asOf: string | null): number;
}

export interface Curves {
  /** Undefined where the book has no such curve. */
  find(choice: CurveChoice): DiscountCurve | undefined;
  /** Refuses where the book has no such curve. */
  get(choice: CurveChoice): DiscountCurve;
  isReal(choice: CurveChoice): boolean;
}

export interface PricingContext {
  market: MarketView;
  curves: Curves;
  /** The book's. */
  currency: string | undefined;
  /** Present where the book has a formula. */
  compileFormula?: typeof compileFormula;
}

/** Payments that no scenario changes, so that only their discounting moves. */
export interface FixedFlows {
  years: number[];
  /** At the position's spread. */
  presentValues: number[];
  /** The spread discounts each for this much longer than the curve does, as it does a floating coupon. */
  lag?: number;
}

/** The rate that a borrower's choices follow: the curve's mean forward rate between two times. */
export interface Driver {
  from: number;
  to: number;
  /** The borrower's own spread counts too. */
  withSpread: boolean;
}

/** Payments that change with interest rates, because the borrower may repay early. */
export interface ContingentFlows {
  years: number[];
  driver: Driver;
  /** Of what is expected to be paid once the driver has risen by `rise`, at today's curve and spread. */
  presentValues(rise: number): number[];
}

/** The part of a position that one of the book's curves values. */
export interface OnCurve {
  curve: DiscountCurve;
  spreadFactor?: string;
  fixed?: FixedFlows[];
  contingent?: ContingentFlows;
  /** The profit, from the log discount factors at the curve's nodes and the spread's rise as a decimal. */
  reprice?(logDiscounts: Float64Array, spreadRise: number): number;
}

/** A value in one currency, and how it moves. Its profit is the sum of whichever parts it has. */
export interface Leg {
  /** Today's market value, which is what an exchange rate acts on. Sensitivities and formulas have none. */
  value?: number;
  /** Profits that are linear in one factor, and so can be netted across positions. */
  terms?: Term[];
  /** Any other profit that is valued by itself. */
  nonlinear?: MoveReader;
  onCurve?: OnCurve;
  /** It is priced with the book's other European options, which also gives its value. */
  option?: EuropeanOption;
  /** The most that it can lose apart from `terms`. Absent, whatever is not linear has no bound. */
  maxLoss?: number;
}

/** Positive where the book receives it. */
export interface Payment {
  years: number;
  interest: number;
  principal: number;
  /** Where it is not the position's own. */
  currency?: string;
}

/** Figures that take time to work out, and that only a valuation needs. */
export interface Measures {
  yield?: number;
  /** Modified, at its yield. */
  duration?: number;
  averageLife?: number;
  impliedVolatility?: number;
}

export interface Pricing extends Leg {
  /** Further legs, in other currencies. */
  legs?: (Leg & { currency: string })[];
  /** The amount of its underlying that it stands for. Null where it has no one underlying. */
  exposure: number | null;
  accrued?: number;
  /** Continuous, over its curve. */
  spread?: number;
  measures?(): Measures;
  /** Its expected interest and principal, in order of time. */
  payments(): Payment[];
  /** What a reader should know of how it was valued. */
  notes?: Note[];
  /** In sentences: what was assumed or fitted because its terms did not say. */
  assumptions?(): string[];
}

export const noPayments = (): Payment[] => [];

/** A position that no factor moves, such as one that has matured. */
export const unmoving = (value: number, note?: Note): Pricing => ({
  value,
  exposure: value,
  payments: noPayments,
  notes: note && [note],
});

export interface AgeingContext {
  before: PricingContext;
  after: PricingContext;
  /** The time between the two markets. */
  years: number;
  /** A response on the earlier market, such as a relative change, to the move from that market to the later one. */
  change(term: Term): number;
}

/** Cash that a position pays the book as time passes. */
type Receipt = Omit<Payment, 'years'>;

export interface Aged<Terms> {
  /** Null once it has matured or expired. */
  position: Terms | null;
  receipts?: Receipt[];
}

/** Whether something due at `time` has been paid once `years` have passed. The margin is for rounding. */
export const isDue = (time: number, years: number): boolean => time <= years + 1e-9;

export const paidWithin = (payments: readonly Payment[], years: number): Payment[] =>
  payments.filter((payment) => isDue(payment.years, years));

/** The mean time to the repayment of principal. */
export function averageLifeOf(payments: readonly Payment[]): number | undefined {
  const total = payments.reduce((sum, { principal }) => sum + principal, 0);
  return total ? payments.reduce((sum, { principal, years }) => sum + principal * years, 0) / total : undefined;
}
