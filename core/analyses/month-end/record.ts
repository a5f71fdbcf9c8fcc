// What a month-end update keeps: where the book stood before and after, and why each figure moved.
import type { Limit } from '../../books/book.ts';
import type { LimitUse } from '../../books/limits.ts';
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
  /** The date of the holdings behind the figures, which is earlier where only prices came. Absent in format 2. */
  holdingsOn?: string | null;
  /** The other figures that the book's analyses declare, such as a capital requirement. Absent in format 2. */
  tracked?: TrackedFigure[];
  /** Each limit against its own measure. Absent in format 2, so read them with `limitUsesOf`. */
  limitUses?: LimitUse[];
}

export interface TrackedFigure {
  name: string;
  value: number;
  unit?: Unit;
}

/** A figure is an amount in the book's currency unless it has one of these. */
export type Unit = 'share';

/** Names with their amounts, largest in size first. */
export type Drivers = [name: string, amount: number][];

/** `before + byMethod + byPositions + byMarket = after` */
export interface Change {
  name: string;
  /** A result's field, such as `var`; `value`; or `loss` for a scenario. */
  measure: string;
  unit?: Unit;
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
  /** Its quantity or notional, or else its value or sensitivity. */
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
  /** The SHA-256 of each holdings file, by which one that is dropped again is recognised. */
  holdingsFiles?: string[];
  /** Holdings with no date, shown on the old prices until their own arrive. `after` is then no month of the history. */
  interim?: true;
  /** Dates that had only prices, and that this month replaces in the history. */
  replaces?: string[];
  closed?: Closing;
  /** The record of the closed version of this month, which stays. */
  restates?: number;
}

export interface Closing {
  at: string;
  by: string;
  /** The title of the pack that closed the month, if one did. */
  pack?: string;
}

/** An item that an update changed. It is new where `before` is null. */
export interface Revised {
  id: number;
  before: number | null;
  after: number;
}

/** Everything that one update stored, so that it can be undone. */
export interface UpdateRecord {
  name: string;
  files: string[];
  books: Revised[];
  data: Revised[];
  runIds: number[];
  rollIds: number[];
}

/** A holdings file that is ahead of the prices. It is kept as it came, and read again when they arrive. */
export interface WaitingHoldings {
  name: string;
  /** Of its bytes, which are stored as a blob. */
  hash: string;
  /** Null: it belongs to the next prices, whatever their date. */
  asOf: string | null;
  answers: string[];
  /** The book shows it on the old prices meanwhile. */
  isShown?: true;
}

/** Where a book stands between month ends. Only an update changes this. */
export interface DatedState {
  /** The date of the last holdings file. Since then the positions have followed their prices. */
  holdingsOn: string | null;
  waiting?: WaitingHoldings[];
}

/** A closed month whose figures were changed afterwards. */
export interface Restatement {
  asOf: string | null;
  currency: string | null;
  closedAt: string;
  was: Pick<MonthFigures, 'value' | 'var'>;
  now: Pick<MonthFigures, 'value' | 'var'>;
}

/** How a book's holdings, prices and closed months stand to each other. */
export interface MonthStatus {
  asOf: string | null;
  holdingsOn: string | null;
  /** The last date of its prices, where that is after the valuation date. */
  laterPrices: string | null;
  waiting: Pick<WaitingHoldings, 'name' | 'asOf' | 'isShown'>[];
  closed: Closing | null;
  /** The book has been changed since its month was recorded. */
  isEdited: boolean;
}
