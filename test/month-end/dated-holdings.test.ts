import { expect, test } from 'vitest';
import { figuresOf, holdingsCsv, MONTH_ENDS, openFunds, OPENING, priceOf, pricesCsv } from '../support/dated-fund.ts';

const [MAY, JUNE, JULY, AUGUST] = MONTH_ENDS;
const TRADED = { AAA: 1500, BBB: 2000, DDD: 500 };
const near = (value) => expect.closeTo(value, 2);
const month = (asOf, quantities) => {
  const figures = figuresOf(quantities, asOf);
  return { asOf, value: near(figures.value), var: near(figures.var) };
};
const JUNE_FILES = [pricesCsv(JUNE), holdingsCsv(JUNE, TRADED)];
const undated = holdingsCsv(JUNE, TRADED, { dated: false });

test.each([
  ['together', [JUNE_FILES]],
  ['prices first', JUNE_FILES.map((file) => [file])],
  ['holdings first', JUNE_FILES.toReversed().map((file) => [file])],
  ['holdings with no date first', [[undated], [pricesCsv(JUNE)]]],
  ['prices downloaded a few days late first', [[pricesCsv('2024-07-03')], [undated]]],
])('files that come %s give the same months and the same change', async (_, drops) => {
  const { update, history, call, ids } = await openFunds();
  for (const files of drops) await update(files);
  expect(await history()).toMatchObject([month(MAY, OPENING), month(JUNE, TRADED)]);
  const { changes, trades } = (await call('roll.latest', { bookId: ids[0] })).body;
  const traded = figuresOf(TRADED, MAY);
  for (const measure of ['value', 'var'])
    expect(changes.find((change) => change.measure === measure)).toMatchObject({
      byPositions: near(traded[measure] - figuresOf(OPENING, MAY)[measure]),
      byMarket: near(figuresOf(TRADED, JUNE)[measure] - traded[measure]),
    });
  expect(trades).toEqual({ bought: 1, sold: 1, changed: 1 });
});

test('a hedge that was typed in is kept, and the preview says so', async () => {
  const { update, preview, history, call, ids } = await openFunds();
  const { body, id, revision } = await call('books.get', { id: ids[0] });
  body.book.positions.push({ name: 'Hedge', type: 'linear', factor: 'FFF', value: -100 * priceOf('FFF', MAY) });
  await call('books.save', { base: { id, revision }, body });
  expect((await preview(JUNE_FILES)).holdings.kept).toEqual(['Hedge']);
  await update(JUNE_FILES);
  await update([pricesCsv(JULY), holdingsCsv(JULY, TRADED)]);
  expect((await history()).at(-1)).toMatchObject(month(JULY, { ...TRADED, FFF: -100 }));
});

test('one drop updates every fund, each with its own holdings; a fund that is left out keeps its date', async () => {
  const other = { DDD: 700, EEE: 800, FFF: 900 };
  const { update, history, call, ids } = await openFunds({ Fund: OPENING, Other: other });
  await update([holdingsCsv(JUNE, { ...other, EEE: 100 }), ...JUNE_FILES]);
  expect((await history(ids[0])).at(-1)).toMatchObject(month(JUNE, TRADED));
  expect((await history(ids[1])).at(-1)).toMatchObject(month(JUNE, { ...other, EEE: 100 }));
  await update([pricesCsv(JULY)], { bookId: ids[0] });
  expect(await call('roll.status', { bookId: ids[1] })).toMatchObject({ asOf: JUNE, laterPrices: JULY });
  await update([]);
  expect((await history(ids[1])).at(-1)).toMatchObject(month(JULY, { ...other, EEE: 100 }));
});

test('an older file and a skipped month are pointed out before anything changes', async () => {
  const { update, preview, history } = await openFunds();
  const august = [pricesCsv(AUGUST), holdingsCsv(AUGUST, TRADED)];
  expect((await preview(august)).caveats).toContainEqual(expect.objectContaining({ code: 'skipped-month' }));
  await update(august);
  await expect(update([holdingsCsv(JULY, OPENING)])).rejects.toThrow(/already has those of 30 August/);
  await update([holdingsCsv(JULY, OPENING)], { answers: ['earlier'] });
  expect(await history()).toMatchObject([month(MAY, OPENING), month(JULY, OPENING), month(AUGUST, TRADED)]);
});

test('a pack closes the month; a restatement asks, keeps both versions, and is in the next report only', async () => {
  const { update, pack, history, call } = await openFunds();
  await update(JUNE_FILES);
  await pack();
  await expect(call('roll.undo')).rejects.toThrow(/has been closed/);
  const corrected = { ...TRADED, AAA: 1600 };
  await expect(update([holdingsCsv(JUNE, corrected)])).rejects.toThrow(/which is closed/);
  await update([holdingsCsv(JUNE, corrected)], { answers: ['restate'] });
  expect((await history())[1]).toMatchObject({
    ...month(JUNE, corrected),
    earlierVersions: [{ ...month(JUNE, TRADED), closed: { pack: 'Monthly pack' } }],
  });
  await update([pricesCsv(JULY)]);
  expect((await pack()).restatements).toMatchObject([{ asOf: JUNE, was: { value: month(JUNE, TRADED).value } }]);
  expect((await pack()).restatements).toEqual([]);
});

test('undo brings back the prices, holdings and runs, and is audited', async () => {
  const { update, call, history, workspace, ids } = await openFunds();
  const state = () => [workspace.books.list(), workspace.dataSets.list()].flat().map(({ body }) => body);
  const before = { state: state(), runs: await call('runs.list') };
  await update(JUNE_FILES);
  await call('roll.undo', { bookId: ids[0] });
  expect({ state: state(), runs: await call('runs.list') }).toEqual(before);
  expect(await history()).toEqual([]);
  expect(workspace.audit.withAction('took file').map(({ name }) => name)).toEqual(['file 1.csv', 'file 0.csv']);
  expect(workspace.audit.latest(1)[0]).toMatchObject({ action: 'undone', name: expect.stringContaining(JUNE) });
  await expect(call('roll.undo')).rejects.toThrow(/no update to undo/);
});

test('Solvency II’s charge is tracked, and its monthly adjustment is asked for again', async () => {
  const { update, preview, history, job, ids } = await openFunds();
  await job('runs.start', { bookId: ids[0], kind: 'solvency', settings: { symmetricAdjustment: 0.05 } });
  expect((await preview(JUNE_FILES)).inputs).toMatchObject([
    { key: 'solvency.symmetricAdjustment', last: 0.05, given: null },
  ]);
  await update(JUNE_FILES, { inputs: { 'solvency.symmetricAdjustment': -0.02 } });
  const [may, june] = (await history()).map(({ tracked, value }) => tracked[0].value / value);
  expect(may - june).toBeCloseTo(0.07, 9);
  const { caveats } = await update([pricesCsv(JULY)]);
  expect(caveats).toContainEqual(expect.objectContaining({ code: 'expired-input' }));
  expect((await history()).at(-1).tracked).toBeUndefined();
});

test('a restore says what it sets aside, before and in the audit log', async () => {
  const { update, pack, call, service, workspace } = await openFunds();
  const { fileId } = await call('workspace.backup');
  const download = await service.fetch(new Request(`http://localhost/api/files/${fileId}`));
  const request = new Request('http://localhost/api/backups?name=May', {
    method: 'POST',
    body: await download.arrayBuffer(),
  });
  const backup = { fileId: (await (await service.fetch(request)).json()).fileId };
  expect(workspace.audit.latest(1)[0].action).toBe('backed up');
  await update(JUNE_FILES);
  await pack();
  expect(await call('workspace.restorePreview', backup)).toMatchObject({ updates: 1, packs: ['Monthly pack'] });
  const kept = await call('workspace.restore', backup);
  expect(workspace.audit.latest(1)[0].name).toMatch(/1 month-end update and 1 pack \("Monthly pack"\)/);
  expect(workspace.audit.latest(1)[0].name).toContain(kept);
});
