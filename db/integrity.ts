// Checks a workspace against its own hashes and audit log. Each finding is a sentence.
import { chainHash } from './audit.ts';
import { sha256 } from './blobs.ts';
import type { Workspace } from './workspace.ts';

function* auditFindings({ audit, connection }: Workspace): Generator<string> {
  let previous = '';
  const digests = new Map<string, string>();
  const purged = new Set<string>();
  for (const entry of audit.latest().reverse()) {
    if (chainHash(previous, entry) !== entry.hash)
      yield `The audit log's chain is broken at entry ${entry.sequence}: an entry was changed or removed.`;
    previous = entry.hash;
    if (entry.digest && /^(run \d+|.*@\d+)$/.test(entry.subject)) digests.set(entry.subject, entry.digest);
    if (entry.action === 'purged') purged.add(entry.subject);
  }
  const revisions = connection.all<{ subject: string; id: number; revision: number }>(
    "SELECT i.kind || ' ' || i.id || '@' || r.revision AS subject, i.id, r.revision FROM revisions r JOIN items i ON i.id = r.item_id",
  );
  const stored = [
    ...connection.all<{ subject: string; digest: string }>(
      "SELECT 'run ' || id AS subject, outcome AS digest FROM runs",
    ),
    ...revisions.map(({ subject, id, revision }) => ({
      subject,
      digest: sha256(
        connection.all<{ body: string }>(
          'SELECT body FROM revisions WHERE item_id = ? AND revision = ?',
          id,
          revision,
        )[0].body,
      ),
    })),
  ];
  for (const { subject, digest } of stored) {
    if (digests.get(subject) !== digest)
      yield `The stored ${subject.replace('@', ', revision ')} is not what the audit log recorded.`;
    digests.delete(subject);
  }
  for (const subject of digests.keys()) {
    if (!purged.has(subject.split('@')[0]))
      yield `The ${subject.replace('@', ', revision ')} is missing, and was never purged.`;
  }
}

export function* integrityFindings(workspace: Workspace): Generator<string> {
  const { connection } = workspace;
  for (const { text } of connection.all<{ text: string }>(
    'SELECT integrity_check AS text FROM pragma_integrity_check',
  )) {
    if (text !== 'ok') yield `SQLite finds the file damaged: ${text}`;
  }
  if (connection.all('SELECT * FROM pragma_foreign_key_check').length)
    yield 'Some records point at records that are missing.';
  const behind = connection.all<{ kind: string; id: number }>(
    'SELECT kind, id FROM items i WHERE revision IS NOT (SELECT max(revision) FROM revisions WHERE item_id = i.id)',
  );
  for (const { kind, id } of behind) yield `The ${kind} ${id} does not show its latest revision.`;
  for (const { hash } of connection.all<{ hash: string }>('SELECT hash FROM blobs')) {
    if (!workspace.blobs.intact(hash)) yield `The numbers stored under ${hash.slice(0, 12)} no longer match that hash.`;
  }
  yield* auditFindings(workspace);
}
