// Runs a stored analysis again, and tells a correction of its method from a change to its result.
import { execute, type Outcome, type Runtime, type Subject } from '../../analyses/execute.ts';
import { prepareSubject } from '../../analyses/prepare.ts';
import { analysisOf } from '../../analyses/registry.ts';
import { type Revision, revisionOf, revisionsSince } from '../../analyses/revisions.ts';
import { describeFailure, type Failure, toFailure } from '../../errors.ts';
import { rank } from '../../numerics/ranks.ts';
import { present } from '../../present/index.ts';
import { changedFigures } from '../../present/verification.ts';
import { type Difference, differences } from '../differences.ts';
import { isDust, isOnPeak, isSlight, isWithin, shows, TOLERANCE } from './rounding.ts';
import { expects, firstShape, misshapen } from './shape.ts';
import { brief, type Checks, failed, firstFew } from './verification.ts';

/** Lists and tables that a method can rightly leave empty. Any other that is empty has been emptied. */
const MAY_BE_EMPTY = new Set(['breachLog', 'broken', 'tied', 'tiedWith', 'pairs', 'clusters', 'ways', 'groups']);

const comparable = ({ result, frame }: Outcome): unknown => ({ result, frame });

const within = (paths: readonly string[] = [], path: readonly string[]): boolean =>
  paths.some((one) => one.split('/').every((key, i) => i < path.length && (key === '*' || key === path[i])));

/** The differences that are neither rounding nor a field that came later. */
function disagreements(stored: Outcome, fresh: Outcome, later: Revision[]): Difference[] {
  const shape = stored.revision === undefined ? firstShape(stored.kind) : undefined;
  const cameLater = ({ before, inList, path }: Difference): boolean =>
    before === undefined && !inList && (shape ? !expects(shape, path) : later.some(({ adds }) => within(adds, path)));
  const all = [...differences(comparable(stored), comparable(fresh), TOLERANCE)].filter(
    (one) => !cameLater(one) && !isDust(one) && !isOnPeak(stored.kind, one),
  );
  const plain = all.filter((one) => !isSlight(one));
  return plain.length === 0 && all.length > 0 && shows(stored, fresh) ? all : plain;
}

const explains = ({ changes, atMost }: Revision, difference: Difference): boolean =>
  within(changes, difference.path) && (atMost === undefined || isWithin(difference, atMost));

/** Whether the stored outcome lacks something here that no revision can account for. */
function isMissing({ before, path, inList, siblings }: Difference, stored: Outcome): boolean {
  if (before !== undefined) return false;
  if (siblings === 0 && !MAY_BE_EMPTY.has(path[path.length - 2])) return true;
  const asked: unknown = stored.settings[path[1]];
  if (inList) return path.length === 3 && Array.isArray(asked) && asked.length > siblings;
  const shape = firstShape(stored.kind);
  return !shape || !expects(shape, path);
}

function shapeFindings(stored: Outcome, fresh: Outcome | null, place: string): string[] {
  const shape = firstShape(stored.kind);
  const faultsOf = (outcome: Outcome | null): string[] =>
    shape && outcome ? Array.from(misshapen(comparable(outcome), shape), (path) => path.join('/')) : [];
  // Released fields stay, but a later revision may leave one null, as today's does.
  const allowed = new Set((stored.revision ?? 1) > 1 ? faultsOf(fresh) : []);
  const paths = faultsOf(stored).filter((path) => !allowed.has(path));
  if (paths.length) return paths.map((path) => `${place}: ${path} is missing, or of the wrong type.`);
  try {
    present(stored);
    return [];
  } catch {
    return [`${place}: the stored result is not whole, and cannot be shown.`];
  }
}

function hasRoundedTies(subject: Subject): boolean {
  const history = prepareSubject(subject).history?.(() => {});
  const { moves, rows, factors } = history ?? { moves: [], rows: 0, factors: [] };
  return factors.some((_, j) => {
    const column = Float64Array.from({ length: rows }, (_, t) => moves[t * factors.length + j]);
    return new Set(rank(column).below).size < new Set(column).size;
  });
}

async function runAgain(
  subject: Subject,
  stored: Outcome,
  runtime?: Runtime,
): Promise<[Outcome, null] | [null, Failure]> {
  try {
    return [JSON.parse(JSON.stringify(await execute(subject, stored, runtime))) as Outcome, null];
  } catch (error) {
    return [null, toFailure(error)];
  }
}

/** A claim of an older revision accounts only for what the revisions since then say that they change in this run. */
export async function rerun(subject: Subject, stored: Outcome, place: string, runtime?: Runtime): Promise<Checks> {
  const { kind, settings, revision: from = 1 } = stored;
  if (!Number.isInteger(from) || from < 1) return failed(`${place}: ${brief(from)} is not a method revision.`);
  const [fresh, failure] = await runAgain(subject, stored, runtime);
  const later = revisionsSince(kind, from);
  const to = revisionOf(kind);
  const run = { subject, settings: fresh?.settings ?? settings, fresh, hasRoundedTies: () => hasRoundedTies(subject) };
  const bearing = later.filter(({ when }) => when?.(run) ?? true);
  const revised = (causes: Revision[]): Checks => {
    const findings = shapeFindings(stored, fresh, place);
    if (findings.length) return failed(...firstFew(findings, place));
    const reasons = causes.map(({ reason }) => reason);
    const figures = changedFigures(stored, fresh);
    const refusal = failure && describeFailure(failure);
    return {
      findings,
      revised: [{ place, kind, method: analysisOf(kind).title, from, to, reasons, figures, refusal }],
    };
  };

  if (!fresh) {
    const causes = bearing.filter(({ refuses }) => refuses?.includes(failure.code));
    return causes.length ? revised(causes) : failed(`${place} cannot be run again: ${describeFailure(failure)}`);
  }
  const found = disagreements(stored, fresh, later);
  const unexplained = found.filter(
    (one) => isMissing(one, stored) || !bearing.some((revision) => explains(revision, one)),
  );
  if (unexplained.length) {
    const sentences = unexplained.map(
      ({ path, before, after }) =>
        `${place}: ${path.join('/')} is ${brief(before)}, but running it again gives ${brief(after)}.`,
    );
    const newer = `${place} claims revision ${from} of its method, and this Breakwater has ${to}. If that is true, upgrade Breakwater.`;
    return failed(...firstFew(sentences, place), ...(from > to ? [newer] : []));
  }
  if (!found.length) return failed();
  return revised(bearing.filter((revision) => found.some((one) => explains(revision, one))));
}
