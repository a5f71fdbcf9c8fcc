// What a roll keeps: where the book stood before and after, and why each figure moved.
import type { Limit } from '../../books/book.ts';
import type { Headline } from '../risk/headline.ts';

export interface Revision {
  id: number;
  revision: number;
}

/** A book on one valuation date. Null is "could not be measured". */
export interface MonthFigures {
  asOf: string | null;
  book: Revision;
  /** Every data set in the book's reach. */
  data: Revision[];
  currency: string | null;
  value: number | null;
  headline: Headline;
  /** The word for one period of the history. */
  period: string;
  var: number | null;
  es: number | null;
  limits: Limit[];
  /** Worst first. */
  scenarios: { name: string; loss: number; coverage: number | null }[];
  runIds: number[];
}

/** Names with their amounts, largest in size first. */
export type Drivers = [name: string, amount: number][];

/** `before + byMethod + byPositions + byMarket = after` */
export interface Change {
  name: string;
  /** A result's field, such as `var`; `value`; or `loss` for a scenario. */
  measure: string;
  /** The book's value, its chosen VaR model, a library scenario, or another run. */
  source: 'book' | 'headline' | 'library' | 'run';
  before: number;
  after: number;
  byMethod: number;
  byPositions: number;
  byMarket: number;
  /** What did most in each step. Those of VaR are contributions to ES, since VaR has no stable ones. */
  drivers: { positions: Drivers; market: Drivers; marketBy: 'factor' | 'position' };
}

export interface Trade {
  name: string;
  kind: 'bought' | 'sold' | 'changed';
  /** Value, notional, DV01, quantity or delta, as the position's type has it. */
  before: number | null;
  after: number | null;
}

export interface RollRecord {
  name: string;
  files: string[];
  /** Null where the book could not be valued before. */
  before: MonthFigures | null;
  after: MonthFigures;
  /** Of every figure, moved or not. */
  changes: Change[];
  trades: Record<Trade['kind'], number>;
  warnings: string[];
}
