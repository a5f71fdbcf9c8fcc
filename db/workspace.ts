import type { RollRecord, UpdateRecord } from '../core/analyses/month-end/record.ts';
import { AuditLog } from './audit.ts';
import { Bin } from './bin.ts';
import { BlobStore } from './blobs.ts';
import { type BookBody, BookStore } from './books.ts';
import { Connection, type OpenOptions } from './connection.ts';
import { DataSetStore } from './data-sets.ts';
import { RunStore } from './runs.ts';
import { ScenarioStore } from './scenarios.ts';
import { VersionedStore } from './versioned.ts';

export type { BookBody };

/** One `.breakwater` file. */
export class Workspace {
  readonly connection: Connection;
  readonly audit: AuditLog;
  readonly blobs: BlobStore;
  readonly dataSets: DataSetStore;
  readonly books: BookStore;
  readonly scenarios: ScenarioStore;
  /** A roll's parent is its book. It is never revised. */
  readonly rolls: VersionedStore<RollRecord>;
  /** What each month-end update stored. One that was undone is in the bin, with its rolls. */
  readonly updates: VersionedStore<UpdateRecord>;
  readonly runs: RunStore;
  readonly bin: Bin;

  constructor(path: string, options?: OpenOptions) {
    const connection = (this.connection = new Connection(path, options));
    const audit = (this.audit = new AuditLog(connection));
    const blobs = (this.blobs = new BlobStore(connection));
    this.dataSets = new DataSetStore(connection, audit, blobs);
    this.books = new BookStore(connection, audit);
    this.scenarios = new ScenarioStore(connection, audit);
    this.rolls = new VersionedStore(connection, audit, 'roll');
    this.updates = new VersionedStore(connection, audit, 'update');
    this.runs = new RunStore(connection, audit, blobs);
    this.bin = new Bin(connection, audit, blobs);
  }

  get path(): string {
    return this.connection.path;
  }

  transaction<T>(work: () => T): T {
    return this.connection.transaction(work);
  }

  /** Rises with every change, whichever process made it. */
  changeCount(): number {
    return this.audit.latest(1)[0]?.sequence ?? 0;
  }

  setting<T>(key: string): T | undefined {
    const row = this.connection.get<{ value: string }>('SELECT value FROM settings WHERE key = ?', key);
    return row && (JSON.parse(row.value) as T);
  }

  saveSetting(key: string, value: unknown): void {
    this.connection.run('INSERT OR REPLACE INTO settings VALUES (?, ?)', key, JSON.stringify(value));
  }

  close(): void {
    this.connection.database.close();
  }
}
