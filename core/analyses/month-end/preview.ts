// What a month-end update would change, and what it has to ask first.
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
  /** `skip`, `holdings`, `new`, `data:NAME` or `proxy:FACTOR`. */
  choices: { value: string; label: string }[];
  answer: string | null;
}

export interface RollPreview {
  asOf: { before: string | null; after: string | null };
  prices: PriceChange[];
  /** Null without a file of holdings. `unpriced` are the shares with no history of their own. */
  holdings: {
    files: string[];
    positions: number;
    trades: Trade[];
    unpriced: { name: string; value: number; proxy: string }[];
  } | null;
  questions: Question[];
  warnings: string[];
  /** Whether the files bring anything that the workspace lacks. */
  isNew: boolean;
}
