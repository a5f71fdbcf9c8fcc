// A bank's own path: in the committee paper, in its export, and beside history. The data is synthetic.
import { expect, test } from 'vitest';
import { compileSubject } from '../../core/analyses/compiled-book.ts';
import { mainShocks, resolvedRows } from '../../core/analyses/scenarios/hand-over.ts';
import { fitToMarket } from '../../core/books/build/fit-market.ts';
import { historySchema } from '../../core/market/history/history.ts';
import { presentPaper } from '../../core/present/paper/paper.ts';
import { givenMoves, linearBook } from '../support/analyse.ts';
import { openFunds } from '../support/dated-fund.ts';
import { FACTORS } from '../files/holdings-market.ts';

const pathTo = (shock) => ({
  name: 'Slump',
  shocks: {},
  frequency: 'quarterly',
  path: [null, null, null, { shocks: { AAA: shock } }],
});

test('the paper gives the multiple that reaches a target, and leaves out a projection whose scenario has changed', async () => {
  const { call, job } = await openFunds({});
  const positions = [
    { name: 'Shares', type: 'linear', factor: 'AAA', value: 100, riskWeight: 1, accounting: 'fair-value' },
  ];
  const book = { kind: 'portfolio', currency: 'USD', positions, bank: { cet1: 50, fundingRate: 0 } };
  const { id: bookId } = await call('books.create', { body: { name: 'Bank', book } });
  const [added] = await call('scenarios.add', { bookId, scenarios: [pathTo('-10%')] });
  await job('runs.start', { bookId, kind: 'projection', settings: { scenario: pathTo('-10%'), target: 0.3 } });
  const said = async () => JSON.stringify(presentPaper(await call('paper.preview', { choices: {} })));
  const [approved] = await call('scenarios.setStatus', { scenarios: [added], status: 'approved', by: 'Desk' });
  expect(await said()).toMatch(/To reach 30%, its shocks would have to be [\d.]+× as large/);

  await call('scenarios.save', { base: approved, content: pathTo('-20%') });
  expect(await said()).toContain('“Slump” has been edited since capital was projected along it');
  expect(await said()).not.toContain('the CET1 ratio falls');
});

test('the export has a shock that only the projection reads, and severity takes each shock at its peak', async () => {
  const data = [givenMoves({ A: Array.from({ length: 30 }, (_, t) => Math.sin(t) / 100) })];
  const compiled = await compileSubject({ data, book: linearBook({ A: -100 }), history: historySchema.parse({}) });
  const recipe = { shocks: {}, path: [{ shocks: { A: -0.3 } }, { shocks: { A: -0.1, Unemployment: '+400bp' } }] };
  const rows = resolvedRows(compiled, [{ name: 'Slump', ...recipe }]);
  expect(rows.map((row) => row.slice(1, 5))).toContainEqual([2, 'Unemployment', 400, 'bp']);
  const peers = [{ shocks: {}, path: [{ shocks: { A: 0.4 } }, { shocks: { A: 0.2 } }] }];
  expect(mainShocks(compiled, { recipe, peers })).toMatchObject([{ moves: [-0.3, -0.1], peak: 0, peers: [0.4] }]);
});

test('a floater’s margin comes from the shortest rate that has a level, and is a caveat where none has', () => {
  const loan = { name: 'Loan', type: 'bond', notional: 100, coupon: 0.075, maturity: 3, floating: { margin: 0 } };
  const open = { forwardValues: new Map(), margins: new Set(['Loan']) };
  const fit = (factors) =>
    fitToMarket({ kind: 'portfolio', currency: 'USD', positions: [loan] }, factors, { open }).book;
  const unused = FACTORS.map((factor) => (factor.tenor === 0.25 ? { ...factor, level: undefined } : factor));
  expect(fit(unused).positions[0].floating).toEqual({ margin: 0.035 });
  expect(fit([]).caveats).toMatchObject([{ code: 'margin-unknown' }]);
});
