/** Migration n takes a workspace from format n − 1 to n. A released migration is never edited. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE blobs (hash TEXT PRIMARY KEY, bytes BLOB NOT NULL) STRICT;

  -- Data sets, books and scenarios. AUTOINCREMENT keeps the ids in the audit log unambiguous after a purge.
  CREATE TABLE items (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    parent_id INTEGER REFERENCES items (id),
    revision INTEGER NOT NULL,
    binned_at TEXT
  ) STRICT;
  CREATE INDEX items_by_kind ON items (kind, parent_id);

  CREATE TABLE revisions (
    item_id INTEGER NOT NULL REFERENCES items (id) ON DELETE CASCADE,
    revision INTEGER NOT NULL,
    saved_at TEXT NOT NULL,
    name TEXT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (item_id, revision)
  ) STRICT;

  CREATE TABLE revision_blobs (
    item_id INTEGER NOT NULL,
    revision INTEGER NOT NULL,
    hash TEXT NOT NULL REFERENCES blobs (hash),
    PRIMARY KEY (item_id, revision, hash),
    FOREIGN KEY (item_id, revision) REFERENCES revisions ON DELETE CASCADE
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX revision_blobs_by_hash ON revision_blobs (hash);

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    book_id INTEGER REFERENCES items (id),
    kind TEXT NOT NULL,
    -- A hash of the settings and seed, by which repeats of one analysis are found.
    request TEXT NOT NULL,
    label TEXT NOT NULL,
    headline TEXT NOT NULL,
    warnings INTEGER NOT NULL,
    version TEXT NOT NULL,
    outcome TEXT NOT NULL REFERENCES blobs (hash),
    created_at TEXT NOT NULL,
    binned_at TEXT
  ) STRICT;
  CREATE INDEX runs_by_book ON runs (book_id, kind);
  CREATE INDEX runs_by_outcome ON runs (outcome);

  CREATE TABLE run_inputs (
    run_id INTEGER NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    item_id INTEGER NOT NULL,
    revision INTEGER NOT NULL,
    PRIMARY KEY (run_id, position),
    FOREIGN KEY (item_id, revision) REFERENCES revisions
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX run_inputs_by_item ON run_inputs (item_id, revision);

  CREATE TABLE audit (
    sequence INTEGER PRIMARY KEY,
    at TEXT NOT NULL,
    actor TEXT NOT NULL,
    action TEXT NOT NULL,
    subject TEXT NOT NULL,
    name TEXT NOT NULL,
    digest TEXT NOT NULL,
    hash TEXT NOT NULL
  ) STRICT;

  CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

  CREATE TRIGGER audit_keeps BEFORE DELETE ON audit BEGIN SELECT RAISE(ABORT, 'The audit log is append-only.'); END;
  CREATE TRIGGER audit_stands BEFORE UPDATE ON audit BEGIN SELECT RAISE(ABORT, 'The audit log is append-only.'); END;
  CREATE TRIGGER revisions_stand BEFORE UPDATE ON revisions BEGIN SELECT RAISE(ABORT, 'A revision never changes.'); END;
  CREATE TRIGGER runs_stand BEFORE UPDATE OF book_id, kind, request, label, headline, warnings, version, outcome, created_at ON runs
    BEGIN SELECT RAISE(ABORT, 'A run never changes.'); END;
  `,
  `
  -- The revision of the method that made a run. Format 1 had only the first.
  ALTER TABLE runs ADD COLUMN revision INTEGER NOT NULL DEFAULT 1;
  CREATE TRIGGER run_revisions_stand BEFORE UPDATE OF revision ON runs BEGIN SELECT RAISE(ABORT, 'A run never changes.'); END;
  `,
  `
  -- A blob may be the first prefix_length bytes of the blob prefix_of, followed by its own bytes, and may be compressed.
  -- Its hash is always that of the whole, uncompressed content.
  ALTER TABLE blobs ADD COLUMN prefix_of TEXT;
  ALTER TABLE blobs ADD COLUMN prefix_length INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE blobs ADD COLUMN deflated INTEGER NOT NULL DEFAULT 0;
  CREATE INDEX blobs_by_prefix ON blobs (prefix_of) WHERE prefix_of IS NOT NULL;

  -- Paths were stored as a scenario for each period. The service joins them when it next opens the workspace.
  INSERT INTO settings SELECT 'upgrade/join-paths', 'true' WHERE EXISTS (SELECT 1 FROM items WHERE kind = 'scenario');

  -- An earlier revision that gives the same figures, as after a rename or an undo. Runs of either are up to date.
  ALTER TABLE revisions ADD COLUMN same_as INTEGER;
  CREATE INDEX revisions_alike ON revisions (item_id, revision, same_as);
  `,
];
