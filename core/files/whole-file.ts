// Every file that Breakwater writes is made beside its target, synced, and then renamed. So whenever the work stops,
// the target is as it was or whole.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { diskError, explainDiskError } from '../errors.ts';

export interface WriteOptions {
  /** Refuses to replace a file. */
  exclusive?: boolean;
  /** By default that of the file replaced, if there is one. */
  mode?: number;
}

/** Writes a file's content to the path given, at which an empty file waits. */
type Fill<Done> = (draft: string) => Done;

function sync(path: string, flags: string): void {
  const file = fs.openSync(path, flags);
  try {
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

function placeNew(draft: string, target: string): void {
  try {
    // Unlike a rename, a link never replaces a file.
    fs.linkSync(draft, target);
  } catch {
    if (fs.lstatSync(target, { throwIfNoEntry: false })) throw diskError('EEXIST', target);
    // Memory sticks and some network drives have no links.
    fs.renameSync(draft, target);
  }
}

/** Yields the draft's path for filling, and then puts it in place. An error thrown in discards it. */
function* drafting(path: string, { exclusive = false, mode }: WriteOptions): Generator<string, void> {
  let draft: string | undefined;
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    if (old?.isDirectory()) throw diskError('EISDIR', path);
    if (old && exclusive) throw diskError('EEXIST', path);
    // A pipe or a device has no content to lose, and must not be replaced.
    if (old && !old.isFile()) return yield path;
    if (old) fs.accessSync(path, fs.constants.W_OK);
    const target = old ? fs.realpathSync(path) : path;
    const name = join(dirname(target), `${basename(target).slice(0, 40)}.${randomBytes(4).toString('hex')}.part`);
    fs.closeSync(fs.openSync(name, 'wx', mode ?? (old ? (old.mode & 0o777) | 0o600 : 0o666)));
    yield (draft = name);
    sync(draft, 'r+');
    // The umask may have narrowed it.
    if (old && mode === undefined && fs.statSync(draft).mode !== old.mode) fs.chmodSync(draft, old.mode & 0o777);
    if (exclusive) placeNew(draft, target);
    else fs.renameSync(draft, target);
    try {
      sync(dirname(target), 'r');
    } catch {
      // Windows and some network drives cannot sync a folder. The file is whole and in place.
    }
  } catch (error) {
    throw explainDiskError(error, path);
  } finally {
    // A draft that SQLite was filling may have a journal.
    if (draft) for (const suffix of ['', '-journal']) fs.rmSync(draft + suffix, { force: true });
  }
}

export function writeWholeSync(
  path: string,
  content: Uint8Array | string | Fill<void>,
  options: WriteOptions = {},
): void {
  const steps = drafting(path, options);
  const draft = steps.next().value as string;
  try {
    if (typeof content === 'function') content(draft);
    else fs.writeFileSync(draft, content);
  } catch (error) {
    steps.throw(error);
  }
  steps.next();
}

export async function writeWhole(
  path: string,
  content: Uint8Array | string | Fill<Promise<void>>,
  options: WriteOptions = {},
): Promise<void> {
  const steps = drafting(path, options);
  const draft = steps.next().value as string;
  try {
    await (typeof content === 'function' ? content(draft) : fs.promises.writeFile(draft, content));
  } catch (error) {
    steps.throw(error);
  }
  steps.next();
}
