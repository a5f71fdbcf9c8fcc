// The rules that every change to a library keeps: distinct names, units on shocks, and approvals that cover only what was approved.
import type { Ref } from '../../../db/versioned.ts';
import type { Workspace } from '../../../db/workspace.ts';
import { InputError } from '../../errors.ts';
import { differences } from '../../files/differences.ts';
import { asDraft, contentOf, type LibraryScenario, type ScenarioContent } from '../../scenarios/library.ts';
import { horizonOfPeriod, mapPeriods, requireShocksInPeriods } from '../../scenarios/path.ts';
import { type Shock, withUnit } from '../../scenarios/shocks.ts';
import { dataFor, factorsIn, factorsInReach } from '../studies/subjects.ts';
import type { Factor } from '../../market/factor.ts';

/** A book's id, or null for the house. */
export type Owner = number | null;

export const ownerName = (workspace: Workspace, owner: Owner): string =>
  owner === null ? 'the house library' : workspace.books.get(owner).name;

export const workspaceFactors = (workspace: Workspace): Map<string, Factor> =>
  factorsIn(dataFor(workspace, { preferredData: workspace.dataSets.headings().map(({ id }) => id), book: null }));

/**
 * Gives each bare number its factor's unit, so that it keeps its meaning whatever becomes of the data, and gives a path
 * the horizon of its last period.
 */
export function normaliserFor(workspace: Workspace, owner: Owner): (content: ScenarioContent) => ScenarioContent {
  const factors =
    owner === null ? workspaceFactors(workspace) : factorsInReach(workspace, workspace.books.get(owner).body);
  return (content) => {
    requireShocksInPeriods(content);
    const withUnits = mapPeriods(content, ({ shocks }) => ({
      shocks: Object.fromEntries(
        Object.entries(shocks).map(([name, shock]): [string, Shock] => {
          const factor = factors.get(name);
          return [name, factor ? withUnit(shock, factor) : shock];
        }),
      ),
    }));
    return content.path ? { ...withUnits, horizon: horizonOfPeriod(content, content.path.length) } : withUnits;
  };
}

function namesSeenBy(workspace: Workspace, owner: Owner, except?: number): Set<string> {
  const seen = workspace.scenarios
    .headings()
    .filter(({ id, parentId }) => id !== except && (parentId === null || parentId === owner));
  return new Set(seen.map(({ name }) => name));
}

export function requireFreeName(workspace: Workspace, owner: Owner, name: string, except?: number): void {
  if (!namesSeenBy(workspace, owner, except).has(name)) return;
  throw new InputError(
    'duplicate-name',
    `The library already has a scenario called "${name}". Choose another name.`,
    'name',
  );
}

/** Stores scenarios. One whose name is taken is numbered, and is then a draft, since its approval was of another name. */
export function createAll(
  workspace: Workspace,
  owner: Owner,
  scenarios: readonly LibraryScenario[],
  action?: string,
): { added: Ref[]; renamed: string[] } {
  return workspace.transaction(() => {
    const taken = namesSeenBy(workspace, owner);
    const renamed: string[] = [];
    const added = scenarios.map((scenario) => {
      let { name } = scenario;
      for (let copy = 2; taken.has(name); copy++) name = `${scenario.name.slice(0, 390)} (${copy})`;
      taken.add(name);
      if (name === scenario.name) return workspace.scenarios.create(scenario, owner, action);
      renamed.push(name);
      return workspace.scenarios.create(asDraft({ ...scenario, name }), owner, action);
    });
    return { added, renamed };
  });
}

export const onlyFiled = (before: ScenarioContent, after: ScenarioContent): boolean =>
  [...differences(before, after)].every(({ path }) => path[0] === 'sets');

/** Any change but that of its sets, which are only filing, ends an approval or a review. A retired scenario stays retired. */
export function edit(workspace: Workspace, base: Ref, content: ScenarioContent, action?: string): Ref {
  const { body, parentId } = workspace.scenarios.get(base.id, base.revision);
  if (onlyFiled(contentOf(body), content))
    return workspace.scenarios.revise(base, { ...body, sets: content.sets }, action);
  if (content.name !== body.name) requireFreeName(workspace, parentId, content.name, base.id);
  const draft = asDraft(normaliserFor(workspace, parentId)(content));
  const status = body.status === 'retired' ? 'retired' : 'draft';
  return workspace.scenarios.revise(base, { ...draft, status, ...(body.review && { review: body.review }) }, action);
}
