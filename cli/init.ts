import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '../core/errors.ts';
import { explainDiskError } from '../core/files/disk.ts';
import { exampleStudy } from '../core/service/first-launch.ts';
import { saveBytes } from './session.ts';
import { say } from './terminal.ts';

export async function init(folder = '.'): Promise<void> {
  const files = [...(await exampleStudy())].map(([name, bytes]) => ({ path: join(folder, name), bytes }));
  const taken = files.find(({ path }) => existsSync(path));
  if (taken)
    throw new InputError('file', 'This file already exists, so nothing was written. Name an empty folder.', taken.path);
  for (const { path, bytes } of files) {
    await mkdir(dirname(path), { recursive: true }).catch((error: unknown) =>
      Promise.reject(explainDiskError(error, dirname(path))),
    );
    await saveBytes(path, bytes, false);
  }
  say(`Wrote an example study on synthetic data. Try: breakwater run ${join(folder, 'study.json')}`);
}
