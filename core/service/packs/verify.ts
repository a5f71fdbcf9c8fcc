import { existsSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { headerOf } from '../../../db/connection.ts';
import { journalOf, snapshot } from '../../../db/snapshot.ts';
import { InputError, type Failure, toFailure } from '../../errors.ts';
import { readUserFile, type UserFile } from '../../files/disk.ts';
import { keyFingerprint, readPublicKey } from '../../files/pack/signature.ts';
import type { Verification } from '../../files/verify/verification.ts';
import { isZip, MAX_UNPACKED_BYTES } from '../../files/zip.ts';
import type { Pool, RunOptions } from '../threads/pool.ts';
import { withScratchFile } from '../scratch.ts';

export interface VerifyOptions extends RunOptions {
  /** Public keys. If there are any, one of them must have signed. */
  trust?: readonly UserFile[];
}

const fingerprintsOf = ({ trust = [] }: VerifyOptions): string[] => trust.map(readPublicKey).map(keyFingerprint);

const isDatabase = ({ bytes }: UserFile): boolean =>
  new TextDecoder().decode(bytes.subarray(0, 15)) === 'SQLite format 3';

const foreign = (name: string): InputError =>
  new InputError(
    'foreign',
    'This is neither a pack nor a workspace. Choose a ZIP made by Breakwater, or a .breakwater file.',
    name,
  );

/** `copy` writes the workspace to a scratch path. The original is only ever read. */
export function verifyWorkspace(
  pool: Pool,
  title: string,
  copy: (path: string) => Promise<void> | void,
  options: VerifyOptions,
): Promise<Verification> {
  return withScratchFile(async (path) => {
    const trusted = fingerprintsOf(options);
    await copy(path);
    return pool.run('verifyWorkspace', { path, title, trusted }, options).catch((error: unknown) => {
      const { code, message, where }: Failure = toFailure(error);
      throw where.startsWith(path) ? new InputError(code, message, title) : error;
    });
  });
}

/** A pack or a workspace, told apart by content. */
export async function verifyFile(pool: Pool, file: UserFile, options: VerifyOptions): Promise<Verification> {
  if (isZip(file)) return pool.run('verifyPack', { file, trusted: fingerprintsOf(options) }, options);
  if (!isDatabase(file)) throw foreign(file.name);
  return verifyWorkspace(pool, file.name, (path) => writeFile(path, file.bytes), options);
}

/** The same for a file on disk, which is judged by its first bytes. A workspace is never held in memory. */
export async function verifyPath(pool: Pool, path: string, options: VerifyOptions): Promise<Verification> {
  const name = basename(path);
  if (statSync(path).isFile()) {
    const start = { name, bytes: headerOf(path) };
    if (isDatabase(start) || existsSync(journalOf(path)))
      return verifyWorkspace(pool, name, (copy) => snapshot(path, copy), options);
    if (!isZip(start)) throw foreign(name);
  }
  return verifyFile(pool, await readUserFile(path, name, MAX_UNPACKED_BYTES), options);
}
