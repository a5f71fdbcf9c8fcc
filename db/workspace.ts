import type { RollRecord } from '../core/analyses/month-end/record.ts';
import type { Headline } from '../core/analyses/risk/headline.ts';
import type { Book } from '../core/books/book.ts';
import type { TableOptions } from '../core/files/read/options.ts';
import type { HistorySpec } from '../core/market/history/history.ts';
import type { LibraryScenario } from '../core/scenarios/library.ts';
import { AuditLog } from './audit.ts';
import { Bin } from './bin.ts';
import { BlobStore } from './blobs.ts';
import { Connection, type OpenOptions } from './connection.ts';
import { DataSetStore } from './data-sets.ts';
import { RunStore } from './runs.ts';
import { VersionedStore } from './versioned.ts';

export interface BookBody {
  name: string;
  /** Sources and assumptions, which a pack repeats. */
  notes?: string;
  /** Null for a study that only looks at its data. */
  book: Book | null;
  history: HistorySpec;
  /** Where two data sets have a factor of one name, these come first, and then the oldest. */
  preferredData: number[];
  /** The VaR by which the book is known. `headlineOf` gives the default. */
  headline?: Headline;
  /** How its holdings were last read, so that a roll reads the next file alike: the recipe's settings, and the file's options. */
  holdingsReading?: { settings: Record<string, unknown>; options?: TableOptions };
}

/** One `.breakwater` file. */
export class Workspace {
  readonly connection: Connection;
  readonly audit: AuditLog;
  readonly blobs: BlobStore;
  readonly dataSets: DataSetStore;
  readonly books: VersionedStore<BookBody>;
  /** A scenario's parent is its book. */
  readonly scenarios: VersionedStore<LibraryScenario>;
  /** A roll's parent is its book. It is never revised. */
  readonly rolls: VersionedStore<RollRecord>;
  readonly runs: RunStore;
  readonly bin: Bin;

  constructor(path: string, options?: OpenOptions) {
    const connection = (this.connection = new Connection(path, options));
    const audit = (this.audit = new AuditLog(connection));
    const blobs = (this.blobs = new BlobStore(connection));
    this.dataSets = new DataSetStore(connection, audit, blobs);
    this.books = new VersionedStore(connection, audit, 'book');
    this.scenarios = new VersionedStore(connection, audit, 'scenario');
    this.rolls = new VersionedStore(connection, audit, 'roll');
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
