// An approval covers exactly what was approved. An export carries a digest of that beside it, so that an import can tell
// whether the file was edited in between. It is not a signature: it catches an edit, and not a forgery.
import { createHash } from 'node:crypto';
import { asDraft, type LibraryScenario } from '../../scenarios/library.ts';
import { recipeOf } from '../../scenarios/recipe.ts';
import { parseShock } from '../../scenarios/shocks.ts';

/** What a spreadsheet may change without changing the meaning: the order of keys, line ends, and how a number is written. */
function canonical(key: string, value: unknown): unknown {
  if (key === 'filled' && Array.isArray(value)) return undefined;
  if (Array.isArray(value) && !value.length) return undefined;
  if (typeof value === 'string' || typeof value === 'number') {
    const shock = parseShock(value);
    return shock
      ? `${shock.bound} ${shock.toLevel} ${shock.size.toPrecision(12)} ${shock.unit}`
      : String(value).replace(/\s+/g, ' ').trim();
  }
  if (!value || typeof value !== 'object' || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Null unless it is approved. */
export function approvalDigest(scenario: LibraryScenario): string | null {
  const { status, approval, name, narrative, horizon } = scenario;
  if (status !== 'approved') return null;
  const covered = JSON.stringify([name, narrative, horizon, recipeOf(scenario), approval?.by, approval?.at], canonical);
  return `sha256:${createHash('sha256').update(covered).digest('hex').slice(0, 24)}`;
}

/** The scenario as it may be imported: a draft, unless its digest shows that it is what was approved. */
export const withCheckedApproval = (scenario: LibraryScenario, digest?: string | null): LibraryScenario =>
  scenario.status !== 'approved' || approvalDigest(scenario) === digest ? scenario : asDraft(scenario);
