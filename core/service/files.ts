import { randomUUID } from 'node:crypto';
import { InputError } from '../errors.ts';
import { MAX_FILE_BYTES, type UserFile } from '../files/disk.ts';

/** A file that waits in memory: an upload for its import, or an export for its saving. */
export interface FileRef {
  fileId: string;
  name: string;
  size: number;
}

export class HeldFiles {
  private readonly files = new Map<string, UserFile>();
  private readonly receipts = new WeakMap<UserFile, () => void>();

  /** `onDelivery` is called once, when the file has been saved or downloaded. */
  hold(file: UserFile, onDelivery?: () => void): FileRef {
    if (onDelivery) this.receipts.set(file, onDelivery);
    let size = file.bytes.length;
    // The oldest make room.
    for (const [id, { bytes }] of [...this.files].reverse())
      if ((size += bytes.length) > MAX_FILE_BYTES) this.files.delete(id);
    const fileId = randomUUID();
    this.files.set(fileId, file);
    return { fileId, name: file.name, size: file.bytes.length };
  }

  get(fileId: string): UserFile {
    const file = this.files.get(fileId);
    if (file) return file;
    throw new InputError('not-found', 'That file is no longer held. Choose it again.');
  }

  /** For a secret: the file is held no longer. */
  take(fileId: string): UserFile {
    const file = this.get(fileId);
    this.files.delete(fileId);
    return file;
  }

  delivered(file: UserFile): void {
    this.receipts.get(file)?.();
    this.receipts.delete(file);
  }
}
