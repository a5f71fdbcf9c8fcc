import { InputError } from '../core/errors.ts';
import type { AuditLog } from './audit.ts';
import { sha256 } from './blobs.ts';
import type { Connection } from './connection.ts';

export type ItemKind = 'data set' | 'book' | 'scenario' | 'roll' | 'update';

export interface Ref {
  id: number;
  revision: number;
}

export interface Heading extends Ref {
  name: string;
  parentId: number | null;
  savedAt: string;
}

export interface Stored<Body> extends Heading {
  body: Body;
}

const HEADING = 'i.id, r.revision, r.name, i.parent_id AS parentId, r.saved_at AS savedAt';
const CURRENT = `FROM items i JOIN revisions r ON r.item_id = i.id AND r.revision = i.revision
  WHERE i.kind = @kind AND i.binned_at IS NULL AND (@parentId IS NULL OR i.parent_id = @parentId) ORDER BY i.id`;
const REVISIONS = 'FROM items i JOIN revisions r ON r.item_id = i.id WHERE i.kind = ? AND i.id = ?';

const decode = <Body>(row: Stored<string>): Stored<Body> => ({ ...row, body: JSON.parse(row.body) as Body });

/** Items whose every edit adds a revision. */
export class VersionedStore<Body extends { name: string }> {
  protected readonly connection: Connection;
  private readonly audit: AuditLog;
  private readonly kind: ItemKind;

  constructor(connection: Connection, audit: AuditLog, kind: ItemKind) {
    this.connection = connection;
    this.audit = audit;
    this.kind = kind;
  }

  /** The blobs that a body refers to. */
  protected blobsOf?(body: Body): string[];

  /** The part of a body that figures depend on, where that is not all of it. */
  protected substanceOf?(body: Body): unknown;

  /** The first revision that gives the same figures as this one. */
  original({ id, revision }: Ref): Ref {
    const row = this.connection.get<{ sameAs: number | null }>(
      'SELECT same_as AS sameAs FROM revisions INDEXED BY revisions_alike WHERE item_id = ? AND revision = ?',
      id,
      revision,
    );
    return { id, revision: row?.sameAs ?? revision };
  }

  private append({ id, revision }: Ref, body: Body, action: string, sameAs: number | null = null): Ref {
    const text = JSON.stringify(body);
    this.connection.run(
      'INSERT INTO revisions (item_id, revision, saved_at, name, body, same_as) VALUES (?, ?, ?, ?, ?, ?)',
      id,
      revision,
      new Date().toISOString(),
      body.name,
      text,
      sameAs,
    );
    for (const hash of new Set(this.blobsOf?.(body)))
      this.connection.run('INSERT INTO revision_blobs VALUES (?, ?, ?)', id, revision, hash);
    this.audit.record(action, `${this.kind} ${id}@${revision}`, body.name, sha256(text));
    return { id, revision };
  }

  create(body: Body, parentId: number | null = null, action = 'created'): Ref {
    return this.connection.transaction(() => {
      const id = this.connection.run(
        'INSERT INTO items (kind, parent_id, revision) VALUES (?, ?, 1)',
        this.kind,
        parentId,
      );
      return this.append({ id, revision: 1 }, body, action);
    });
  }

  /**
   * `base` is the revision that was edited, so that a change made meanwhile is never overwritten unseen. `like` is the
   * revision whose runs stay up to date if the new one gives the same figures.
   */
  revise(base: Ref, body: Body, action = 'edited', like = base.revision): Ref {
    return this.connection.transaction(() => {
      const { id, revision, name, body: current } = this.read(base.id);
      if (revision !== base.revision) {
        const message = `It was changed elsewhere, and is now at revision ${revision}. Look at that revision, then make your change again.`;
        throw new InputError('conflict', message, `${this.kind} "${name}"`);
      }
      if (JSON.stringify(current) === JSON.stringify(body)) return { id, revision };
      this.connection.run('UPDATE items SET revision = ? WHERE id = ?', revision + 1, id);
      const substance = (one: Body): string => JSON.stringify(this.substanceOf?.(one) ?? one);
      const isAlike = substance(body) === substance(like === revision ? current : this.read(id, like).body);
      const sameAs = isAlike ? this.original({ id, revision: like }).revision : null;
      return this.append({ id, revision: revision + 1 }, body, action, sameAs);
    });
  }

  /** Brings back an earlier revision as a new one. The runs made on it are up to date again. */
  revert(base: Ref, revision: number, action = 'restored'): Ref {
    return this.revise(base, this.get(base.id, revision).body, action, revision);
  }

  /** The current revision by default. Finds items in the bin too, since runs still point at them. */
  get(id: number, revision?: number): Stored<Body> {
    return this.read(id, revision);
  }

  /** The body as it is stored, which a store may add to in `get`. */
  protected read(id: number, revision?: number): Stored<Body> {
    const sql = `SELECT ${HEADING}, r.body ${REVISIONS} AND r.revision = coalesce(?, i.revision)`;
    const row = this.connection.get<Stored<string>>(sql, this.kind, id, revision ?? null);
    if (row) return decode(row);
    throw new InputError(
      'not-found',
      `There is no such ${this.kind} in this workspace. It may have been deleted.`,
      `${this.kind} ${id}`,
    );
  }

  /** Oldest first, without the bin. */
  list(parentId: number | null = null): Stored<Body>[] {
    return this.connection
      .all<Stored<string>>(`SELECT ${HEADING}, r.body ${CURRENT}`, { kind: this.kind, parentId })
      .map(decode<Body>);
  }

  /** As `list`, without reading the bodies. */
  headings(parentId: number | null = null): Heading[] {
    return this.connection.all(`SELECT ${HEADING} ${CURRENT}`, { kind: this.kind, parentId });
  }

  /** One value from each current body, by id. `path` is in SQLite's JSON syntax. */
  peek<Value>(path: string): Map<number, Value> {
    const rows = this.connection.all<{ id: number; value: Value }>(
      `SELECT i.id, r.body ->> @path AS value ${CURRENT}`,
      { kind: this.kind, parentId: null, path },
    );
    return new Map(rows.map(({ id, value }) => [id, value]));
  }

  parentOf(id: number): number | null {
    return this.connection.get<{ id: number | null }>('SELECT parent_id AS id FROM items WHERE id = ?', id)?.id ?? null;
  }

  /** Newest first. */
  revisions(id: number): Heading[] {
    return this.connection.all(`SELECT ${HEADING} ${REVISIONS} ORDER BY r.revision DESC`, this.kind, id);
  }
}
