// Changing to another workspace from within the page, which a browser has no menu for.
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { homeFolder } from '../first-launch.ts';
import { procedure } from './procedure.ts';

const EXTENSION = '.breakwater';

export const workspaceApi = {
  /** The recent workspaces, and then the others in Breakwater's own folder, which is where a bare name is created. */
  'workspace.list': procedure({}, ({ host }) => {
    const folder = homeFolder();
    const beside = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(EXTENSION)) : [];
    return { folder, paths: [...new Set([...(host?.recent() ?? []), ...beside.map((name) => join(folder, name))])] };
  }),

  /** The page must load again afterwards. */
  'workspace.open': procedure(
    { path: z.string().trim().min(1).max(1000), create: z.boolean().default(false) },
    async ({ host }, input) => {
      if (!host) throw new InputError('invalid', 'This service has one workspace. Start it again with another.');
      const given = resolve(homeFolder(), input.path);
      const path = given.endsWith(EXTENSION) || (!input.create && existsSync(given)) ? given : given + EXTENSION;
      if (input.create && existsSync(path))
        throw new InputError(
          'file',
          'This file exists, and Breakwater never replaces a workspace. Choose another name.',
          path,
        );
      if (!input.create && !existsSync(path))
        throw new InputError('file', 'There is no such file. Check the path.', path);
      if (dirname(path) === resolve(homeFolder())) mkdirSync(homeFolder(), { recursive: true });
      await host.open(path);
    },
  ),
};
