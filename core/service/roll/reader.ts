import type { Workspace } from '../../../db/workspace.ts';
import type { Pool } from '../threads/pool.ts';

/** All that working out a roll needs. It writes nothing. */
export interface RollReader {
  workspace: Workspace;
  run: Pool['run'];
}

export const readerOf = (workspace: Workspace, pool: Pool, signal?: AbortSignal): RollReader => ({
  workspace,
  run: (name, input, options) => pool.run(name, input, { ...options, signal }),
});
