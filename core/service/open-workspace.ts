import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Workspace } from '../../db/workspace.ts';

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
