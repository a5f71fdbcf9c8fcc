import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { breakwater } from '../support/cli.ts';
import { folderWith, marketCsv } from '../support/files.ts';
import { testService } from '../support/service.ts';

const study = {
  name: 'Fund',
  data: [{ file: 'prices.csv', isSynthetic: true }],
  book: { kind: 'portfolio', positions: [{ name: 'Stocks', type: 'linear', factor: 'SPX', value: 1000 }] },
  analyses: [{ id: 'var', kind: 'risk' }],
};

test('a study run on newer data revises its data set, and another study’s clash is named', async () => {
  const cwd = folderWith({
    'a.json': { ...study, notes: 'Hedges left out.' },
    'b.json': study,
    'c.json': { ...study, name: 'Other' },
  });
  const run = (name, rows) => {
    writeFileSync(join(cwd, 'prices.csv'), marketCsv({ SPX: 'US equity' }, rows));
    return JSON.parse(breakwater(['run', name, '--json', '--workspace', 'w'], { cwd }).stdout).warnings;
  };
  expect([run('a.json', 600), run('b.json', 700)]).toEqual([[], []]);
  const { call } = testService({ workspacePath: join(cwd, 'w') });
  expect(await call('data.list')).toMatchObject([{ revision: 2, rows: 700, synthetic: true }]);
  expect(await call('runs.list')).toMatchObject([{ outOfDate: false }, { outOfDate: true }]);
  expect(await call('books.get', { id: 2 })).toMatchObject({ revision: 1, body: { notes: 'Hedges left out.' } });
  expect(run('c.json', 800)).toEqual([expect.stringContaining('already has "SPX"')]);
});

test('an exported study keeps its notes and synthetic label, and leaves out a run that no longer suits', async () => {
  const { call, job, upload, service } = testService();
  const positions = [...study.book.positions, { name: 'Gone', type: 'linear', factor: 'SPX', value: 1 }];
  const analyses = [...study.analyses, { id: 'pair', kind: 'shortfall', pairs: [['Stocks', 'Gone']] }];
  const given = { ...study, notes: 'Hedges left out.', book: { ...study.book, positions }, analyses };
  const files = [
    await upload('s.json', JSON.stringify(given)),
    await upload('prices.csv', marketCsv({ SPX: 'US equity' })),
  ];
  const [{ id, revision }] = await job('studies.import', { fileIds: files.map(({ fileId }) => fileId) });
  const { body } = await call('books.get', { id });
  await call('books.save', { base: { id, revision }, body: { ...body, book: study.book } });
  const exported = await job('studies.export', { bookId: id });
  expect(exported.warnings).toEqual([expect.stringMatching(/Run 2 no longer suits.*"Gone"/)]);

  const other = testService();
  const { fileId } = await other.upload('s.zip', service.services.files.get(exported.fileId).bytes);
  const [book] = await other.job('studies.import', { fileIds: [fileId] });
  expect((await other.call('books.get', { id: book.id })).body.notes).toBe('Hedges left out.');
  expect(await other.call('data.list')).toMatchObject([{ synthetic: true }]);
  expect(await other.call('runs.list')).toMatchObject([{ kind: 'risk' }]);
});

test('a run is out of date while its data is in the bin', async () => {
  const { call, job, addBook, workspace } = testService();
  await job('runs.start', { bookId: await addBook(), kind: 'risk' });
  workspace.bin.put({ kind: 'data set', id: 1 });
  expect(await call('runs.list')).toMatchObject([{ outOfDate: true }]);
  workspace.bin.restore({ kind: 'data set', id: 1 });
  expect(await call('runs.list')).toMatchObject([{ outOfDate: false }]);
});
