// Gathers the committee paper's facts, each from the one place that computes it.
import { isDeepStrictEqual } from 'node:util';
import { currentUser } from '../../../db/audit.ts';
import type { RunSummary } from '../../../db/runs.ts';
import type { Workspace } from '../../../db/workspace.ts';
import type { Outcome } from '../../analyses/execute.ts';
import {
  type PaperBook,
  type PaperChoices,
  paperChoicesSchema,
  type PaperFacts,
  type PaperScenario,
} from '../../analyses/month-end/paper.ts';
import type { BookSummary } from '../../analyses/month-end/summary.ts';
import { InputError, suggest } from '../../errors.ts';
import { inOrder, scenariosByHarm, totalOf } from '../../present/firm/dashboard.ts';
import { longDate } from '../../present/month-end/scale.ts';
import { PAPER_ANALYSES } from '../../present/paper/findings.ts';
import { describeHorizon } from '../../present/scenarios/library.ts';
import { mainLosses } from '../../present/scenarios/valued.ts';
import { summariseShocks } from '../../present/scenarios/name.ts';
import { describePath } from '../../present/scenarios/paths.ts';
import { resolvableOf } from '../../scenarios/library.ts';
import { DEFAULT_PATH_FREQUENCY, PATH_PERIOD_WORDS } from '../../scenarios/path.ts';
import type { Services } from '../api/procedure.ts';
import { breachesOf } from '../firm/breaches.ts';
import { heldBy } from '../firm/groups.ts';
import { summariesOf } from '../firm/summary.ts';
import { latestRuns } from '../packs/parts.ts';
import type { PreparedClosing } from '../roll/close.ts';
import { latestRollId, monthsOf } from '../roll/history.ts';
import { readerOf } from '../roll/reader.ts';
import { unreportedRestatements } from '../roll/restatements.ts';
import { askBook } from '../studies/compiled-books.ts';
import { headlineBacktest } from '../studies/headline.ts';

const SETTING = 'paper';
const MAX_MONTHS = 12;
const USUAL_SCENARIOS = 3;
const PATH_FACTORS = 3;

export const keptChoices = (workspace: Workspace): PaperChoices =>
  workspace.setting<PaperChoices>(SETTING) ?? paperChoicesSchema.parse({});

export const keepChoices = (workspace: Workspace, choices: PaperChoices): void =>
  workspace.transaction(() => workspace.saveSetting(SETTING, choices));

/** Whether the library's scenario of that name has had its shocks changed since the projection was run. */
function isOvertaken(workspace: Workspace, { id, bookId, createdAt }: RunSummary): boolean {
  const { name } = workspace.runs.request(id).settings.scenario as { name?: string };
  const scenario = workspace.scenarios.list(bookId).find((one) => one.name === name);
  const then = scenario && workspace.scenarios.revisions(scenario.id).find(({ savedAt }) => savedAt <= createdAt);
  if (!scenario || !then) return false;
  return !isDeepStrictEqual(
    resolvableOf(workspace.scenarios.get(scenario.id, then.revision).body),
    resolvableOf(scenario.body),
  );
}

const overtakenProjections = (workspace: Workspace, bookId: number): RunSummary[] =>
  latestRuns(workspace, bookId).filter(
    (run) => run.kind === 'projection' && !run.outOfDate && isOvertaken(workspace, run),
  );

function runsOf(workspace: Workspace, bookId: number): Outcome[] {
  const overtaken = new Set(overtakenProjections(workspace, bookId).map(({ id }) => id));
  const current = latestRuns(workspace, bookId).filter(
    ({ id, kind, outOfDate }) => !outOfDate && !overtaken.has(id) && PAPER_ANALYSES.includes(kind),
  );
  const backtest = headlineBacktest(workspace, bookId);
  // A reverse stress test is chosen by its threshold, and a projection by its scenario, so several of those are kept.
  const kinds = Map.groupBy(current, ({ kind }) => kind);
  const chosen = [...kinds].flatMap(([kind, runs]) =>
    runs.slice(0, kind === 'reverse' || kind === 'projection' ? 3 : 1),
  );
  return [
    ...chosen.map(({ id }) => workspace.runs.get(id).outcome),
    ...(backtest && !backtest.outOfDate ? [backtest.outcome] : []),
  ];
}

function bookOf(workspace: Workspace, approved: BookSummary, all: BookSummary, closing?: PreparedClosing): PaperBook {
  const { bookId, asOf, value } = approved;
  const rollId = latestRollId(workspace, bookId);
  const record = rollId === null ? null : workspace.rolls.get(rollId).body;
  const isCurrent =
    record?.before && record.after.asOf === asOf && record.after.value === value && record.after.var === approved.var;
  const earlier = monthsOf(workspace, bookId).filter((month) => month.asOf && asOf && month.asOf < asOf);
  const [latest] = workspace.runs.list({ bookId, limit: 1 });
  const sets = latest ? workspace.runs.inputs(latest.id).slice(1) : [];
  return {
    ...approved,
    drafts: all.scenarios.filter(({ isApproved }) => !isApproved),
    draftsBreach: all.limits.some(({ status }, k) => status === 'red' && approved.limits[k].status !== 'red'),
    breaches: breachesOf(workspace, approved).filter((breach) => breach.asOf === asOf),
    change:
      isCurrent && record.before
        ? {
            changes: record.changes,
            trades: record.trades,
            before: { asOf: record.before.asOf },
            after: { asOf, currency: approved.currency },
          }
        : null,
    trend: [...earlier, approved]
      .slice(-MAX_MONTHS)
      .map((month) => ({ asOf: month.asOf, value: month.value, var: month.var })),
    restatements: unreportedRestatements(workspace, bookId, closing),
    runs: runsOf(workspace, bookId),
    overtaken: overtakenProjections(workspace, bookId).map(({ label }) => label),
    isSynthetic: sets.some(({ id }) => workspace.dataSets.get(id).body.synthetic),
    isBank: !!workspace.books.peek<number | null>('$.book.bank.cet1').get(bookId),
  };
}

/** On the firm's total if that has the scenario, and otherwise on the book that loses the largest share of its value. */
async function scenarioOf(
  services: Services,
  books: readonly BookSummary[],
  name: string,
): Promise<PaperScenario | null> {
  const lossIn = ({ scenarios }: BookSummary): BookSummary['scenarios'][number] | undefined =>
    scenarios.find((one) => one.name === name);
  const harm = (book: BookSummary): number => (lossIn(book)?.loss ?? 0) / Math.abs(book.value || 1);
  const having = books.filter(lossIn);
  const book = totalOf(having) ?? having.toSorted((a, b) => harm(b) - harm(a)).at(0);
  const own = book && lossIn(book);
  if (!book || !own) return null;
  const { body } = services.workspace.scenarios.get(own.id);
  const {
    frame,
    value: [valued],
  } = await askBook(services, book.bookId, 'value', [resolvableOf(body)]);
  const {
    value: { factors, shares },
  } = await askBook(services, book.bookId, 'factors', null);
  const weights = Object.fromEntries(
    factors.map((factor, j) => [factor.name, valued.moves[factor.name] ? shares[j] : 0]),
  );
  const main = frame.factors
    .filter((factor) => weights[factor.name])
    .sort((a, b) => weights[b.name] - weights[a.name])
    .slice(0, PATH_FACTORS);
  const { periods } = valued;
  const approval = body.approval ? `Approved by ${body.approval.by} on ${longDate(body.approval.at)}` : 'Approved';
  return {
    name,
    narrative: body.narrative,
    standing: `${own.isApproved ? approval : 'Draft, not approved'} · ${body.path ? describePath(body) : describeHorizon(body.horizon)}`,
    isApproved: own.isApproved,
    book: book.name,
    currency: book.currency,
    loss: own.loss,
    shocks: summariseShocks(valued.moves, frame, weights, 4),
    losers: Object.entries(mainLosses(valued))
      .filter(([, loss]) => loss > 0)
      .sort((a, b) => b[1] - a[1])
      .slice(0, 3),
    path: periods
      ? {
          period: PATH_PERIOD_WORDS[body.frequency ?? DEFAULT_PATH_FREQUENCY],
          losses: periods.map(({ loss }) => loss),
          factors: main.map((factor) => ({ factor, moves: periods.map(({ moves }) => moves[factor.name]) })),
        }
      : null,
  };
}

/** `closings` are those that a pack is about to make. */
export async function paperFacts(
  services: Services,
  choices: PaperChoices,
  closings?: ReadonlyMap<number, PreparedClosing>,
): Promise<PaperFacts> {
  const { workspace, quickPool } = services;
  const reader = readerOf(workspace, quickPool);
  const existing = [...workspace.books.peek<string | null>('$.book.kind')].flatMap(([id, kind]) => (kind ? [id] : []));
  // A group is reported with its books.
  const wanted = choices.bookIds?.flatMap((id) => [id, ...heldBy(workspace, id)]) ?? existing;
  const bookIds = existing.filter((id) => wanted.includes(id));
  if (!bookIds.length) throw new InputError('no-book', 'There is no book to report on. Add one, or choose one.');
  const all = inOrder(await summariesOf(reader, bookIds));
  const approved = await summariesOf(
    reader,
    all.map(({ bookId }) => bookId),
    true,
  );
  const asOf =
    all
      .flatMap((book) => book.asOf ?? [])
      .sort()
      .at(-1) ?? null;
  const usual = scenariosByHarm(approved.some(({ scenarios }) => scenarios.length) ? approved : all).slice(
    0,
    USUAL_SCENARIOS,
  );
  const scenarios = await Promise.all((choices.scenarios ?? usual).map((name) => scenarioOf(services, all, name)));
  const isOutdated = choices.commentaryOn !== undefined && choices.commentaryOn !== asOf;
  return {
    choices: {
      ...choices,
      preparedBy: choices.preparedBy ?? currentUser(),
      commentary: isOutdated ? {} : choices.commentary,
    },
    asOf,
    madeOn: new Date().toISOString(),
    books: approved.map((book, b) => bookOf(workspace, book, all[b], closings?.get(book.bookId))),
    scenarios: scenarios.filter((one) => one !== null),
  };
}

/** For names that were typed. A kept choice of a scenario that has since been retired is simply not described. */
export function requireScenarios({ choices, books }: PaperFacts): void {
  const known = books.flatMap(({ scenarios, drafts }) => [...scenarios, ...drafts].map(({ name }) => name));
  const unknown = choices.scenarios?.find((name) => !known.includes(name));
  if (unknown)
    throw new InputError(
      'not-found',
      `These books have no such scenario in force.${suggest(unknown, known)}`,
      `scenario "${unknown}"`,
    );
}
