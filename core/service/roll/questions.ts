// What an update has to ask, and what it has to point out, before anything is stored.
import type { Question } from '../../analyses/month-end/preview.ts';
import { CaveatLog } from '../../caveat.ts';
import type { UserFile } from '../../files/disk.ts';

export const SKIP = 'skip';
export const LEAVE_OUT = { value: SKIP, label: 'Leave the file out' };
export const RESTATE = { value: 'restate', label: 'Restate the month' };

export interface GivenFile extends UserFile {
  fileId: string;
  /** The values of choices, for whichever of its questions offer them. */
  answers: readonly string[];
  /** It came with an earlier update, ahead of its prices. */
  isWaiting?: boolean;
}

export class Dialogue extends CaveatLog {
  readonly questions: Question[] = [];

  /** The answer, if there is one. Answered questions stay listed, so that the answer can be changed. */
  ask(file: GivenFile, text: string, choices: Question['choices'], fallback: string | null = null): string | null {
    const answer = choices.find(({ value }) => file.answers.includes(value))?.value ?? fallback;
    if (!this.questions.some((one) => one.fileId === file.fileId && one.text === text))
      this.questions.push({ fileId: file.fileId, file: file.name, text, choices, answer });
    return answer;
  }

  /** As `ask`, with the choice of leaving the file out. That choice, like no answer, gives null. */
  askOrSkip(file: GivenFile, text: string, choices: Question['choices'], fallback?: string): string | null {
    const answer = this.ask(file, text, [...choices, LEAVE_OUT], fallback);
    return answer === SKIP ? null : answer;
  }
}
