import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { hasOurHeader } from '../../db/connection.ts';
import { Workspace } from '../../db/workspace.ts';

/** Whatever it is called. */
export const isWorkspace = (path: string): boolean => existsSync(path) && statSync(path).isFile() && hasOurHeader(path);

export function withWorkspace<T>(path: string, work: (workspace: Workspace) => T): T {
  const workspace = new Workspace(resolve(path));
  try {
    return work(workspace);
  } finally {
    workspace.close();
  }
}

/** Refuses an unusable workspace now, but creates a new one only when there is something to store. */
export function checkWorkspace(path: string): <T>(work: (workspace: Workspace) => T) => T {
  if (existsSync(path)) withWorkspace(path, () => {});
  return (work) => withWorkspace(path, work);
}
