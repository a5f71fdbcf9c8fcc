import { existsSync, mkdtempSync, renameSync, rmSync, statSync } from 'node:fs';
import { chmod, copyFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { diskError, InputError } from '../core/errors.ts';
import { writeWhole } from '../core/files/whole-file.ts';
import { describeSetAside, type SetAside } from '../core/present/restore.ts';
import type { AuditEntry } from './audit.ts';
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

export const recordBackup = (workspace: Workspace, name: string): void =>
  workspace.transaction(() => workspace.audit.record('backed up', 'workspace', `To ${name}`));

/** `entries` are the audit log of the workspace that is to be replaced, or null if that cannot be read. */
function setAsideBy(backup: Workspace, entries: readonly AuditEntry[] | null): SetAside {
  const own = backup.audit.latest();
  const known = new Set(own.map(({ hash }) => hash));
  const lost = entries?.filter(({ hash }) => !known.has(hash)) ?? [];
  return {
    backupAt: own[0].at,
    entries: entries && lost.length,
    updates: lost.filter(({ action }) => action === 'updated').length,
    packs: lost.filter(({ action }) => action === 'packed').map(({ name }) => name),
    isForeign: lost.length > 0 && lost.length === entries?.length,
  };
}

function recordRestore(
  backup: Workspace,
  name: string,
  entries: readonly AuditEntry[] | null,
  kept: string | null,
): SetAside {
  const setAside = setAsideBy(backup, entries);
  const story = kept ? ` ${describeSetAside(setAside)} The earlier content is in ${kept}` : '';
  backup.transaction(() => backup.audit.record('restored', 'workspace', `From ${name}.${story}`, entries?.at(0)?.hash));
  return setAside;
}

/** The audit log of a closed workspace, read from a copy. Null if it is damaged. */
function auditOf(path: string): AuditEntry[] | null {
  const folder = mkdtempSync(join(tmpdir(), 'breakwater-'));
  let copy: Workspace | undefined;
  try {
    snapshot(path, join(folder, 'copy'));
    copy = new Workspace(join(folder, 'copy'));
    return copy.audit.latest();
  } catch {
    // Damage is the usual reason for a restore.
    return null;
  } finally {
    copy?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Checks a backup, and passes `use` a copy of it in today's format. The backup itself is never written to. */
async function withChecked<Value>(
  path: string,
  name: string,
  use: (backup: Workspace) => Promise<Value> | Value,
): Promise<Value> {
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
    return await use(backup);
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

export const previewRestore = (workspace: Workspace, backupPath: string, name: string): Promise<SetAside> =>
  withChecked(backupPath, name, (backup) => setAsideBy(backup, workspace.audit.latest()));

/** Replaces an open workspace's content. What it held is first kept beside it, at the path returned. */
export async function restoreInto(
  workspace: Workspace,
  backupPath: string,
  name = basename(backupPath),
): Promise<string> {
  const kept = keptName(workspace.path);
  await withChecked(backupPath, name, async (backup) => {
    workspace.connection.checkFile();
    await backUp(workspace, kept);
    recordRestore(backup, name, workspace.audit.latest(), kept);
    await copyInto(backup, workspace.path);
    workspace.connection.acceptFile();
  });
  return kept;
}

/** For a workspace that is closed, and may be damaged or gone. Returns where the old file was kept, if there was one. */
export async function restoreFile(
  path: string,
  backupPath: string,
  tell?: (whatIsSetAside: string) => void,
): Promise<string | null> {
  if (existsSync(path) && !statSync(path).isFile())
    throw new InputError('file', 'This is not a file. Name a workspace file.', path);
  const kept = existsSync(path) ? keptName(path) : null;
  await withChecked(backupPath, basename(backupPath), async (backup) => {
    const setAside = recordRestore(backup, basename(backupPath), kept ? auditOf(path) : null, kept);
    if (kept) tell?.(describeSetAside(setAside));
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
