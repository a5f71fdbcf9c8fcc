// Copies of a workspace file as it stands, whatever its format or state.
import {
  chmodSync,
  copyFileSync,
  existsSync,
  readSync,
  realpathSync,
  writeFileSync,
  accessSync,
  constants,
} from 'node:fs';
import Database from 'better-sqlite3';
import { explainDiskError, InputError } from '../core/errors.ts';

/** An interrupted write leaves this beside the file, and only the two together say what the workspace holds. */
export const journalOf = (path: string): string => `${existsSync(path) ? realpathSync(path) : path}-journal`;

/** Runs `work` while no other program can write. SQLite first undoes an interrupted write, unless `readonly`. */
function whileStill(path: string, readonly: boolean, work: () => void): void {
  let database: Database.Database | undefined;
  try {
    try {
      database = new Database(path, { readonly, fileMustExist: true, timeout: 15_000 });
      database.exec('BEGIN; SELECT count(*) FROM sqlite_schema');
    } catch (error) {
      // A file that SQLite cannot read has no writer, and is copied as it is.
      if ((error as { code?: string }).code === 'SQLITE_BUSY')
        throw new InputError(
          'busy',
          'Another program is holding this workspace. Try again when it has finished.',
          path,
        );
    }
    work();
  } finally {
    database?.close();
  }
}

export const recover = (path: string): void => whileStill(path, false, () => {});

/** A private copy with its journal, so that opening the copy undoes an interrupted write. The original is only read. */
export function snapshot(path: string, copy: string): void {
  const take = (from: string, to: string): void => {
    try {
      accessSync(from, constants.R_OK);
    } catch (error) {
      throw explainDiskError(error, from);
    }
    try {
      copyFileSync(from, to);
      chmodSync(to, 0o600);
    } catch (error) {
      throw explainDiskError(error, `a working copy of ${from} in the temporary folder`);
    }
  };
  whileStill(path, true, () => {
    if (existsSync(journalOf(path))) take(journalOf(path), `${copy}-journal`);
    take(path, copy);
  });
}

/** Copies from a descriptor that the caller closes later: on POSIX, closing any descriptor frees SQLite's locks. */
export function copyFrom(file: number, path: string): void {
  const slice = Buffer.alloc(2 ** 22);
  for (let at = 0, size; (size = readSync(file, slice, 0, slice.length, at)) > 0; at += size)
    writeFileSync(path, slice.subarray(0, size), { flag: 'a' });
}
