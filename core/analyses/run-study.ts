import { type Caveat, caveatsOf, rankCaveats } from '../caveat.ts';
import { located } from '../errors.ts';
import { execute, type Outcome, type Runtime, type Subject } from './execute.ts';
import type { Study } from './study.ts';

export interface StudyResults {
  /** By analysis id, in the study's order. */
  outcomes: [id: string, outcome: Outcome][];
  warnings: string[];
}

/** A warning that every analysis shares is about the study, and is said once. Any other names those that gave it. */
export function distinctWarnings(outcomes: StudyResults['outcomes']): string[] {
  const said = outcomes.flatMap(([id, { warnings }]) => warnings.map((text) => ({ id, text })));
  return [...Map.groupBy(said, ({ text }) => text)].map(([text, by]) =>
    by.length === outcomes.length ? text : `${by.map(({ id }) => id).join(', ')}: ${text}`,
  );
}

/** Every caveat of a study, once each, the most serious first. `own` are those raised while its files were read. */
export function distinctCaveats(own: Parameters<typeof caveatsOf>[0], outcomes: StudyResults['outcomes']): Caveat[] {
  const all = [...outcomes.flatMap(([, outcome]) => caveatsOf(outcome)), ...caveatsOf(own)];
  return rankCaveats([...Map.groupBy(all, ({ message }) => message).values()].map(([first]) => first));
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
  return { outcomes, warnings: [...new Set([...warnings, ...distinctWarnings(outcomes)])] };
}
