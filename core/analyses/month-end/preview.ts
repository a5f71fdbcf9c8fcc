// What a month-end update would change, and what it has to ask first.
import type { Caveat } from '../../caveat.ts';
import type { Changes } from '../../market/data/append.ts';
import type { Trade } from './record.ts';

export interface PriceChange extends Changes {
  file: string;
  dataSet: string;
  isNew: boolean;
  /** Its last date. */
  before: string | null;
  after: string | null;
}

export interface Question {
  fileId: string;
  file: string;
  text: string;
  /** Such as `skip`, `holdings`, `new`, `restate`, `data:NAME`, `book:NAME` or `proxy:FACTOR`. */
  choices: { value: string; label: string }[];
  /** Null until it is answered. Some questions have a default. */
  answer: string | null;
}

export interface HoldingsPreview {
  files: string[];
  positions: number;
  trades: Trade[];
  /** The shares with no history of their own. */
  unpriced: { name: string; value: number; proxy: string }[];
  /** Typed positions, which the file does not list and the book keeps. */
  kept: string[];
}

export interface BookPreview {
  bookId: number;
  name: string;
  isGroup: boolean;
  asOf: { before: string | null; after: string | null };
  /** The valuation dates that will be measured, oldest first. */
  months: { asOf: string | null; holdingsOn: string | null; isRestatement: boolean }[];
  /** Of the latest holdings that are taken. Null if none are. */
  holdings: HoldingsPreview | null;
  /** Holdings that will be kept until their prices arrive. */
  waiting: { file: string; asOf: string | null }[];
}

/** A setting that held for last month only. Its analysis is not run until it is given again. */
export interface ExpiredInput {
  /** `KIND.SETTING` */
  key: string;
  label: string;
  analysis: string;
  isPercent: boolean;
  last: number;
  given: number | null;
}

/** `asOf` and `holdings` are those of the first book. */
export interface RollPreview extends Pick<BookPreview, 'asOf' | 'holdings'> {
  prices: PriceChange[];
  books: BookPreview[];
  questions: Question[];
  inputs: ExpiredInput[];
  warnings: string[];
  caveats: Caveat[];
  /** Whether the files bring anything that the workspace lacks. */
  isNew: boolean;
}

export interface UndoPreview {
  name: string;
  savedAt: string;
  books: string[];
  data: string[];
  runs: number;
  /** The books and data sets that were edited after the update. Undoing it takes those edits back too. */
  editedSince: string[];
  /** Why it cannot be undone, if it cannot. */
  refusal: string | null;
}
