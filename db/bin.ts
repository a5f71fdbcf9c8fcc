import { InputError } from '../core/errors.ts';
import type { AuditLog } from './audit.ts';
import type { BlobStore } from './blobs.ts';
import type { Connection } from './connection.ts';
import type { ItemKind } from './versioned.ts';

export interface Target {
  kind: ItemKind | 'run';
  id: number;
}

export interface Binned extends Target {
  kind: Exclude<Target['kind'], 'roll' | 'update'>;
  name: string;
  binnedAt: string;
}

const EVERYTHING = `SELECT * FROM (
  SELECT i.kind, i.id, r.name, i.binned_at AS binnedAt FROM items i JOIN revisions r ON r.item_id = i.id AND r.revision = i.revision
  UNION ALL SELECT 'run', id, headline, binned_at FROM runs)`;

const tableOf = ({ kind }: Target): string => (kind === 'run' ? 'runs' : 'items');

/** Deleting only hides. Purging removes for good, and never what a run used. */
export class Bin {
  private readonly connection: Connection;
  private readonly audit: AuditLog;
  private readonly blobs: BlobStore;

  constructor(connection: Connection, audit: AuditLog, blobs: BlobStore) {
    this.connection = connection;
    this.audit = audit;
    this.blobs = blobs;
  }

  /** Without the records of updates that were undone, which cannot be brought back on their own. */
  list(): Binned[] {
    return this.connection.all(
      `${EVERYTHING} WHERE binnedAt IS NOT NULL AND kind NOT IN ('roll', 'update') ORDER BY binnedAt DESC`,
    );
  }

  /** Whether it exists, and is not in the bin. */
  isLive({ kind, id }: Target): boolean {
    const sql = `SELECT 1 FROM ${tableOf({ kind, id })} WHERE id = ? AND binned_at IS NULL`;
    return this.connection.get(sql, id) !== undefined;
  }

  private change(target: Target, inBin: boolean, action: string, work: (name: string) => void): void {
    const subject = `${target.kind} ${target.id}`;
    this.connection.transaction(() => {
      const found = this.connection.get<Binned>(`${EVERYTHING} WHERE kind = ? AND id = ?`, target.kind, target.id);
      if (!found) throw new InputError('not-found', 'It is not in this workspace.', subject);
      if (!!found.binnedAt !== inBin)
        throw new InputError('conflict', inBin ? 'It is not in the bin.' : 'It is already in the bin.', subject);
      work(found.name);
      this.audit.record(action, subject, found.name);
    });
  }

  put(target: Target, action = 'binned'): void {
    this.change(target, false, action, () =>
      this.connection.run(
        `UPDATE ${tableOf(target)} SET binned_at = ? WHERE id = ?`,
        new Date().toISOString(),
        target.id,
      ),
    );
  }

  restore(target: Target): void {
    this.change(target, true, 'restored', () =>
      this.connection.run(`UPDATE ${tableOf(target)} SET binned_at = NULL WHERE id = ?`, target.id),
    );
  }

  /** A book takes its scenarios and its history with it. */
  purge(target: Target): void {
    this.change(target, true, 'purged', (name) => {
      if (target.kind !== 'run') {
        const runs = this.connection.all<{ id: number }>(
          'SELECT DISTINCT run_id AS id FROM run_inputs WHERE item_id = ? LIMIT 6',
          target.id,
        );
        if (runs.length) {
          const which = runs.map(({ id }, i) => (i < 5 ? id : 'others')).join(', ');
          throw new InputError(
            'in-use',
            `Runs used it (${which}), and could no longer be verified. Purge those runs first.`,
            `${target.kind} "${name}"`,
          );
        }
        const holder = this.connection.get<{ name: string }>(
          `SELECT r.name FROM revisions r, json_each(r.body, '$.members') m WHERE instr(r.body, '"members":[{"id"') AND m.value ->> 'id' = ?`,
          target.id,
        );
        if (holder)
          throw new InputError(
            'in-use',
            `The history of the group “${holder.name}” needs it. Purge that group first.`,
            `${target.kind} "${name}"`,
          );
        for (const child of this.connection.all<Target>(
          'DELETE FROM items WHERE parent_id = ? RETURNING kind, id',
          target.id,
        )) {
          this.audit.record('purged', `${child.kind} ${child.id}`, `With its book, ${name}`);
        }
      }
      this.connection.run(`DELETE FROM ${tableOf(target)} WHERE id = ?`, target.id);
      this.blobs.removeUnused();
    });
  }
}
