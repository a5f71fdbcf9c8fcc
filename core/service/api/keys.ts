// The window keeps signing keys as files in the user's own folder, where their permissions can be set.
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readUserFile, type UserFile } from '../../files/disk.ts';
import { safeFileName } from '../../files/file-name.ts';
import { MAX_KEY_BYTES, writeKeyPair } from '../../files/pack/signature.ts';
import { nameSchema } from '../../schema.ts';
import { homeFolder } from '../first-launch.ts';
import { procedure } from './procedure.ts';

const keyFolder = (): string => join(homeFolder(), 'Keys');
const keyPath = (name: string): string => join(keyFolder(), `${safeFileName(name)}.key`);

export const readKeptKey = (name: string): Promise<UserFile> => readUserFile(keyPath(name), name, MAX_KEY_BYTES);

export const keyApi = {
  'keys.list': procedure({}, () =>
    (existsSync(keyFolder()) ? readdirSync(keyFolder()) : [])
      .flatMap((file) => /^(.+)\.key$/.exec(file)?.[1] ?? [])
      .filter((name) => name === safeFileName(name))
      .sort(),
  ),

  'keys.create': procedure({ name: nameSchema }, (_services, { name }) => {
    mkdirSync(keyFolder(), { recursive: true });
    return { name: safeFileName(name), path: keyPath(name), fingerprint: writeKeyPair(keyPath(name)) };
  }),

  /** The public half, held for saving. */
  'keys.share': procedure({ name: nameSchema }, async ({ files }, { name }) =>
    files.hold(await readUserFile(`${keyPath(name)}.pub`, `${safeFileName(name)}.pub`, MAX_KEY_BYTES)),
  ),
};
