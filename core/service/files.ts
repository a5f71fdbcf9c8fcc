import { randomUUID } from 'node:crypto';
import { InputError } from '../errors.ts';
import type { UserFile } from '../files/disk.ts';

export const MAX_UPLOAD_BYTES = 512 * 2 ** 20;

/** A file that waits in memory: an upload for its import, or an export for its saving. */
export interface FileRef {
  fileId: string;
  name: string;
  size: number;
}

export class HeldFiles {
  private readonly files = new Map<string, UserFile>();

  hold(file: UserFile): FileRef {
    let size = file.bytes.length;
    // The oldest make room.
    for (const [id, { bytes }] of [...this.files].reverse())
      if ((size += bytes.length) > MAX_UPLOAD_BYTES) this.files.delete(id);
    const fileId = randomUUID();
    this.files.set(fileId, file);
    return { fileId, name: file.name, size: file.bytes.length };
  }

  get(fileId: string): UserFile {
    const file = this.files.get(fileId);
    if (file) return file;
    throw new InputError('not-found', 'That file is no longer held. Choose it again.');
  }
}
