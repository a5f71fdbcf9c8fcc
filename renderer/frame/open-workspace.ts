import { call } from '../lib/api.ts';
import { startAfresh } from '../lib/status.svelte.ts';

/** Changes the service's workspace, and starts the page afresh on it. */
export async function openWorkspace(path: string, create = false): Promise<void> {
  await call('workspace.open', { path, create });
  startAfresh();
}
