import { existsSync, realpathSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { z } from 'zod';
import { currentUser } from '../../../db/audit.ts';
import { journalOf } from '../../../db/snapshot.ts';
import { families } from '../../analyses/registry.ts';
import { InputError } from '../../errors.ts';
import { safeFileName } from '../../files/file-name.ts';
import { writeWhole } from '../../files/whole-file.ts';
import { VERSION } from '../../version.ts';
import { procedure } from './procedure.ts';

export const systemApi = {
  'workspace.about': procedure({}, ({ workspace, dialogs }) => ({
    name: basename(workspace.path, '.breakwater'),
    path: workspace.path,
    version: VERSION,
    user: currentUser(),
    nativeDialogs: dialogs !== undefined,
  })),

  'analyses.list': procedure({}, () =>
    families.flatMap(({ title: family, analyses }) =>
      analyses.map(({ kind, title, summary, books, forBanks, settings }) => ({
        kind,
        family,
        title,
        summary,
        books,
        forBanks,
        schema: z.toJSONSchema(settings, { io: 'input' }) as object,
      })),
    ),
  ),

  'jobs.list': procedure({}, ({ jobs }) => jobs.list()),
  'jobs.wait': procedure({ id: z.string() }, ({ jobs }, { id }) => jobs.wait(id)),
  'jobs.cancel': procedure({ id: z.string() }, ({ jobs }, { id }) => jobs.cancel(id)),

  'tables.export': procedure(
    {
      name: z.string(),
      format: z.enum(['csv', 'xlsx']),
      rows: z.array(z.array(z.union([z.string(), z.number(), z.null()]))),
      formats: z.array(z.array(z.string().max(20).nullable())).optional(),
    },
    async ({ files, quickPool }, table) =>
      files.hold({
        name: `${safeFileName(table.name)}.${table.format}`,
        bytes: await quickPool.run('writeTable', table),
      }),
  ),

  /** Saves a held file through the shell's dialog, and returns its path. */
  'files.save': procedure({ fileId: z.string() }, async ({ workspace, files, diskFiles, dialogs }, { fileId }) => {
    const file = diskFiles.find(fileId) ?? files.get(fileId);
    const path = (await dialogs?.chooseSavePath(safeFileName(file.name))) ?? null;
    if (path === null) return null;
    if (existsSync(journalOf(path)) || (existsSync(path) && realpathSync(path) === realpathSync(workspace.path)))
      throw new InputError('file', 'That is the name of a workspace in use. Choose another.', path);
    await writeWhole(path, 'bytes' in file ? file.bytes : (draft) => copyFile(file.path, draft));
    if ('bytes' in file) files.delivered(file);
    else file.delivered?.();
    return path;
  }),
};
