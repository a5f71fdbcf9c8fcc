import { located } from '../errors.ts';
import { execute, type Outcome, type Runtime, type Subject } from './execute.ts';
import type { Study } from './study.ts';

export interface StudyResults {
  /** By analysis id, in the study's order. */
  outcomes: [id: string, outcome: Outcome][];
  warnings: string[];
}

export async function runStudy(
  { study, subject, warnings }: { study: Study; subject: Subject; warnings: string[] },
  runtimeFor?: (id: string, index: number) => Runtime,
): Promise<StudyResults> {
  const outcomes: StudyResults['outcomes'] = [];
  for (const [index, { id, ...request }] of study.analyses.entries()) {
    try {
      outcomes.push([id, await execute(subject, request, runtimeFor?.(id, index))]);
    } catch (error) {
      throw located(error, `analysis "${id}"`);
    }
  }
  // A warning that every analysis shares is about the study, and is said once.
  const shared = (text: string): boolean => outcomes.every(([, outcome]) => outcome.warnings.includes(text));
  const own = outcomes.flatMap(([id, outcome]) =>
    outcome.warnings.map((text) => (shared(text) ? text : `${id}: ${text}`)),
  );
  return { outcomes, warnings: [...new Set([...warnings, ...own])] };
}
