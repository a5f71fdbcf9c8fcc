import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { moverOf } from '../../core/scenarios/rules.ts';
import { analyse } from '../support/analyse.ts';
import { levelsOf, normals, portfolio, price, pricesOf, rate } from '../support/desk.ts';
import { hasShared, SHARED } from '../support/files.ts';
import { testService } from '../support/service.ts';

const returns = normals(300, 0.01, 1);
const index = pricesOf(returns);
const twice = pricesOf(returns.map((move) => 2 * move));
const subject = {
  data: levelsOf({
    Bank: [price('equity', 'EUR', { sector: 'Banks' }), index],
    Chip: [price('equity', 'USD', { sector: 'Technology' }), twice],
    Gold: [price('commodity', 'EUR'), index],
  }),
  book: portfolio(['Bank', 'Chip', 'Gold'].map((name) => ({ name, type: 'linear', factor: name, value: 100 }))),
};
const valued = (recipe) => analyse(subject, 'value', { scenarios: [{ name: 'One', ...recipe }] });
const one = async (recipe) => (await valued(recipe)).result.scenarios[0];
const equities = { where: { kind: 'equity' }, shock: '-30%' };

test('a name beats the last rule that matches, and that beats a replay', async () => {
  const rules = [equities, { where: { kind: 'equity', currency: 'USD' }, shock: '-40%' }];
  const replay = { from: '2024-12-21', to: '2024-12-31' };
  const { moves, coverage } = await one({ shocks: { Bank: '-5%' }, rules, replay });
  expect([moves.Bank, moves.Chip, moves.Gold, coverage]).toEqual(
    [-0.05, -0.4, index[300] / index[290] - 1, 1].map((value) => expect.closeTo(value, 12)),
  );
  expect((await one({ rules: rules.toReversed() })).moves.Chip).toBeCloseTo(-0.3, 12);
});

test('coverage is the share of risk, not of factors', async () => {
  expect(await one({ shocks: { Chip: -0.1 } })).toMatchObject({
    coverage: expect.closeTo(0.5, 9),
    unshocked: ['Bank', 'Gold'],
  });
  expect(await one({ rules: [equities] })).toMatchObject({ coverage: expect.closeTo(0.75, 9), unshocked: ['Gold'] });
});

test('shocks by tenor are linear between, and flat beyond', () => {
  const move = moverOf({ '10Y': '+100bp', '2Y': '-60bp' });
  fc.assert(
    fc.property(fc.double({ min: 0, max: 50, noNaN: true }), (tenor) => {
      const line = -0.6 + 0.2 * (Math.min(10, Math.max(2, tenor)) - 2);
      expect(move({ name: 'r', level: 3, ...rate('EUR', tenor) })).toBeCloseTo(line, 12);
    }),
  );
});

test('a slip in a kind or a tag is refused with the nearest, and a rule that matches nothing is named', async () => {
  const where = (one) => valued({ rules: [{ where: one, shock: '-10%' }] });
  await expect(where({ kind: 'equty' })).rejects.toThrow('"equity"');
  await expect(where({ tags: { secter: 'Banks' } })).rejects.toThrow('"sector"');
  await expect(where({ tags: { sector: 'Tecnology' } })).rejects.toThrow('"Technology"');
  expect((await where({ kind: 'property' })).warnings.join()).toMatch(/match/);
});

async function desk() {
  const service = testService();
  const bookId = await service.addBook();
  const rows = async () => (await service.call('scenarios.losses', { bookId })).scenarios;
  const land = async (files) => {
    const fileIds = [];
    for (const [name, content] of Object.entries(files)) fileIds.push((await service.upload(name, content)).fileId);
    return service.call('scenarioFiles.import', { bookId, fileIds, mapping: {}, rules: true });
  };
  return { ...service, bookId, rows, land };
}

test('an approved rule follows the book, and keeps what it came to when approved', async () => {
  const { call, bookId, rows } = await desk();
  const [ref] = await call('scenarios.add', { bookId, scenarios: [{ name: 'Crash', rules: [equities] }] });
  await call('scenarios.setStatus', { scenarios: [ref], status: 'approved', by: 'Head of risk' });
  const { body } = await call('books.get', { id: bookId });
  body.book.positions[0].value = 2_000_000;
  await call('books.save', { base: { id: bookId, revision: 1 }, body });
  expect((await rows())[0].loss).toBeCloseTo(600_000, 6);
  expect((await call('scenarios.get', { id: ref.id })).body).toMatchObject({
    status: 'approved',
    atApproval: { loss: expect.closeTo(300_000, 6) },
  });
});

test('the Federal Reserve’s tables land with no mapping, and a spread is the BBB yield less the Treasury’s', async () => {
  const { call, job, upload, bookId, rows, land } = await desk();
  const { body } = await call('books.get', { id: bookId });
  const csv = 'Date,Credit\n2024-12-30,1.4\n2024-12-31,1.5\n';
  const factors = { Credit: { move: 'absolute', unit: 'percent', kind: 'spread' } };
  await job('data.import', { fileId: (await upload('c.csv', csv)).fileId, name: 'Credit', options: { factors } });
  body.book.positions.push({ name: 'Credit', type: 'rate', factor: 'Credit', dv01: 10 });
  await call('books.save', { base: { id: bookId, revision: 1 }, body });
  const header =
    'Scenario Name,Date,10-year Treasury yield,BBB corporate yield,Dow Jones Total Stock Market Index (Level)';
  await land({
    'historic.csv': `${header}\nActual,2024 Q3,3,4,900\nActual,2024 Q4,4,5,1000\n`,
    'adverse.csv': `${header}\nAdverse,2025 Q1,2,6,600\n`,
  });
  expect((await rows())[0]).toMatchObject({ loss: expect.closeTo(400_000 - 200 * 500 + 300 * 10, 4), coverage: 1 });
});

test.skipIf(!hasShared)('ORE’s file names what it cannot represent', async () => {
  const { land, rows } = await desk();
  const answer = await land({ 'ore.xml': readFileSync(join(SHARED, 'data/regulators/ore_stresstest.xml')) });
  expect((await rows()).length).toBeGreaterThan(0);
  expect(answer.warnings).toContainEqual(expect.stringMatching(/Volatilit/));
});

test('every starter scenario moves the book, and says where its sizes come from', async () => {
  const { call, bookId } = await desk();
  const scenarios = (await call('scenarios.starter', { bookId })).scenarios.map((one) => ({ ...one, ...one.content }));
  expect(scenarios.filter(({ rules }) => rules).length).toBeGreaterThanOrEqual(8);
  expect(scenarios.filter(({ narrative }) => !narrative.includes('Sizes: '))).toEqual([]);
  expect(scenarios.filter(({ loss, coverage }) => !loss || !coverage)).toEqual([]);
});
