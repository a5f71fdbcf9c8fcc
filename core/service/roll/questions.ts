// A roll before it is stored: what it would change, and what it has to ask first.
import type { Stored } from '../../../db/versioned.ts';
import type { BookBody } from '../../../db/workspace.ts';
import type { Trade } from '../../analyses/month-end/record.ts';
import type { UserFile } from '../../files/disk.ts';
import type { PriceChange } from './prices.ts';
import type { View } from './views.ts';

export const SKIP = 'skip';

export interface GivenFile extends UserFile {
  fileId: string;
  /** The values of choices, for whichever of its questions offer them. */
  answers: readonly string[];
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

export interface Plan {
  book: Stored<BookBody>;
  view: View;
  preview: RollPreview;
}

/** The answer, if there is one. Answered questions stay listed, so that the answer can be changed. */
export function ask({ preview }: Plan, file: GivenFile, text: string, options: Question['choices']): string | null {
  const choices = [...options, { value: SKIP, label: 'Leave the file out' }];
  const answer = choices.find(({ value }) => file.answers.includes(value))?.value ?? null;
  preview.questions.push({ fileId: file.fileId, file: file.name, text, choices, answer });
  return answer;
}
