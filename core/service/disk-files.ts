// Backups on their way to or from the window. They wait on disk, since a workspace can be larger than memory.
import { randomUUID } from 'node:crypto';
import { createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { explainDiskError } from '../errors.ts';
import type { FileRef } from './files.ts';

export interface DiskFile {
  name: string;
  path: string;
  /** Call when the file has been saved or downloaded. */
  delivered?: () => void;
}

/** A backup that was made, and one that is to be restored. */
const MAX_HELD = 2;

export class DiskFiles {
  private readonly files = new Map<string, DiskFile>();
  private folder: string | undefined;

  /** `write` makes the file at the path that it is given. The oldest file makes room. */
  async hold(name: string, write: (path: string) => Promise<void>, delivered?: () => void): Promise<FileRef> {
    const fileId = randomUUID();
    for (const [id, { path }] of [...this.files].slice(0, 1 - MAX_HELD)) {
      this.files.delete(id);
      await rm(path, { force: true });
    }
    try {
      this.folder ??= mkdtempSync(join(tmpdir(), 'breakwater-'));
      const path = join(this.folder, fileId);
      await write(path);
      this.files.set(fileId, { name, path, delivered });
      return { fileId, name, size: (await stat(path)).size };
    } catch (error) {
      throw explainDiskError(error, 'a working copy in the temporary folder');
    }
  }

  holdStream(name: string, content: AsyncIterable<Uint8Array>): Promise<FileRef> {
    return this.hold(name, (path) => pipeline(content, createWriteStream(path)));
  }

  find(fileId: string): DiskFile | undefined {
    return this.files.get(fileId);
  }

  close(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }
}
