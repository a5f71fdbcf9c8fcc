import { userInfo } from 'node:os';
import { sha256 } from './blobs.ts';
import type { Connection } from './connection.ts';

export interface AuditEntry {
  sequence: number;
  at: string;
  /** The operating system's user name. */
  actor: string;
  action: string;
  /** `book 3@2` for a revision, `book 3` or `run 7` otherwise. */
  subject: string;
  name: string;
  /** The SHA-256 of what was stored, if anything was. */
  digest: string;
  /** Covers this entry and the hash of the one before. */
  hash: string;
}

export function chainHash(
  previous: string,
  { sequence, at, actor, action, subject, name, digest }: Omit<AuditEntry, 'hash'>,
): string {
  return sha256(JSON.stringify([previous, sequence, at, actor, action, subject, name, digest]));
}

export function currentUser(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user can lack a name.
    return 'unknown';
  }
}

export class AuditLog {
  private readonly connection: Connection;
  private readonly actor = currentUser();

  constructor(connection: Connection) {
    this.connection = connection;
  }

  /** Call inside the transaction that makes the change. */
  record(action: string, subject: string, name: string, digest = ''): void {
    const [last] = this.latest(1) as (AuditEntry | undefined)[];
    const entry = {
      sequence: (last?.sequence ?? 0) + 1,
      at: new Date().toISOString(),
      actor: this.actor,
      action,
      subject,
      name: name.toWellFormed(),
      digest,
    };
    const sql = 'INSERT INTO audit VALUES (@sequence, @at, @actor, @action, @subject, @name, @digest, @hash)';
    this.connection.run(sql, { ...entry, hash: chainHash(last?.hash ?? '', entry) });
  }

  /** Newest first. */
  withAction(action: string): AuditEntry[] {
    return this.connection.all('SELECT * FROM audit WHERE action = ? ORDER BY sequence DESC', action);
  }

  /** Newest first; all of them by default. */
  latest(most = -1): AuditEntry[] {
    return this.connection.all('SELECT * FROM audit ORDER BY sequence DESC LIMIT ?', most);
  }
}
