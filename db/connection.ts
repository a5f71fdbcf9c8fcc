import { accessSync, closeSync, constants, existsSync, openSync, readSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { InputError } from '../core/errors.ts';
import { writeWholeSync } from '../core/files/whole-file.ts';
import { FileGuard } from './file-guard.ts';
import { MIGRATIONS } from './migrations.ts';
import { copyFrom, journalOf } from './snapshot.ts';

/** "BRKW" */
export const APPLICATION_ID = 0x42524b57;

export interface OpenOptions {
  /** Never writes, creates or migrates. */
  readOnly?: boolean;
  migrations?: readonly string[];
}

export const IF_INTERRUPTED =
  'If this is a copy, and a file ending in “-journal” lies beside the original, a write was only interrupted: open the original in Breakwater once, and then copy or choose it again.';
const DAMAGED = `This workspace is damaged or cut short. It has not been changed. ${IF_INTERRUPTED} Otherwise restore it from a backup.`;
const FOREIGN = 'This is not a Breakwater workspace. It has not been changed. Choose another file.';
const READ_ONLY =
  'This workspace is read-only. Make it and its folder writable, or work on a copy, taking along any “-journal” file beside it.';

const CAUSES: [prefix: string, code: string, message: string][] = [
  [
    'SQLITE_FULL',
    'disk-full',
    'The disk is full, so this change was not saved. Earlier work is intact. Free some space and try again.',
  ],
  [
    'SQLITE_IOERR',
    'disk',
    'The disk refused a read or write, so this change was not saved. Check its free space, its connection and any limit on the size of files.',
  ],
  ['SQLITE_BUSY', 'busy', 'Another program is holding this workspace. Try again when it has finished.'],
  [
    'SQLITE_READONLY_ROLLBACK',
    'read-only',
    'A write to this workspace was interrupted, and undoing it needs permission to write. Make it and its folder writable, or copy it together with its “-journal” file.',
  ],
  ['SQLITE_READONLY', 'read-only', READ_ONLY],
  ['SQLITE_CORRUPT', 'damaged', DAMAGED],
  ['SQLITE_NOTADB', 'foreign', FOREIGN],
  ['SQLITE_CANTOPEN', 'file', 'This workspace cannot be opened. Check the path and its permissions.'],
];

/** A failure of the file or disk in plain words; any other error unchanged. */
export function explainSqlite(error: unknown, path: string): unknown {
  const cause = error instanceof Database.SqliteError && CAUSES.find(([prefix]) => error.code.startsWith(prefix));
  return cause ? new InputError(cause[1], cause[2], path) : error;
}

export function headerOf(path: string): Buffer {
  const header = Buffer.alloc(100);
  const file = openSync(path, 'r');
  readSync(file, header);
  closeSync(file);
  return header;
}

export function hasOurHeader(path: string): boolean {
  const header = headerOf(path);
  return header.toString('latin1', 0, 15) === 'SQLite format 3' && header.readInt32BE(68) === APPLICATION_ID;
}

/** Judges a file by its header before SQLite sees it, since opening a database can write to it. */
function inspect(path: string, readOnly: boolean): void {
  const refuse = (code: string, message: string): never => {
    throw new InputError(code, message, path);
  };
  if (!existsSync(dirname(path))) refuse('file', 'There is no such folder. Check the path.');
  if (!existsSync(path)) return readOnly ? refuse('file', 'There is no such file. Check the path.') : undefined;
  const stats = statSync(path);
  if (!stats.isFile()) refuse('file', 'This is not a file. Name a workspace file.');
  try {
    accessSync(path, readOnly ? constants.R_OK : constants.R_OK | constants.W_OK);
  } catch {
    refuse('read-only', readOnly ? 'This file cannot be read. Check its permissions.' : READ_ONLY);
  }
  // An administrator may write to any file, but one marked read-only is meant to stay as it is.
  if (!readOnly && !(stats.mode & 0o222)) refuse('read-only', READ_ONLY);
  // A journal means that a write is under way or was interrupted; only SQLite can tell what the file then holds.
  if (stats.size === 0 || existsSync(journalOf(path))) return;
  if (!hasOurHeader(path)) refuse('foreign', FOREIGN);
}

function formatOf(database: Database.Database, path: string, latest: number): number {
  const pragma = (name: string): number => database.pragma(name, { simple: true }) as number;
  const version = pragma('user_version');
  const empty = version === 0 && pragma('schema_version') === 0;
  if (!empty && pragma('application_id') !== APPLICATION_ID) throw new InputError('foreign', FOREIGN, path);
  if (!empty && statSync(path).size < pragma('page_count') * pragma('page_size'))
    throw new InputError('damaged', DAMAGED, path);
  if (version <= latest) return version;
  const message = `A newer Breakwater wrote this workspace (format ${version}; this one reads up to ${latest}). It has not been changed. Upgrade Breakwater.`;
  throw new InputError('newer', message, path);
}

/** `file` is open on `path`. */
function migrate(database: Database.Database, path: string, file: number, migrations: readonly string[]): void {
  // Read again under the write lock: another process may have got there first.
  const version = formatOf(database, path, migrations.length);
  if (version === migrations.length) return;
  if (version > 0)
    writeWholeSync(`${path}.format-${version}.bak`, (draft) => copyFrom(file, draft), {
      mode: statSync(path).mode & 0o777,
    });
  for (const migration of migrations.slice(version)) database.exec(migration);
  database.pragma(`application_id = ${APPLICATION_ID}`);
  database.pragma(`user_version = ${migrations.length}`);
}

export class Connection {
  readonly path: string;
  readonly database: Database.Database;
  private readonly file?: FileGuard;
  private readonly statements = new Map<string, Database.Statement>();

  constructor(path: string, { readOnly = false, migrations = MIGRATIONS }: OpenOptions = {}) {
    this.path = path;
    inspect(path, readOnly);
    const database = (this.database = this.guard(() => new Database(path, { readonly: readOnly, timeout: 15_000 })));
    try {
      this.guard(() => {
        const version = database.transaction(() => formatOf(database, path, migrations.length))();
        // Workspaces live on network drives, where WAL is unsafe: the rollback journal is SQLite's default.
        database.pragma('synchronous = FULL');
        database.pragma('foreign_keys = ON');
        if (version === migrations.length) return;
        if (readOnly)
          throw new InputError(
            'older',
            version ? 'This workspace has an older format. Open it once to upgrade it.' : FOREIGN,
            path,
          );
        const file = openSync(path, 'r');
        try {
          this.transaction(() => migrate(database, path, file, migrations));
        } finally {
          closeSync(file);
        }
      });
      if (!readOnly) this.file = this.guard(() => new FileGuard(path, database));
    } catch (error) {
      database.close();
      throw error;
    }
  }

  private guard<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw explainSqlite(error, this.path);
    }
  }

  /** Refuses if the file has been deleted, replaced or overwritten since it was opened. */
  checkFile(): void {
    this.guard(() => this.file?.check());
  }

  /** Takes the file's present content as the workspace's, after this process has restored a backup into it. */
  acceptFile(): void {
    this.guard(() => this.file?.accept());
  }

  private write<T>(work: () => T): T {
    if (this.database.inTransaction) return this.guard(work);
    this.checkFile();
    const result = this.guard(work);
    try {
      this.file?.accept();
    } catch {
      // The write is stored. If another program holds the file now, the next check reads it again.
    }
    return result;
  }

  private statement(sql: string): Database.Statement {
    let statement = this.statements.get(sql);
    if (!statement) this.statements.set(sql, (statement = this.database.prepare(sql)));
    return statement;
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.guard(() => this.statement(sql).all(...values) as Row[]);
  }

  get<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.guard(() => this.statement(sql).get(...values) as Row | undefined);
  }

  /** Returns the id of an inserted row. */
  run(sql: string, ...values: unknown[]): number {
    return this.write(() => Number(this.statement(sql).run(...values).lastInsertRowid));
  }

  /** All of `work` is stored, or none. Takes the write lock at once, so that two writers queue rather than deadlock. */
  transaction<T>(work: () => T): T {
    return this.write(() => this.database.transaction(work).immediate());
  }
}
