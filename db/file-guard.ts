// Notices when the file of an open workspace is deleted, replaced or overwritten. SQLite would go on writing pages that it
// has cached from the old file, and so corrupt the new one.
import { type BigIntStats, statSync } from 'node:fs';
import type Database from 'better-sqlite3';
import { InputError } from '../core/errors.ts';

export const FILE_CHANGED = 'workspace-changed';

const UNSAVED = 'Nothing more is saved to it until it is reopened.';
const CHANGES = {
  gone: 'The workspace’s file has been deleted or moved, or its drive is out of reach. Put it back and reopen it, or open another.',
  replaced: `Another file has replaced the workspace since it was opened. ${UNSAVED}`,
  overwritten: `Another program has overwritten the workspace since it was opened. ${UNSAVED}`,
};

interface Head {
  sequence: number;
  hash: string;
}

/** It only ever stats the file, since closing a descriptor of it would release SQLite's locks. */
export class FileGuard {
  private readonly path: string;
  private readonly database: Database.Database;
  private seen?: BigIntStats;
  /** The last entry of the audit log. Another Breakwater only adds to the log, so this entry must still be there. */
  private head?: Head;
  private change?: 'replaced' | 'overwritten';

  constructor(path: string, database: Database.Database) {
    this.path = path;
    this.database = database;
    this.accept();
  }

  private stat(): BigIntStats | undefined {
    return statSync(this.path, { bigint: true, throwIfNoEntry: false });
  }

  /** Takes the file as it is now to be the workspace. */
  accept(): void {
    this.seen = this.stat();
    this.change = undefined;
    const hasLog = this.database.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'audit'").get();
    const latest = 'SELECT sequence, hash FROM audit ORDER BY sequence DESC LIMIT 1';
    this.head = hasLog ? (this.database.prepare(latest).get() as Head | undefined) : undefined;
  }

  private continuesLog(): boolean {
    this.database.pragma('shrink_memory');
    try {
      const { head } = this;
      return (
        !head ||
        !!this.database.prepare('SELECT 1 FROM audit WHERE sequence = ? AND hash = ?').get(head.sequence, head.hash)
      );
    } catch (error) {
      // Another program's lock, or a file that cannot be read just now, says nothing of what the file holds.
      if (/^SQLITE_(BUSY|READONLY|IOERR|CANTOPEN)/.test((error as { code?: string }).code ?? '')) throw error;
      return false;
    }
  }

  /** Refuses if the file is no longer the workspace that was opened. */
  check(): void {
    const { seen } = this;
    const now = this.stat();
    if (!now) throw new InputError(FILE_CHANGED, CHANGES.gone, this.path);
    if (!this.change && seen && now.ino !== seen.ino) this.change = 'replaced';
    if (!this.change && seen && (now.ctimeNs !== seen.ctimeNs || now.size !== seen.size)) {
      if (this.continuesLog()) this.accept();
      else this.change = 'overwritten';
    }
    if (this.change) throw new InputError(FILE_CHANGED, CHANGES[this.change], this.path);
  }
}
