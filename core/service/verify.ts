import { writeFile } from 'node:fs/promises';
import { InputError, type Failure, toFailure } from '../errors.ts';
import type { UserFile } from '../files/disk.ts';
import type { Verification } from '../files/verify/verification.ts';
import { isZip } from '../files/zip.ts';
import type { Pool, RunOptions } from './pool.ts';
import { withScratchFile } from './scratch.ts';

/** `copy` writes the workspace to a scratch path. The original is only ever read. */
export function verifyWorkspace(
  pool: Pool,
  title: string,
  copy: (path: string) => Promise<void>,
  options: RunOptions,
): Promise<Verification> {
  return withScratchFile(async (path) => {
    await copy(path);
    return pool.run('verifyWorkspace', { path, title }, options).catch((error: unknown) => {
      const { code, message, where }: Failure = toFailure(error);
      throw where === path ? new InputError(code, message, title) : error;
    });
  });
}

/** A pack or a workspace, told apart by content. */
export function verifyFile(pool: Pool, file: UserFile, options: RunOptions): Promise<Verification> {
  if (isZip(file)) return pool.run('verifyPack', file, options);
  if (!new TextDecoder().decode(file.bytes.subarray(0, 15)).startsWith('SQLite format 3')) {
    return Promise.reject(
      new InputError(
        'foreign',
        'This is neither a pack nor a workspace. Choose a ZIP made by Breakwater, or a .breakwater file.',
        file.name,
      ),
    );
  }
  return verifyWorkspace(pool, file.name, (path) => writeFile(path, file.bytes), options);
}
