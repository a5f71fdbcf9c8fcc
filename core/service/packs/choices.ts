// What a pack holds unless told otherwise.
import type { RunSummary } from '../../../db/runs.ts';
import type { Workspace } from '../../../db/workspace.ts';
import { headlineBacktest, headlineRun } from '../studies/headline.ts';
import { latestRuns } from './parts.ts';
import type { LibraryScenario } from '../../scenarios/library.ts';

/** They help a desk to choose models and scenarios, and are not findings to send. Any other kind is. */
const WORKINGS = [
  'history',
  'league',
  'regimes',
  'regime-scenario-backtest',
  'paths-backtest',
  'volatility',
  'sample',
  'completion',
  'plausibility',
  'shortfall',
];

/** The book's chosen VaR and its backtest, and the latest of each other finding. `current` is newest first. */
function neededRuns(workspace: Workspace, bookId: number, current: RunSummary[]): number[] {
  const headline = headlineRun(workspace, bookId);
  const backtest = headlineBacktest(workspace, bookId);
  const isChosen = ({ id }: RunSummary): boolean => id === headline?.id || id === backtest?.id;
  const findings = current.filter(({ kind }) => !WORKINGS.includes(kind));
  // Replays of other dates are other scenarios, and leaving one out could hide the worst.
  const kinds = Map.groupBy(findings.length ? findings : current, ({ id, kind }) => (kind === 'replay' ? id : kind));
  return [...kinds.values()].map((runs) => (runs.find(isChosen) ?? runs[0]).id);
}

export interface Ticked {
  /** The command's default: all that is approved or up to date. */
  usual: boolean;
  /** The window's: what a recipient reads. */
  needed: boolean;
}

export interface PackChoices {
  scenarios: (Ticked & { id: number; name: string; status: LibraryScenario['status'] })[];
  runs: (Ticked & RunSummary)[];
}

export function packChoices(workspace: Workspace, bookId: number): PackChoices {
  const current = latestRuns(workspace, bookId).filter(({ outOfDate }) => !outOfDate);
  const usual = new Set(current.map(({ id }) => id));
  const needed = new Set(neededRuns(workspace, bookId, current));
  const scenarios = workspace.scenarios.list(bookId).map(({ id, name, body: { status } }) => ({ id, name, status }));
  const wanted = scenarios.some(({ status }) => status === 'approved') ? 'approved' : 'draft';
  return {
    scenarios: scenarios.map((one) => ({ ...one, usual: one.status === 'approved', needed: one.status === wanted })),
    runs: workspace.runs
      .list({ bookId })
      .map((run) => ({ ...run, usual: usual.has(run.id), needed: needed.has(run.id) })),
  };
}
