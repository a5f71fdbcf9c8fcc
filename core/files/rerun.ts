import { execute, type Outcome, type Runtime, type Subject } from '../analyses/execute.ts';
import { describeFailure, toFailure } from '../errors.ts';
import { differences } from './differences.ts';

/** Relative. Maths libraries differ in their last digits between machines, and iteration can magnify that. */
export const TOLERANCE = 1e-9;
const MOST_NAMED = 5;

export interface Verification {
  title: string;
  /** What was checked, as a sentence. */
  checked: string;
  /** Each thing that differs. Empty when all agrees. */
  findings: string[];
  /** A pack's, to compare with the one that its sender recorded. */
  fingerprint: string | null;
}

export const brief = (value: unknown): string => (value === undefined ? 'absent' : JSON.stringify(value).slice(0, 80));

/** A list of findings, cut short. */
export const firstFew = (findings: string[], place: string): string[] =>
  findings.length > MOST_NAMED
    ? [...findings.slice(0, MOST_NAMED), `${place}: ${findings.length - MOST_NAMED} more values differ.`]
    : findings;

/** Runs an analysis again, and names each stored value that it does not reproduce. */
export async function rerunFindings(
  subject: Subject,
  stored: Outcome,
  place: string,
  runtime?: Runtime,
): Promise<string[]> {
  let fresh: Outcome;
  try {
    fresh = JSON.parse(JSON.stringify(await execute(subject, stored, runtime))) as Outcome;
  } catch (error) {
    return [`${place} cannot be run again: ${describeFailure(toFailure(error))}`];
  }
  const comparable = ({ result, frame }: Outcome): unknown => ({ result, frame });
  // A later release may add fields, which is no disagreement; a list that grew is one.
  const found = [...differences(comparable(stored), comparable(fresh), TOLERANCE)].filter(
    ({ before, inList }) => before !== undefined || inList,
  );
  return firstFew(
    found.map(
      ({ path, before, after }) =>
        `${place}: ${path.join('/')} is ${brief(before)}, but running it again gives ${brief(after)}.`,
    ),
    place,
  );
}
