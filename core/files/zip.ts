import { Unzip, UnzipInflate, unzipSync, zipSync } from 'fflate';
import { InputError } from '../errors.ts';
import type { UserFile } from './disk.ts';
import type { Files } from './write-study.ts';

export const MAX_UNPACKED_BYTES = 2 ** 30;
const MAX_ENTRIES = 20_000;
/** Deflate expands at most about a thousandfold, so a slice of this size overshoots the limit by 64 MB at worst. */
const SLICE = 2 ** 16;

export const isZip = ({ bytes }: UserFile): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b;

export const writeZip = (files: Files): Uint8Array => zipSync(Object.fromEntries(files), { level: 5 });

const leavesFolder = (path: string): boolean => /^(\/|[a-z]:)|\\|\0/i.test(path) || path.split('/').includes('..');

/** Into memory only. Sizes are counted as they are unpacked, since a ZIP's own claims can be false. */
export function readZip({ name, bytes }: UserFile, maxBytes = MAX_UNPACKED_BYTES): Files {
  const refuse = (message: string): never => {
    throw new InputError('bad-zip', message, name);
  };
  const tooLarge = (): never =>
    refuse(`It unpacks to more than the limit of ${Math.round(maxBytes / 2 ** 20)} MB, and was not opened.`);
  const damaged = (): never => refuse('This is not a whole ZIP file. Ask for another copy.');
  const listed = new Set<string>();
  const files: Files = new Map();
  let claimed = 0;
  let unpacked = 0;
  try {
    unzipSync(bytes, {
      filter({ name: path, originalSize }) {
        if (leavesFolder(path)) refuse(`The path "${path}" leaves the pack's folder, so the file was not opened.`);
        if (listed.has(path)) refuse(`It holds "${path}" twice, so the file was not opened.`);
        if (listed.add(path).size > MAX_ENTRIES) refuse(`It holds more than the limit of ${MAX_ENTRIES} files.`);
        if ((claimed += originalSize) > maxBytes) tooLarge();
        return false;
      },
    });
    const unzip = new Unzip((entry) => {
      // What other programs would unpack, the directory, must be what is checked here.
      if (!listed.delete(entry.name)) damaged();
      const chunks: Uint8Array[] = [];
      entry.ondata = (error, chunk, final) => {
        if (error) throw error;
        if ((unpacked += chunk.length) > maxBytes) tooLarge();
        chunks.push(chunk);
        if (final && !entry.name.endsWith('/')) files.set(entry.name, Buffer.concat(chunks));
      };
      entry.start();
    });
    unzip.register(UnzipInflate);
    for (let at = 0; at < bytes.length; at += SLICE)
      unzip.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
  } catch (error) {
    if (error instanceof InputError) throw error;
    damaged();
  }
  return listed.size ? damaged() : files;
}
