// Each book's headline figures. What takes a valuation is kept in the workspace until the book, its data or its library changes.
import { sha256 } from '../../../db/blobs.ts';
import type { Workspace } from '../../../db/workspace.ts';
import { previousMonthEnd } from '../../analyses/month-end/dates.ts';
import type { BookSummary } from '../../analyses/month-end/summary.ts';
import type { ResultFor } from '../../analyses/registry.ts';
import { REVISIONS } from '../../analyses/revisions.ts';
import { type Headline, headlineOf } from '../../analyses/risk/headline.ts';
import { assessLimits, type Limit, type LimitedFigures } from '../../books/limits.ts';
import { caveatsOf } from '../../caveat.ts';
import { describeFailure, InputError, toFailure } from '../../errors.ts';
import { period } from '../../present/format.ts';
import { describeHeadline } from '../../present/month-end/history.ts';
import { VERSION } from '../../version.ts';
import { monthsOf } from '../roll/history.ts';
import { appraiseView, scenariosInForce } from '../roll/appraisal.ts';
import type { RollReader } from '../roll/reader.ts';
import { headlineRun } from '../studies/headline.ts';
import { dataFor } from '../studies/subjects.ts';
import { heldBy } from './groups.ts';

/** All of a summary that needs the book to be valued. */
interface Valued extends Pick<
  BookSummary,
  'currency' | 'asOf' | 'value' | 'terms' | 'scenarios' | 'caveats' | 'problem'
> {
  limits: Limit[];
  limitFigures: Pick<LimitedFigures, 'trackingError' | 'concentrations'>;
  headline: Headline;
}

async function value(reader: RollReader, bookId: number): Promise<Valued> {
  const { workspace } = reader;
  const { body } = workspace.books.get(bookId);
  const headline = headlineOf(body);
  const library = scenariosInForce(workspace, bookId);
  try {
    const { frame, value, scenarios, limitFigures, caveats } = await appraiseView(
      reader,
      { body, sets: dataFor(workspace, body) },
      library,
    );
    const stored = new Map(library.map((one) => [`scenario ${one.id}`, one]));
    const losses = scenarios.map(({ key, name, value: loss, coverage = null, sets = [] }) => {
      const { id, body } = stored.get(key) as (typeof library)[number];
      return { id, name, loss, coverage, sets, isApproved: body.status === 'approved' };
    });
    return {
      currency: frame.currency,
      asOf: frame.asOf ?? null,
      value: value?.value ?? null,
      terms: describeHeadline({ headline, period: period(frame) }),
      scenarios: losses.sort((a, b) => b.loss - a.loss),
      limits: frame.allLimits ?? frame.limits,
      limitFigures,
      headline,
      caveats,
      problem: null,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const nothing = { asOf: null, value: null, terms: '', scenarios: [], limits: [], limitFigures: {}, caveats: [] };
    return { ...nothing, currency: body.book?.currency ?? null, headline, problem: describeFailure(toFailure(error)) };
  }
}

/** `work`, or its answer from the last time that `inputs` were the same. */
async function kept<Value>(
  workspace: Workspace,
  name: string,
  inputs: unknown[],
  work: () => Promise<Value> | Value,
): Promise<Value> {
  const key = sha256(JSON.stringify([...inputs, VERSION, REVISIONS.length]));
  const found = workspace.setting<{ key: string; value: Value }>(name);
  if (found?.key === key) return found.value;
  const value = await work();
  try {
    workspace.transaction(() => workspace.saveSetting(name, { key, value }));
  } catch (error) {
    // A workspace that is busy or full can still be read.
    if (!(error instanceof InputError)) throw error;
  }
  return value;
}

type Risk = Pick<BookSummary, 'var' | 'es' | 'isVarOutOfDate' | 'historyFrom' | 'undiversifiedVar' | 'caveats'>;

function riskOf(workspace: Workspace, bookId: number, headline: Headline): Risk {
  const run = headlineRun(workspace, bookId, headline);
  const outcome = run && !run.outOfDate ? run.outcome : null;
  const result = outcome?.result as ResultFor<'risk'> | undefined;
  return {
    var: result?.var ?? null,
    es: result?.es ?? null,
    isVarOutOfDate: !!run?.outOfDate,
    historyFrom: outcome?.frame.first ?? null,
    undiversifiedVar: result?.books?.reduce((total, member) => total + (member.var ?? 0), 0) ?? null,
    caveats: caveatsOf(outcome ?? {}),
  };
}

function previousOf(workspace: Workspace, bookId: number, asOf: string | null): BookSummary['previous'] {
  const months = monthsOf(workspace, bookId);
  const date =
    asOf &&
    previousMonthEnd(
      months.flatMap((month) => month.asOf ?? []),
      asOf,
    );
  const month = months.find((one) => date && one.asOf === date);
  return month ? { asOf: month.asOf, value: month.value, var: month.var } : null;
}

/** With `approvedOnly`, draft scenarios count towards nothing. */
export async function summariesOf(
  reader: RollReader,
  bookIds: readonly number[],
  approvedOnly = false,
): Promise<BookSummary[]> {
  const { workspace } = reader;
  const groups = workspace.books.groups();
  const headings = new Map(workspace.books.headings().map((heading) => [heading.id, heading]));
  const shared = [workspace.dataSets.headings(), workspace.scenarios.headings()];
  const summaries: BookSummary[] = [];
  const waiting = [...bookIds.keys()];
  async function lane(): Promise<void> {
    for (let b = waiting.shift(); b !== undefined; b = waiting.shift()) {
      const bookId = bookIds[b];
      const heading = headings.get(bookId);
      const { limits, limitFigures, headline, ...valued } = await kept(
        workspace,
        `summary ${bookId}`,
        [heading, shared],
        () => value(reader, bookId),
      );
      const records = [
        headline,
        valued.asOf,
        workspace.runs.list({ bookId, kind: 'risk' }),
        workspace.rolls.headings(bookId),
      ];
      const { caveats, ...recorded } = await kept(workspace, `risk ${bookId}`, records, () => ({
        ...riskOf(workspace, bookId, headline),
        previous: previousOf(workspace, bookId, valued.asOf),
      }));
      const scenarios = valued.scenarios.filter(({ isApproved }) => isApproved || !approvedOnly);
      summaries[b] = {
        ...valued,
        ...recorded,
        scenarios,
        bookId,
        name: heading?.name ?? '',
        holds: heldBy(workspace, bookId, groups),
        caveats: [...new Map([...valued.caveats, ...caveats].map((one) => [one.message, one])).values()],
        limits: assessLimits(limits, { ...recorded, scenarios, ...limitFigures }),
      };
    }
  }
  await Promise.all([lane(), lane()]);
  return summaries;
}
