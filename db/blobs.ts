import { createHash } from 'node:crypto';
import { setImmediate as breathe } from 'node:timers/promises';
import { InputError } from '../core/errors.ts';
import type { Connection } from './connection.ts';

const BATCH_BYTES = 2 ** 21;

export const sha256 = (content: Uint8Array | string): string => createHash('sha256').update(content).digest('hex');

export const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** Large values, stored once under their SHA-256. Arrays are little-endian. */
export class BlobStore {
  private readonly connection: Connection;
  private readonly staged = new WeakMap<ArrayBufferView, string>();

  constructor(connection: Connection) {
    this.connection = connection;
  }

  put(content: ArrayBufferView): string {
    const bytes = bytesOf(content);
    const hash = this.staged.get(content) ?? sha256(bytes);
    if (!this.connection.get('SELECT 1 FROM blobs WHERE hash = ?', hash))
      this.connection.run('INSERT INTO blobs (hash, bytes) VALUES (?, ?)', hash, bytes);
    return hash;
  }

  /**
   * Runs `commit` in a transaction, having first written `contents` a few at a time, so that a large import never
   * holds up other requests. Nothing can see them until `commit` refers to them, and they are removed if it fails.
   */
  async stage<T>(contents: readonly ArrayBufferView[], commit: () => T, signal?: AbortSignal): Promise<T> {
    try {
      if (contents.reduce((total, { byteLength }) => total + byteLength, 0) > BATCH_BYTES) {
        for (let next = 0; next < contents.length; await breathe()) {
          signal?.throwIfAborted();
          this.connection.transaction(() => {
            for (let size = 0; size < BATCH_BYTES && next < contents.length; size += contents[next++].byteLength)
              this.staged.set(contents[next], this.put(contents[next]));
          });
        }
      }
      signal?.throwIfAborted();
      return this.connection.transaction(commit);
    } catch (error) {
      if (contents.some((content) => this.staged.has(content))) this.removeUnused();
      throw error;
    }
  }

  /** A buffer of its own, checked against its hash. */
  get(hash: string, Memory: new (size: number) => ArrayBufferLike = ArrayBuffer): ArrayBufferLike {
    const row = this.connection.get<{ bytes: Uint8Array }>('SELECT bytes FROM blobs WHERE hash = ?', hash);
    if (row && sha256(row.bytes) === hash) {
      const copy = new Uint8Array(new Memory(row.bytes.length));
      copy.set(row.bytes);
      return copy.buffer;
    }
    throw new InputError(
      'damaged',
      'Stored numbers no longer match their hash. Restore the workspace from a backup.',
      this.connection.path,
    );
  }

  removeUnused(): void {
    this.connection.run(
      'DELETE FROM blobs WHERE hash NOT IN (SELECT hash FROM revision_blobs UNION SELECT outcome FROM runs)',
    );
  }
}
