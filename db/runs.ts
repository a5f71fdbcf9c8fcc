import type { AnalysisRequest, Outcome } from '../core/analyses/execute.ts';
import { revisionOf } from '../core/analyses/revisions.ts';
import { InputError } from '../core/errors.ts';
import type { AuditLog } from './audit.ts';
import type { BlobStore } from './blobs.ts';
import type { Connection } from './connection.ts';
import type { ItemKind, Ref } from './versioned.ts';

/** An outcome ready to store, so that the thread that stores it has little to do. */
export interface SerialisedOutcome {
  kind: string;
  /** A hash of the analysis, its settings and its seed. */
  request: string;
  label: string;
  headline: string;
  warnings: number;
  version: string;
  /** Of its method. */
  revision: number;
  /** The `Outcome` as UTF-8 JSON. */
  json: Uint8Array;
}

export interface RunSummary extends Omit<SerialisedOutcome, 'json'> {
  id: number;
  bookId: number;
  bookName: string;
  createdAt: string;
  /** Its book or data has since changed, or gone to the bin; or its method has been revised. */
  outOfDate: boolean;
  methodRevised: boolean;
}

export interface RunInput extends Ref {
  kind: ItemKind;
  name: string;
  latestRevision: number;
}

export interface Run extends RunSummary {
  inputs: RunInput[];
  outcome: Outcome;
}

export interface RunFilter {
  bookId?: number;
  kind?: string;
  limit?: number;
}

type Row = Omit<RunSummary, 'outOfDate' | 'methodRevised'> & { outOfDate: number };

/** The first revision of item `i` that gives the same figures as this one. */
const contentOf = (revision: string): string =>
  `coalesce((SELECT same_as FROM revisions INDEXED BY revisions_alike WHERE item_id = i.id AND revision = ${revision}), ${revision})`;

const SUMMARY = `r.id, r.book_id AS bookId, b.name AS bookName, r.kind, r.request, r.label, r.headline, r.warnings, r.version, r.revision, r.created_at AS createdAt,
  EXISTS (SELECT 1 FROM run_inputs u JOIN items i ON i.id = u.item_id WHERE u.run_id = r.id AND (i.binned_at IS NOT NULL
    OR (u.revision < i.revision AND ${contentOf('u.revision')} != ${contentOf('i.revision')}))) AS outOfDate
  FROM runs r JOIN items book ON book.id = r.book_id JOIN revisions b ON b.item_id = book.id AND b.revision = book.revision`;

function summarise(row: Row): RunSummary {
  const methodRevised = row.revision < revisionOf(row.kind);
  return { ...row, outOfDate: row.outOfDate === 1 || methodRevised, methodRevised };
}

export class RunStore {
  private readonly connection: Connection;
  private readonly audit: AuditLog;
  private readonly blobs: BlobStore;

  constructor(connection: Connection, audit: AuditLog, blobs: BlobStore) {
    this.connection = connection;
    this.audit = audit;
    this.blobs = blobs;
  }

  /** `data` keeps its order, which sets the order of the factors. */
  add(book: Ref, data: readonly Ref[], { json, ...summary }: SerialisedOutcome): number {
    return this.connection.transaction(() => {
      const outcome = this.blobs.put(json, true);
      const id = this.connection.run(
        `INSERT INTO runs (book_id, kind, request, label, headline, warnings, version, revision, outcome, created_at)
         VALUES (@bookId, @kind, @request, @label, @headline, @warnings, @version, @revision, @outcome, @at)`,
        { ...summary, bookId: book.id, outcome, at: new Date().toISOString() },
      );
      [book, ...data].forEach((input, i) =>
        this.connection.run('INSERT INTO run_inputs VALUES (?, ?, ?, ?)', id, i, input.id, input.revision),
      );
      this.audit.record('ran', `run ${id}`, `${summary.kind}: ${summary.label}`, outcome);
      return id;
    });
  }

  /** Newest first, without the bin. */
  list({ bookId, kind, limit = -1 }: RunFilter = {}): RunSummary[] {
    const sql = `SELECT ${SUMMARY} WHERE r.binned_at IS NULL AND book.binned_at IS NULL
      AND (@bookId IS NULL OR r.book_id = @bookId) AND (@kind IS NULL OR r.kind = @kind) ORDER BY r.id DESC LIMIT @limit`;
    return this.connection.all<Row>(sql, { bookId: bookId ?? null, kind: kind ?? null, limit }).map(summarise);
  }

  /** Every run, those in the bin too. */
  ids(): number[] {
    return this.connection.all<{ id: number }>('SELECT id FROM runs ORDER BY id').map(({ id }) => id);
  }

  request(id: number): AnalysisRequest {
    const { kind, settings, seed } = this.get(id).outcome;
    return { kind, settings, seed };
  }

  /** The book, and then the data sets. */
  inputs(id: number): RunInput[] {
    return this.connection.all<RunInput>(
      `SELECT i.id, u.revision, i.kind, v.name, i.revision AS latestRevision FROM run_inputs u JOIN items i ON i.id = u.item_id
       JOIN revisions v ON v.item_id = u.item_id AND v.revision = u.revision WHERE u.run_id = ? ORDER BY u.position`,
      id,
    );
  }

  get(id: number): Run {
    const row = this.connection.get<Row & { hash: string }>(`SELECT r.outcome AS hash, ${SUMMARY} WHERE r.id = ?`, id);
    if (!row)
      throw new InputError(
        'not-found',
        'There is no such run in this workspace. It may have been deleted.',
        `run ${id}`,
      );
    const { hash, ...summary } = row;
    return {
      ...summarise(summary),
      inputs: this.inputs(id),
      outcome: JSON.parse(new TextDecoder().decode(new Uint8Array(this.blobs.get(hash)))) as Outcome,
    };
  }
}
