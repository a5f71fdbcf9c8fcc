import { expect, test } from 'vitest';
import { testService } from '../support/service.ts';

const crash = { name: 'Crash', shocks: { SPX: '-20%', UST: '-50bp' } };

async function withCrash() {
  const service = testService();
  const bookId = await service.addBook();
  const [ref] = await service.call('scenarios.add', { bookId, scenarios: [crash] });
  const current = async () => (await service.call('scenarios.get', { id: ref.id })).body;
  return { ...service, bookId, ref, current };
}

test('an edit to an approved scenario is a draft, and every revision can be restored', async () => {
  const { call, ref, current } = await withCrash();
  const [approved] = await call('scenarios.setStatus', { scenarios: [ref], status: 'approved', by: 'Head of risk' });
  const [filed] = await call('scenarios.addToSet', { scenarios: [approved], set: 'Q4' });
  expect(await current()).toMatchObject({ status: 'approved', approval: { by: 'Head of risk' }, sets: ['Q4'] });
  const edited = await call('scenarios.save', { base: filed, content: { ...crash, shocks: { SPX: '-30%' } } });
  expect(await current()).toMatchObject({ status: 'draft', approval: null });
  await expect(
    call('scenarios.setStatus', { scenarios: [filed], status: 'approved', by: 'Late' }),
  ).rejects.toMatchObject({ code: 'conflict' });
  await call('scenarios.restore', { base: edited, revision: approved.revision });
  expect(await current()).toMatchObject({ shocks: crash.shocks, status: 'draft' });
  expect((await call('scenarios.revisions', { id: ref.id })).map(({ revision }) => revision)).toEqual([5, 4, 3, 2, 1]);
});

test('losses follow the book, and a bad scenario does not hide the rest', async () => {
  const { call, bookId } = await withCrash();
  await call('scenarios.add', {
    bookId,
    scenarios: [
      { name: 'Bad', shocks: { SPX: 'down' } },
      { name: 'Partly', shocks: { SPX: -0.1, Oil: -0.5 } },
    ],
  });
  const losses = async () => (await call('scenarios.losses', { bookId })).scenarios;
  expect(await losses()).toMatchObject([
    { loss: expect.closeTo(200_000 - 25_000, 6) },
    { loss: null, problem: expect.stringContaining('"down" is not a shock') },
    { loss: 100_000, unmatched: ['Oil'] },
  ]);
  const { body } = await call('books.get', { id: bookId });
  body.book.positions.pop();
  await call('books.save', { base: { id: bookId, revision: 1 }, body });
  expect((await losses())[0]).toMatchObject({ loss: 200_000, unmatched: ['UST'] });
});

test('the designer scales, combines and infers', async () => {
  const { call, bookId } = await withCrash();
  expect(await call('scenarios.scale', { bookId, shocks: crash.shocks, loss: 350_000 })).toEqual({
    SPX: expect.closeTo(-0.4, 9),
    UST: expect.closeTo(-1, 9),
  });
  await expect(call('scenarios.scale', { bookId, shocks: crash.shocks, loss: 1e6 })).rejects.toMatchObject({
    code: 'unreachable',
  });
  expect(
    await call('scenarios.combine', { bookId, first: crash.shocks, second: { SPX: '-50%', UST: '+20bp' } }),
  ).toEqual({ SPX: expect.closeTo(-0.6, 12), UST: expect.closeTo(-0.3, 12) });
  // In the synthetic market, yields fall with equities.
  const { inferred } = await call('scenarios.infer', { bookId, shocks: { SPX: '-5%' } });
  expect(Object.keys(inferred)).toEqual(['UST']);
  expect(inferred.UST).toBeLessThan(0);
  const distance = async (periods) =>
    (await call('scenarios.plausibility', { bookId, shocks: crash.shocks, horizon: { periods, frequency: 'weekly' } }))
      .distance;
  expect(await distance(4)).toBeLessThan(await distance(1));
});

test('a copy names the factors that the other book lacks, and the grid values both', async () => {
  const { call, ref } = await withCrash();
  const book = { kind: 'portfolio', positions: [{ name: 'Short', type: 'linear', factor: 'SPX', value: -100 }] };
  const other = await call('books.create', { body: { name: 'Other', book } });
  expect((await call('scenarios.copy', { ids: [ref.id], bookId: other.id })).unmatched).toEqual(['UST']);
  const { books, scenarios } = await call('scenarios.grid');
  expect(scenarios).toHaveLength(2);
  expect(books[1].cells[0]).toEqual({ loss: -20, coverage: 1, partial: true, applies: true });
});

test('out-of-date runs are run again once, and compared', async () => {
  const { call, job, bookId } = await withCrash();
  for (const model of ['normal', 'normal', 'historical'])
    await job('runs.start', { bookId, kind: 'risk', settings: { model } });
  const { body } = await call('books.get', { id: bookId });
  Object.assign(body.book.positions[0], { value: 2_000_000 });
  Object.assign(body.book.positions[1], { dv01: 1000 });
  await call('books.save', { base: { id: bookId, revision: 1 }, body });
  const { pairs } = await job('runs.refresh', {});
  expect(pairs).toEqual([
    { before: 2, after: 4 },
    { before: 3, after: 5 },
  ]);
  const [before, after] = await call('runs.compare', { ids: [2, 4] });
  expect(after.outcome.result.var / before.outcome.result.var).toBeCloseTo(2, 10);
  expect(after.bookChanges[0]).toMatchObject({
    path: ['positions', 'Stocks', 'value'],
    before: 1_000_000,
    after: 2_000_000,
  });
  expect((await job('runs.refresh', {})).pairs).toEqual([]);
});

test('what a run used cannot be purged, and purging leaves a workspace that verifies', async () => {
  const { call, job, bookId, workspace } = await withCrash();
  const { runId } = await job('runs.start', { bookId, kind: 'risk' });
  const data = { kind: 'data set', id: (await call('data.list'))[0].id };
  const book = { kind: 'book', id: bookId };
  const run = { kind: 'run', id: runId };
  await expect(call('bin.purge', { targets: [run] })).rejects.toThrow(/not in the bin/);
  await call('bin.put', { targets: [data, book] });
  expect([await call('books.list'), await call('runs.list')]).toEqual([[], []]);
  for (const target of [data, book])
    await expect(call('bin.purge', { targets: [target] })).rejects.toMatchObject({ code: 'in-use' });
  await call('bin.restore', { targets: [book] });
  expect(await call('runs.list')).toHaveLength(1);
  await call('bin.put', { targets: [book, run] });
  await call('bin.purge', { targets: [data, book, run] });
  expect(workspace.connection.all('SELECT hash FROM blobs')).toEqual([]);
  expect((await job('verify', {})).findings).toEqual([]);
});
