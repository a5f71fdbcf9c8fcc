import type { LibraryScenario } from '../core/scenarios/library.ts';
import type { AuditLog } from './audit.ts';
import type { Connection } from './connection.ts';
import { type Stored, VersionedStore } from './versioned.ts';

/** A scenario's parent is its book. One with no parent belongs to the house, and is in every book's library. */
export class ScenarioStore extends VersionedStore<LibraryScenario> {
  constructor(connection: Connection, audit: AuditLog) {
    super(connection, audit, 'scenario');
  }

  /** A book's library: its own scenarios and the house's, oldest first. Without a book, every scenario. */
  override list(bookId: number | null = null): Stored<LibraryScenario>[] {
    if (bookId === null) return super.list();
    return [...super.list(bookId), ...this.ofHouse()].sort((a, b) => a.id - b.id);
  }

  ofHouse(): Stored<LibraryScenario>[] {
    return this.headings().flatMap(({ id, parentId }) => (parentId === null ? [this.get(id)] : []));
  }

  /** The operating system's users who created or edited a scenario. */
  authorsOf(id: number): string[] {
    const sql = `SELECT DISTINCT actor FROM audit WHERE subject GLOB ? AND action IN ('created', 'edited', 'imported')`;
    return this.connection.all<{ actor: string }>(sql, `scenario ${id}@*`).map(({ actor }) => actor);
  }
}
