import { createHash } from 'node:crypto';
import { InputError } from '../core/errors.ts';
import type { Connection } from './connection.ts';

export const sha256 = (content: Uint8Array | string): string => createHash('sha256').update(content).digest('hex');

export const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** Large values, stored once under their SHA-256. Arrays are little-endian. */
export class BlobStore {
  private readonly connection: Connection;

  constructor(connection: Connection) {
    this.connection = connection;
  }

  put(content: ArrayBufferView): string {
    const bytes = bytesOf(content);
    const hash = sha256(bytes);
    this.connection.run('INSERT OR IGNORE INTO blobs (hash, bytes) VALUES (?, ?)', hash, bytes);
    return hash;
  }

  /** A buffer of its own, checked against its hash. */
  get(hash: string): ArrayBuffer {
    const row = this.connection.get<{ bytes: Uint8Array }>('SELECT bytes FROM blobs WHERE hash = ?', hash);
    if (row && sha256(row.bytes) === hash) return new Uint8Array(row.bytes).buffer;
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
