import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A path in a private folder that is removed afterwards. */
export async function withScratchFile<T>(work: (path: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'breakwater-'));
  try {
    return await work(join(folder, 'scratch'));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
