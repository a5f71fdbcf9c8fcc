import { writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { z } from 'zod';
import { backUp, previewRestore, recordBackup, restoreInto } from '../../../db/backup.ts';
import { withScratchFile } from '../scratch.ts';
import { procedure, type Services } from './procedure.ts';

/** A backup comes by `POST /api/backups`, at any size, or as an ordinary held file. */
function withBackup<Value>(
  { files, diskFiles }: Services,
  fileId: string,
  use: (path: string, name: string) => Promise<Value>,
): Promise<Value> {
  const onDisk = diskFiles.find(fileId);
  if (onDisk) return use(onDisk.path, onDisk.name);
  const { name, bytes } = files.get(fileId);
  return withScratchFile(async (path) => {
    await writeFile(path, bytes);
    return use(path, name);
  });
}

export const backupApi = {
  'workspace.backup': procedure({}, ({ workspace, diskFiles }) => {
    const name = `${basename(workspace.path, '.breakwater')} ${new Date().toISOString().slice(0, 10)}.breakwater`;
    return diskFiles.hold(
      name,
      (path) => backUp(workspace, path),
      () => recordBackup(workspace, name),
    );
  }),

  /** What restoring a backup would set aside. */
  'workspace.restorePreview': procedure({ fileId: z.string() }, (services, { fileId }) =>
    withBackup(services, fileId, (path, name) => previewRestore(services.workspace, path, name)),
  ),

  /** Returns the path at which the replaced content is kept. */
  'workspace.restore': procedure({ fileId: z.string() }, (services, { fileId }) =>
    withBackup(services, fileId, async (path, name) => {
      await services.jobs.cancelAll();
      return restoreInto(services.workspace, path, name);
    }),
  ),
};
