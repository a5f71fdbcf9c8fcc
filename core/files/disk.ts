import { open } from 'node:fs/promises';
import { explainDiskError, InputError } from '../errors.ts';

/** A file as the user gave it. */
export interface UserFile {
  name: string;
  bytes: Uint8Array;
}

export const MAX_FILE_BYTES = 512 * 2 ** 20;

/** The size is checked first, or as it is read where the path is a pipe. */
export async function readUserFile(path: string, name = path, maxBytes = MAX_FILE_BYTES): Promise<UserFile> {
  const check = (size: number): void => {
    if (size <= maxBytes) return;
    const limit = maxBytes < 2 ** 20 ? `${maxBytes / 2 ** 10} KB` : `${maxBytes / 2 ** 20} MB`;
    throw new InputError(
      'too-large',
      `This file is over the limit of ${limit}, and was not read. Check that it is the right one, or split it.`,
      path,
    );
  };
  try {
    const file = await open(path);
    try {
      const stats = await file.stat();
      check(stats.size);
      if (stats.isFile()) return { name, bytes: await file.readFile() };
      const chunks: Buffer[] = [];
      let size = 0;
      for await (const chunk of file.createReadStream({ autoClose: false }) as AsyncIterable<Buffer>) {
        check((size += chunk.length));
        chunks.push(chunk);
      }
      return { name, bytes: Buffer.concat(chunks) };
    } finally {
      await file.close();
    }
  } catch (error) {
    throw explainDiskError(error, path);
  }
}
