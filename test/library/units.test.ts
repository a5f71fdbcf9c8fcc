import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { shockToMove, withUnit } from '../../core/scenarios/shocks.ts';
import { analyse } from '../support/analyse.ts';
import { marketCsv } from '../support/files.ts';
import { testService } from '../support/service.ts';

test('a shock with its unit is the same move', async () => {
  const factor = fc.record({
    name: fc.constant('F'),
    level: fc.constant(3),
    move: fc.constantFrom('relative', 'log', 'absolute', 'given'),
    unit: fc.constantFrom(undefined, 'percent', 'bp', 'decimal'),
  });
  await fc.assert(
    fc.property(factor, fc.double({ min: -1, max: 50, noNaN: true }), (one, move) => {
      expect(shockToMove(withUnit(move, one), one)).toBeCloseTo(move, 10);
    }),
  );
});

test('a saved shock keeps its size when its factor is quoted another way, or else loses its approval', async () => {
  const { call, job, upload, addBook } = testService();
  const bookId = await addBook();
  const { fileId } = await upload('vix.csv', marketCsv({ VIX: 'Gold' }));
  const vix = await job('data.import', { fileId, name: 'VIX', options: { move: 'absolute' } });
  const scenarios = await call('scenarios.add', {
    bookId,
    scenarios: [
      { name: 'Rates', shocks: { UST: 1.5, SPX: -0.2 } },
      { name: 'Volatility', shocks: { VIX: 20 } },
    ],
  });
  await call('scenarios.setStatus', { scenarios, status: 'approved', by: 'Head of risk' });
  const factors = { UST: { move: 'relative', unit: 'percent' }, SPX: { move: 'log' } };
  await call('data.save', { base: { id: 1, revision: 1 }, name: 'Market', factors });
  await call('data.save', { base: vix, name: 'VIX', factors: { VIX: { move: 'relative' } } });
  expect((await call('scenarios.losses', { bookId })).scenarios).toMatchObject([
    { loss: expect.closeTo(150 * 500 + 200_000, 6), body: { status: 'approved' } },
    { body: { status: 'draft' } },
  ]);
});

test('a scenario that cannot be valued cannot be approved', async () => {
  const { call, addBook } = testService();
  const bookId = await addBook();
  const scenarios = await call('scenarios.add', { bookId, scenarios: [{ name: 'Bad', shocks: { SPX: 'down' } }] });
  await expect(call('scenarios.setStatus', { scenarios, status: 'approved', by: 'A' })).rejects.toMatchObject({
    code: 'bad-shock',
    where: 'scenario "Bad"',
  });
});

test('a bank loses the same on returns given in percent as in decimals', async () => {
  const book = { kind: 'interbank', banks: [{ name: 'A', assets: 100, externalDebt: 95, exposures: { R: 50 } }] };
  for (const unit of ['percent', 'decimal']) {
    const series = [{ factor: { name: 'R', move: 'given', unit }, values: Float64Array.of(0.01, -0.01) }];
    const settings = { scenarios: [{ name: 'Fall', shocks: { R: '-20%' } }] };
    const { result } = await analyse({ data: { name: 'R', days: null, series }, book }, 'value', settings);
    expect(result.scenarios[0].loss).toBeCloseTo(5, 9);
  }
});

test('a network is shocked by hand until all of its factors have a history', async () => {
  const { call, job, addBook } = testService();
  await addBook();
  const agents = [{ name: 'A', capital: 1, exposures: { SPX: 2, Flood: 3 } }];
  const { id: bookId } = await call('books.create', {
    body: { name: 'Market', book: { kind: 'reinsurance', agents } },
  });
  expect((await call('scenarios.value', { bookId, shocks: [{ SPX: 1, Flood: 1 }] })).value[0].loss).toBe(4);
  await expect(job('runs.start', { bookId, kind: 'risk' })).rejects.toThrow('no factor named "Flood"');
});
