// A roll before it is stored: what it would change, and what it has to ask first.
import type { Stored } from '../../../db/versioned.ts';
import type { BookBody } from '../../../db/workspace.ts';
import type { Question, RollPreview } from '../../analyses/month-end/preview.ts';
import type { UserFile } from '../../files/disk.ts';
import type { BookSnapshot } from './views.ts';

export const SKIP = 'skip';

export interface GivenFile extends UserFile {
  fileId: string;
  /** The values of choices, for whichever of its questions offer them. */
  answers: readonly string[];
}

export interface Plan {
  book: Stored<BookBody>;
  view: BookSnapshot;
  preview: RollPreview;
}

/** The answer, if there is one. Answered questions stay listed, so that the answer can be changed. */
export function ask({ preview }: Plan, file: GivenFile, text: string, options: Question['choices']): string | null {
  const choices = [...options, { value: SKIP, label: 'Leave the file out' }];
  const answer = choices.find(({ value }) => file.answers.includes(value))?.value ?? null;
  preview.questions.push({ fileId: file.fileId, file: file.name, text, choices, answer });
  return answer;
}
