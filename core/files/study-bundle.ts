// Studies that come with their data in memory: in a ZIP, or dropped on the window together.
import { posix } from 'node:path';
import { InputError } from '../errors.ts';
import type { UserFile } from './disk.ts';
import { type LoadedStudy, readStudy } from './load-study.ts';
import type { Files } from './write-study.ts';
import { readZip } from './zip.ts';

/** Nothing outside `files` is ever read. Dropped files have no folders, so a file is also found by its name alone. */
export function readBundledStudy(files: Files, path: string): Promise<LoadedStudy> {
  const find = (wanted: string): UserFile => {
    const name = posix.basename(wanted.replaceAll('\\', '/'));
    const bytes = files.get(wanted) ?? files.get(name);
    if (bytes) return { name, bytes };
    throw new InputError('file', 'The study needs this file. Add it, together with the study.', name);
  };
  const taken = new Map<string, string>();
  return readStudy(find(path), async (file) => {
    const wanted = posix.join(posix.dirname(path), file);
    const found = find(wanted);
    if (!files.has(wanted) && (taken.get(found.name) ?? wanted) !== wanted) {
      throw new InputError(
        'file',
        'The study needs two files of this name. Put the study and its folders in a ZIP, and import that.',
        found.name,
      );
    }
    taken.set(found.name, wanted);
    return found;
  });
}

/** Every study among the files, looking inside ZIPs. */
export async function readStudies(given: readonly UserFile[]): Promise<LoadedStudy[]> {
  const files: Files = new Map(
    given.flatMap((file) => (/\.zip$/i.test(file.name) ? [...readZip(file)] : [[file.name, file.bytes] as const])),
  );
  const paths = [...files.keys()].filter(
    (path) => /\.json$/i.test(path) && !/(^|\/)(manifest|results)\.json$/.test(path),
  );
  if (!paths.length)
    throw new InputError(
      'no-study',
      'None of these files is a study. Choose a study’s JSON file with its data files, or a ZIP of them.',
    );
  return Promise.all(paths.map((path) => readBundledStudy(files, path)));
}
