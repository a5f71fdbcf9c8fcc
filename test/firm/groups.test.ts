import { expect, test } from 'vitest';
import { figuresOf, holdingsCsv, MONTH_ENDS, openFunds, OPENING, pricesCsv } from '../support/dated-fund.ts';

const [MAY, JUNE] = MONTH_ENDS;
const OTHER = { DDD: 700, EEE: 800, FFF: 900 };
const near = (value) => expect.closeTo(value, 2);
const figures = (quantities, date) => ({
  value: near(figuresOf(quantities, date).value),
  var: near(figuresOf(quantities, date).var),
});

async function openFirm() {
  const funds = await openFunds({ Fund: OPENING, Other: OTHER });
  const { id: firmId } = await funds.call('groups.save', { name: 'Firm', bookIds: funds.ids });
  await funds.job('firm.stress', {});
  return { ...funds, firmId, firm: () => funds.call('firm.book', { bookId: firmId }) };
}

test('a group follows its books through a month end and its undoing, and the workspace verifies', async () => {
  const { update, call, job, history, firm, firmId } = await openFirm();
  const opening = {
    ...figures({ ...OPENING, ...OTHER }, MAY),
    undiversifiedVar: near(figuresOf(OPENING, MAY).var + figuresOf(OTHER, MAY).var),
  };
  expect(await firm()).toMatchObject(opening);
  const traded = { ...OPENING, AAA: 5000 };
  await update([pricesCsv(JUNE), holdingsCsv(JUNE, traded), holdingsCsv(JUNE, OTHER)]);
  expect(await firm()).toMatchObject({ ...figures({ ...traded, ...OTHER }, JUNE), previous: { asOf: MAY } });
  expect((await history(firmId)).map(({ asOf }) => asOf)).toEqual([MAY, JUNE]);
  expect((await call('roll.latest', { bookId: firmId })).body.trades).toEqual({ bought: 0, sold: 0, changed: 1 });
  expect(await job('verify', {})).toMatchObject({ verdict: 'reproduced' });
  await call('roll.undo', {});
  expect(await firm()).toMatchObject(opening);
});

test('correcting a member’s earlier month keeps the group’s VaR of today, and says that its past stands', async () => {
  const { update, firm } = await openFirm();
  await update([pricesCsv(JUNE), holdingsCsv(JUNE, OPENING), holdingsCsv(JUNE, OTHER)]);
  const { warnings } = await update([holdingsCsv(MAY, { ...OPENING, AAA: 1200 })], { answers: ['earlier'] });
  expect(warnings.join()).toContain('“Firm” keeps its figures for 31 May 2024, although those of “Fund” change');
  expect(await firm()).toMatchObject({ ...figures({ ...OPENING, ...OTHER }, JUNE), isVarOutOfDate: false });
});

test('an edit to a member puts the group’s VaR out of date, and a member left behind is a caveat', async () => {
  const { call, update, ids, firm } = await openFirm();
  const { id, revision, body } = await call('books.get', { id: ids[0] });
  body.book.positions.pop();
  await call('books.save', { base: { id, revision }, body });
  expect(await firm()).toMatchObject({
    value: figures({ AAA: 1000, BBB: 2000, ...OTHER }, MAY).value,
    var: null,
    isVarOutOfDate: true,
  });
  await update([pricesCsv(JUNE), holdingsCsv(JUNE, OTHER)], { bookId: ids[1] });
  expect((await firm()).caveats).toContainEqual(
    expect.objectContaining({ code: 'member-dates', message: expect.stringContaining(`“Fund” (${MAY})`) }),
  );
});

test('no book is counted twice, no group holds itself, and no member is deleted unseen', async () => {
  const { call, ids, firmId } = await openFirm();
  await expect(call('groups.save', { name: 'All', bookIds: [firmId, ids[0]] })).rejects.toThrow(
    /“Fund” would be counted twice/,
  );
  const { id } = await call('groups.save', { name: 'All', bookIds: [firmId] });
  await expect(call('groups.save', { id: firmId, name: 'Firm', bookIds: [id] })).rejects.toThrow(/cannot hold itself/);
  await expect(call('bin.put', { targets: [{ kind: 'book', id: ids[0] }] })).rejects.toThrow(/in the group “Firm”/);
});

test('a breach stays in the log, with its comment, after the month has passed', async () => {
  const { call, update, ids } = await openFunds();
  const [bookId] = ids;
  const { revision, body } = await call('books.get', { id: bookId });
  body.book.limits = [{ name: 'VaR', measure: 'var', loss: 0.9 * figuresOf(OPENING, JUNE).var }];
  await call('books.save', { base: { id: bookId, revision }, body });
  await update([pricesCsv(JUNE)]);
  await call('limits.comment', { bookId, asOf: JUNE, limit: 'VaR', text: 'To be cut in July.' });
  await update([pricesCsv(MONTH_ENDS[2]), holdingsCsv(MONTH_ENDS[2], { AAA: 100, BBB: 200, CCC: 300 })]);
  const { limits, breaches } = await call('firm.book', { bookId });
  expect(limits[0].status).toBe('green');
  expect(breaches[0]).toMatchObject({ asOf: JUNE, used: near(1 / 0.9), comment: 'To be cut in July.' });
});

test('a euro fund’s file with a dollar share is matched to its book among dollar funds', async () => {
  const { call, preview } = await openFunds();
  const positions = ['DDD', 'EEE'].map((factor) => ({ name: factor, type: 'linear', factor, value: 1000 }));
  await call('books.create', { body: { name: 'Europa', book: { kind: 'portfolio', currency: 'EUR', positions } } });
  const file = ['Ticker,Currency,Market Value (EUR)', 'DDD,EUR,1100', 'EEE,USD,900'].join('\n');
  const { books } = await preview([file]);
  expect(books.map(({ name }) => name)).toEqual(['Europa']);
});
