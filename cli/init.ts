import { existsSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '../core/errors.ts';
import { exampleStudy } from '../core/service/first-launch.ts';
import { saveBytes } from './session.ts';
import { say } from './terminal.ts';

export async function init(folder = '.'): Promise<void> {
  const files = [...(await exampleStudy())].map(([name, bytes]) => ({ path: join(folder, name), bytes }));
  const taken = files.find(({ path }) => existsSync(path));
  if (taken)
    throw new InputError('file', 'This file already exists, so nothing was written. Name an empty folder.', taken.path);
  const written: string[] = [];
  try {
    for (const { path, bytes } of files) {
      await mkdir(dirname(path), { recursive: true });
      await saveBytes(path, bytes, false);
      written.push(path);
    }
  } catch (error) {
    // Half an example would stand in the way of the next try.
    await Promise.all(written.map((path) => rm(path)));
    throw error;
  }
  say(`Wrote an example study on synthetic data. Try: breakwater run ${join(folder, 'study.json')}`);
}
