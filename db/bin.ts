import { InputError } from '../core/errors.ts';
import type { AuditLog } from './audit.ts';
import type { BlobStore } from './blobs.ts';
import type { Connection } from './connection.ts';
import type { ItemKind } from './versioned.ts';

export interface Target {
  kind: Exclude<ItemKind, 'roll'> | 'run';
  id: number;
}

export interface Binned extends Target {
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

  list(): Binned[] {
    return this.connection.all(`${EVERYTHING} WHERE binnedAt IS NOT NULL ORDER BY binnedAt DESC`);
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

  put(target: Target): void {
    this.change(target, false, 'binned', () =>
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
