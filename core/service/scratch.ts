import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { explainDiskError } from '../errors.ts';

/** A path in a private folder that is removed afterwards. */
export async function withScratchFile<T>(work: (path: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'breakwater-'));
  try {
    return await work(join(folder, 'scratch'));
  } catch (error) {
    throw explainDiskError(error, 'a working copy in the temporary folder');
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
