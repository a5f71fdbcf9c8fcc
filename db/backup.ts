import { existsSync, mkdtempSync, renameSync, rmSync, statSync } from 'node:fs';
import { chmod, copyFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { diskError, InputError } from '../core/errors.ts';
import { writeWhole } from '../core/files/whole-file.ts';
import { explainSqlite, IF_INTERRUPTED } from './connection.ts';
import { integrityFindings } from './integrity.ts';
import { journalOf, recover, snapshot } from './snapshot.ts';
import { Workspace } from './workspace.ts';

/** SQLite's online backup: consistent while others write, and in steps that leave the thread free. */
async function copyInto({ connection }: Workspace, path: string, name = path): Promise<void> {
  const { totalPages } = await connection.database
    .backup(path)
    .catch((error: unknown) => Promise.reject(explainSqlite(error, name)));
  // A target that another program has locked ends the backup without an error, and without a page.
  if (!totalPages)
    throw new InputError('busy', 'Another program is holding this file. Try again when it has finished.', name);
}

/** A backup is itself a workspace. It appears at `path` only when it is whole. */
export async function backUp(workspace: Workspace, path: string): Promise<void> {
  if (!existsSync(join(path, '..'))) throw new InputError('file', 'There is no such folder. Check the path.', path);
  // SQLite would apply another file's journal to the backup.
  if (!existsSync(path) && existsSync(journalOf(path))) throw diskError('EEXIST', journalOf(path));
  await writeWhole(path, (draft) => copyInto(workspace, draft, path), { exclusive: true });
}

/** Checks a backup, and passes `use` a copy of it in today's format. The backup itself is never written to. */
async function withChecked(path: string, name: string, use: (backup: Workspace) => Promise<void>): Promise<void> {
  if (!existsSync(path)) throw new InputError('file', 'There is no such file. Check the path.', name);
  const folder = mkdtempSync(join(tmpdir(), 'breakwater-'));
  let backup: Workspace | undefined;
  try {
    const copy = join(folder, 'backup');
    snapshot(path, copy);
    backup = new Workspace(copy);
    const [finding] = backup.changeCount() ? integrityFindings(backup) : ['It is empty.'];
    if (finding)
      throw new InputError(
        'damaged',
        `${finding} Nothing was restored. ${IF_INTERRUPTED} Otherwise choose another backup.`,
        name,
      );
    backup.transaction(() => backup?.audit.record('restored', 'workspace', `From ${name}`));
    await use(backup);
  } catch (error) {
    throw error instanceof InputError && error.where.startsWith(folder)
      ? new InputError(error.code, error.message, name)
      : error;
  } finally {
    backup?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

const keptName = (path: string): string =>
  `${path.replace(/\.breakwater$/, '')} before restore ${new Date().toISOString().replace(/[:.]/g, '-')}.breakwater`;

/** Replaces an open workspace's content. What it held is first kept beside it, at the path returned. */
export async function restoreInto(
  workspace: Workspace,
  backupPath: string,
  name = basename(backupPath),
): Promise<string> {
  const kept = keptName(workspace.path);
  await withChecked(backupPath, name, async (backup) => {
    await backUp(workspace, kept);
    await copyInto(backup, workspace.path);
  });
  return kept;
}

/** For a workspace that is closed, and may be damaged or gone. Returns where the old file was kept, if there was one. */
export async function restoreFile(path: string, backupPath: string): Promise<string | null> {
  if (existsSync(path) && !statSync(path).isFile())
    throw new InputError('file', 'This is not a file. Name a workspace file.', path);
  const kept = existsSync(path) ? keptName(path) : null;
  await withChecked(backupPath, basename(backupPath), async (backup) => {
    if (kept) {
      recover(path);
      await writeWhole(kept, (draft) => copyFile(path, draft).then(() => chmod(draft, 0o600 | statSync(path).mode)), {
        exclusive: true,
      });
    }
    await writeWhole(path, async (draft) => {
      await copyInto(backup, draft, path);
      // A journal that is still there belongs to the old file, and would corrupt the new one.
      if (existsSync(journalOf(path))) renameSync(journalOf(path), `${kept ?? keptName(path)}-journal`);
    });
  });
  return kept;
}
