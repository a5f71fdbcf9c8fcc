// The groups that an update moves. Each is measured once, with its members as they will stand.
import { composeGroup } from '../../../db/groups.ts';
import type { Stored } from '../../../db/versioned.ts';
import type { BookBody, Workspace } from '../../../db/workspace.ts';
import { monthNumber, previousMonthEnd } from '../../analyses/month-end/dates.ts';
import type { Warn } from '../../caveat.ts';
import { longDate } from '../../present/month-end/scale.ts';
import { heldBy } from '../firm/groups.ts';
import { stateOf } from './book-state.ts';
import { isCarried } from './history.ts';
import type { BookPlan } from './plan.ts';
import type { Step } from './steps.ts';
import type { NewMarket } from './take-prices.ts';

/** A group is measured only at its latest date, so its history does not follow a change to a member's past. */
function pastMonthWarning(group: string, member: string, date: string, hasMonth: boolean): string {
  const fact = hasMonth
    ? `“${group}” keeps its figures for ${longDate(date)}, although those of “${member}” change.`
    : `“${group}” gets no figures for ${longDate(date)}, although “${member}” does.`;
  return `${fact} Its changes are measured from the months that it has. For a whole history, undo back to that month and take the months one at a time.`;
}

/** Inner groups first, which is the order in which they must be stored. */
export async function planGroups(
  workspace: Workspace,
  market: NewMarket,
  all: readonly Stored<BookBody>[],
  plans: readonly BookPlan[],
  warn: Warn,
): Promise<BookPlan[]> {
  const bodies = new Map(all.map(({ id, body }) => [id, body]));
  const planned = new Map(plans.map((plan) => [plan.state.book.id, plan]));
  const held = workspace.books.groups();
  const sizeOf = ({ id }: Stored<BookBody>): number => heldBy(workspace, id, held).length;
  const found: BookPlan[] = [];
  for (const group of all.filter(({ body }) => body.members).sort((a, b) => sizeOf(a) - sizeOf(b))) {
    const memberIds = group.body.members?.map(({ id }) => id) ?? [];
    if (!memberIds.some((id) => planned.has(id))) continue;
    const body = composeGroup(
      group.body,
      memberIds.map((id) => planned.get(id)?.body ?? (bodies.get(id) as BookBody)),
    );
    const state = await stateOf(workspace, group);
    const asOf = body.history.asOf ?? state.asOf;
    const isMeasured = memberIds.some((id) =>
      planned.get(id)?.steps.some((step) => step.asOf === asOf && !step.interim),
    );
    const ownDates = state.months.flatMap((month) => month.asOf ?? []);
    for (const plan of heldBy(workspace, group.id, held).flatMap((id) => planned.get(id) ?? []))
      for (const { asOf: date, interim } of plan.steps)
        if (date && asOf && date < asOf && !interim && ownDates.some((own) => own <= date))
          warn(pastMonthWarning(group.name, plan.state.book.name, date, ownDates.includes(date)), {
            code: 'group-not-restated',
            severity: 'high',
          });
    const dates =
      body.book?.kind === 'portfolio' ? (body.book.members ?? []).flatMap(({ holdingsOn }) => holdingsOn ?? []) : [];
    const supersedes = state.months.find((month) => month.asOf === asOf);
    // Where a late download of prices gave way to the month end, the group's date steps back with its members'.
    const replaces = state.months.flatMap((month) => {
      const isPassed =
        asOf &&
        month.asOf &&
        (month.asOf > asOf || (month.asOf < asOf && monthNumber(month.asOf) === monthNumber(asOf)));
      return isPassed && isCarried(month) && !month.closed ? [month.asOf as string] : [];
    });
    const previous =
      asOf &&
      previousMonthEnd(
        state.months.flatMap((month) => month.asOf ?? []),
        asOf,
      );
    const from = state.months.find((month) => previous && month.asOf === previous) ?? supersedes ?? null;
    const step: Step = { asOf, body, holdingsOn: dates.sort().at(0) ?? asOf, from, supersedes, replaces };
    const plan = { state, sets: market.setsFor(body), steps: isMeasured ? [step] : [], body, waiting: [] };
    if (!isMeasured && memberIds.every((id) => !planned.has(id) || planned.get(id)?.body === bodies.get(id))) continue;
    planned.set(group.id, plan);
    found.push(plan);
  }
  return found;
}
