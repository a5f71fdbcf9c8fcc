import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/files.ts';
import { testService } from '../support/service.ts';

test('a run keeps the revisions that it used, and goes out of date when the book changes', async () => {
  const { call, job, addBook } = testService();
  const bookId = await addBook();
  const { runId } = await job('runs.start', { bookId, kind: 'risk' });
  const before = await call('runs.get', { id: runId });
  const { body } = await call('books.get', { id: bookId });
  body.book.positions[0].value *= 2;
  await call('books.save', { base: { id: bookId, revision: 1 }, body });
  const after = await call('runs.get', { id: runId });
  expect([before.outOfDate, after.outOfDate]).toEqual([false, true]);
  expect(after.outcome).toEqual(before.outcome);
  await expect(call('books.save', { base: { id: bookId, revision: 1 }, body })).rejects.toMatchObject({
    code: 'conflict',
  });
});

test('a failed or cancelled job stores nothing, and the next one works', async () => {
  const { call, job, addBook, workspace } = testService();
  const bookId = await addBook();
  const changes = workspace.changeCount();
  await expect(job('runs.start', { bookId, kind: 'risk', settings: { window: 9999 } })).rejects.toMatchObject({
    code: 'too-few-rows',
    where: 'window',
  });
  const { id } = await call('runs.start', { bookId, kind: 'backtest', settings: { model: 'student-t' } });
  expect((await call('jobs.cancel', { id })).state).toBe('cancelled');
  expect(workspace.changeCount()).toBe(changes);
  expect(await job('runs.start', { bookId, kind: 'risk' })).toEqual({ runId: 1 });
});

test('pages are served under a strict policy, and only from their own folder', async () => {
  const assets = folderWith({ 'index.html': 'page' });
  writeFileSync(join(assets, '../outside.html'), 'private');
  const { service } = testService({ assets });
  const page = await service.fetch(new Request('app://breakwater/'));
  expect([await page.text(), page.headers.get('content-security-policy')]).toEqual([
    'page',
    expect.stringContaining("script-src 'self';"),
  ]);
  expect((await service.fetch(new Request('app://breakwater/..%2Foutside.html'))).status).toBe(404);
});

test('a file of several megabytes reaches the workers whole, each time that it is asked for', async () => {
  const { call, job, upload, workspace } = testService();
  const values = Array.from({ length: 150_000 }, (_, t) => Math.sin(t) / 100);
  const { fileId, size } = await upload('moves.csv', `Move\n${values.join('\n')}\n`);
  expect(size).toBeGreaterThan(3e6);
  const options = { factors: { Move: { move: 'given' } } };
  await call('data.preview', { fileId, options });
  const { id } = await job('data.import', { fileId, name: 'Moves', options });
  const [stored] = workspace.dataSets.decode(workspace.dataSets.get(id).body).series;
  expect(Buffer.from(stored.values.buffer).equals(Buffer.from(Float64Array.from(values).buffer))).toBe(true);
});
