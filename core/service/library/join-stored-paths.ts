// The last step of the upgrade to format 3, which SQL cannot do: a path that was a scenario for each period becomes one.
import type { Workspace } from '../../../db/workspace.ts';
import { joinPeriods, placesByName } from '../../scenarios/join-periods.ts';

/** The migration leaves this setting true. */
const PENDING = 'upgrade/join-paths';

/** The periods go to the bin, with their history and approvals. */
export function joinStoredPaths(workspace: Workspace): void {
  if (!workspace.setting(PENDING)) return;
  workspace.transaction(() => {
    for (const [bookId, own] of Map.groupBy(workspace.scenarios.list(), ({ parentId }) => parentId)) {
      const bodies = own.map(({ body }) => body);
      for (const { scenario, from } of joinPeriods(bodies, placesByName(bodies))) {
        if (from.length === 1) continue;
        workspace.scenarios.create(scenario, bookId, `joined from ${from.length} periods`);
        for (const i of from) workspace.bin.put({ kind: 'scenario', id: own[i].id });
      }
    }
    workspace.saveSetting(PENDING, false);
  });
}
