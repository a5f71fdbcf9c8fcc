import { createHash } from 'node:crypto';
import { setImmediate as breathe } from 'node:timers/promises';
import { deflateSync, inflateSync } from 'node:zlib';
import { InputError } from '../core/errors.ts';
import type { Connection } from './connection.ts';

const BATCH_BYTES = 2 ** 21;

export const sha256 = (content: Uint8Array | string): string => createHash('sha256').update(content).digest('hex');

export const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** Sharing fewer bytes than this saves less than the reference costs. */
const MIN_SHARED_BYTES = 256;

interface BlobRow {
  bytes: Uint8Array;
  prefixOf: string | null;
  prefixLength: number;
  deflated: number;
}

function commonPrefixLength(a: Uint8Array, b: Uint8Array): number {
  const most = Math.min(a.length, b.length);
  if (Buffer.compare(a.subarray(0, most), b.subarray(0, most)) === 0) return most;
  return a.findIndex((byte, k) => byte !== b[k]);
}

/** Large values, stored once under their SHA-256. Arrays are little-endian. */
export class BlobStore {
  private readonly connection: Connection;
  private readonly staged = new WeakMap<ArrayBufferView, string>();

  constructor(connection: Connection) {
    this.connection = connection;
  }

  /** `deflate` suits text. Columns of prices hardly compress, and are read far more often. */
  put(content: ArrayBufferView, deflate = false): string {
    const bytes = bytesOf(content);
    const hash = this.staged.get(content) ?? sha256(bytes);
    if (!this.connection.get('SELECT 1 FROM blobs WHERE hash = ?', hash))
      this.connection.run(
        'INSERT INTO blobs (hash, bytes, deflated) VALUES (?, ?, ?)',
        hash,
        deflate ? deflateSync(bytes, { level: 3 }) : bytes,
        Number(deflate),
      );
    return hash;
  }

  private row(hash: string): BlobRow | undefined {
    return this.connection.get<BlobRow>(
      'SELECT bytes, prefix_of AS prefixOf, prefix_length AS prefixLength, deflated FROM blobs WHERE hash = ?',
      hash,
    );
  }

  /**
   * Stores `older` as a reference to the bytes that it shares with `newer`, so that a month added to a series costs
   * only that month. The newest version stays whole, since it is the one that is read most.
   */
  shareWith(older: string, newer: string): void {
    if (older === newer) return;
    const rows = [this.row(older), this.row(newer)].filter((row) => row && !row.prefixOf && !row.deflated);
    if (rows.length < 2) return;
    const [{ bytes }, { bytes: newerBytes }] = rows as BlobRow[];
    const length = commonPrefixLength(bytes, newerBytes);
    if (length < MIN_SHARED_BYTES) return;
    // Still older versions point straight at the newest, so that reading one never walks a long chain.
    this.connection.run(
      'UPDATE blobs SET prefix_of = ? WHERE prefix_of = ? AND prefix_length <= ?',
      newer,
      older,
      length,
    );
    this.connection.run(
      // A row that only shrinks leaves its page mostly empty. One that moves lets SQLite merge the pages.
      'UPDATE blobs SET rowid = (SELECT max(rowid) + 1 FROM blobs), bytes = ?, prefix_of = ?, prefix_length = ? WHERE hash = ?',
      bytes.subarray(length),
      newer,
      length,
      older,
    );
  }

  /** The content as it is stored, unchecked. Null where it cannot be put together. */
  private assemble(hash: string): Uint8Array | null {
    const chain = new Map<string, BlobRow>();
    for (let next: string | null = hash; next !== null;) {
      const row = this.row(next);
      if (!row || chain.has(next)) return null;
      chain.set(next, row);
      next = row.prefixOf;
    }
    try {
      const [root, ...others] = [...chain.values()].reverse();
      return others.reduce<Uint8Array>(
        (whole, { bytes, prefixLength }) => Buffer.concat([whole.subarray(0, prefixLength), bytes]),
        root.deflated ? inflateSync(root.bytes) : root.bytes,
      );
    } catch {
      // Compressed bytes that no longer inflate are damaged, like any that fail their hash.
      return null;
    }
  }

  /** Null where the content is missing or no longer matches its hash. */
  intact(hash: string): Uint8Array | null {
    const bytes = this.assemble(hash);
    return bytes && sha256(bytes) === hash ? bytes : null;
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
    const bytes = this.intact(hash);
    if (bytes) {
      const copy = new Uint8Array(new Memory(bytes.length));
      copy.set(bytes);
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
      `WITH RECURSIVE used (hash) AS (
        SELECT hash FROM revision_blobs UNION SELECT outcome FROM runs
        UNION SELECT prefix_of FROM blobs JOIN used USING (hash) WHERE prefix_of IS NOT NULL)
      DELETE FROM blobs WHERE hash NOT IN used`,
    );
  }
}
