import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { explain } from '../../core/analyses/month-end/explain.ts';
import { oneScale } from '../../core/present/month-end/scale.ts';
import { breakwater } from '../support/cli.ts';
import { folderWith } from '../support/files.ts';
import { dates, held, holdingsCsv, LAST_MONTH, monthFiles, priceRows } from '../support/months.ts';
import { testService } from '../support/service.ts';

let stored;
beforeAll(() => {
  const cwd = folderWith(monthFiles);
  for (const line of ['run study.json --workspace w.breakwater', 'library import w.breakwater library.json'])
    expect(breakwater(line.split(' '), { cwd }).status).toBe(0);
  stored = readFileSync(join(cwd, 'w.breakwater'));
});

const PRICES = monthFiles['download (3).csv'];
const HOLDINGS = monthFiles['export.csv'];

function lastMonth() {
  const service = testService({ workspacePath: join(folderWith({ 'w.breakwater': stored }), 'w.breakwater') });
  const bookId = service.workspace.books.headings()[0].id;
  const order = async (contents, answers = []) => ({
    bookId,
    files: await Promise.all(
      contents.map(async (text, k) => ({ fileId: (await service.upload(`file ${k}`, text)).fileId, answers })),
    ),
  });
  const roll = async (contents, answers = []) => {
    const { rollId } = await service.job('roll.start', await order(contents, answers));
    return rollId && (await service.call('roll.get', { id: rollId })).body;
  };
  const preview = async (contents) => service.call('roll.preview', await order(contents));
  return { ...service, bookId, order, roll, preview };
}

/** Historical VaR at 99%, straight from the prices: the linearly interpolated quantile. */
function varOf(values, rows) {
  const column = { SPX: 1, Gold: 2, Oil: 3 };
  const losses = priceRows
    .slice(1, rows)
    .map((row, t) =>
      Object.keys(values).reduce(
        (sum, name) => sum - values[name] * (Number(row[column[name]]) / Number(priceRows[t][column[name]]) - 1),
        0,
      ),
    );
  const rank = 0.99 * (losses.length - 1);
  const [low, high] = losses.sort((a, b) => a - b).slice(Math.floor(rank));
  return low + (rank % 1) * (high - low);
}
const near = (value) => expect.closeTo(value, 2);
const changeOf = ({ changes }, wanted) => changes.find(({ measure }) => measure === wanted);

test('the change in VaR is the new positions on the old market and then the new market, and a second roll changes nothing', async () => {
  const { roll, workspace, call, job, bookId } = lastMonth();
  const record = await roll([HOLDINGS, PRICES]);
  const [[start], [traded, end]] = [held.before, held.after].map((values) =>
    [LAST_MONTH, priceRows.length].map((rows) => varOf(values, rows)),
  );
  expect(changeOf(record, 'var')).toMatchObject({
    before: near(start),
    after: near(end),
    byPositions: near(traded - start),
    byMarket: near(end - traded),
  });
  expect(changeOf(record, 'loss')).toMatchObject({
    name: 'Crash',
    before: near(18e6),
    byPositions: near(3.6e6),
    byMarket: 0,
  });
  expect(record.trades).toEqual({ bought: 1, sold: 1, changed: 1 });

  const entries = workspace.changeCount();
  expect(await roll([PRICES, HOLDINGS, PRICES])).toBeNull();
  expect(workspace.changeCount()).toBe(entries);
  expect(await call('roll.history', { bookId })).toMatchObject([
    { asOf: dates.before, value: 75e6, var: near(start) },
    { asOf: dates.after, value: 81e6, var: near(end) },
  ]);
  const earlier = await call('roll.month', { bookId, asOf: dates.before });
  expect(earlier.positions.map(({ value }) => value)).toEqual(Object.values(held.before));
  expect(await job('verify', {})).toMatchObject({ verdict: 'reproduced' });
});

test('holdings with no date are shown on the old prices, and belong to the next month when its prices come', async () => {
  const { roll, call, bookId } = lastMonth();
  const first = await roll([HOLDINGS]);
  expect([first.after.asOf, changeOf(first, 'var').byMarket]).toEqual([dates.before, 0]);
  const second = await roll([PRICES]);
  expect(changeOf(second, 'var').before).toEqual(near(varOf(held.before, LAST_MONTH)));
  expect(second.after.var).toEqual(near(varOf(held.after, priceRows.length)));
  expect((await call('roll.history', { bookId })).map(({ value }) => value)).toEqual([75e6, 81e6]);
});

const grown = (value, column) => (value * priceRows.at(-1)[column]) / priceRows[LAST_MONTH - 1][column];
const CARRIED_VALUE = grown(60e6, 1) + grown(15e6, 2);

test('with prices alone, positions follow their prices, and the book says that its holdings are older', async () => {
  const { roll, call, bookId } = lastMonth();
  const record = await roll([PRICES]);
  expect(changeOf(record, 'value')).toMatchObject({ after: near(CARRIED_VALUE), byPositions: 0 });
  expect(record.warnings.join()).toContain('No holdings came with these prices');
  expect(await call('roll.status', { bookId })).toMatchObject({ asOf: dates.after, holdingsOn: dates.before });
});

test('a restated price is shown first, and last month keeps the old one', async () => {
  const { preview, roll } = lastMonth();
  const [date, price] = priceRows[LAST_MONTH - 3];
  const restated = PRICES.replace(`${date},${price}`, `${date},${0.9 * Number(price)}`);
  expect((await preview([restated])).prices).toMatchObject([
    { rows: 21, restated: 1, restatements: [{ factor: 'SPX', date, before: Number(price) }] },
  ]);
  expect((await roll([restated])).before.var).toEqual(near(varOf(held.before, LAST_MONTH)));
});

test.each([
  ['another book’s holdings', holdingsCsv({ ACME: 1, Globex: 2 }), /another book/],
  ['prices of something else', 'Date,Wheat\n2024-01-02,5\n2024-01-03,6\n2024-01-04,7\n', /None of its columns/],
  ['the same columns with other values', PRICES.replace(/,(\d)/g, ',7$1'), /not its values/],
  ['a letter', 'Dear all,\nthe files follow.\n', /not recognised/],
])('%s draws a question, and nothing is stored until it is answered', async (_, text, question) => {
  const { roll, workspace } = lastMonth();
  const entries = workspace.changeCount();
  await expect(roll([PRICES, text])).rejects.toThrow(question);
  expect(workspace.changeCount()).toBe(entries);
  expect((await roll([PRICES, text], ['skip'])).after).toMatchObject({ asOf: dates.after, value: near(CARRIED_VALUE) });
});

test('a cancel leaves last month as it was', async () => {
  const { call, order, workspace } = lastMonth();
  const entries = workspace.changeCount();
  const { id } = await call('roll.start', await order([PRICES, HOLDINGS]));
  await call('jobs.cancel', { id });
  await call('jobs.wait', { id });
  expect(workspace.changeCount()).toBe(entries);
});

test('the parts add up, with a revised method as a part of its own', () => {
  const amount = fc.integer({ min: -1e9, max: 1e9 });
  const step = (value) => [{ key: 'var', name: 'VaR', measure: 'var', value }];
  fc.assert(
    fc.property(fc.tuple(amount, amount, amount, amount), fc.boolean(), (values, marketFirst) => {
      const [stored, revised, between, after] = values.map(step);
      const [{ byMethod, byPositions, byMarket }] = explain({ stored, revised, between, after, marketFirst }, 'run');
      expect([byMethod, marketFirst ? byMarket : byPositions, byMethod + byPositions + byMarket]).toEqual([
        values[1] - values[0],
        values[2] - values[1],
        values[3] - values[0],
      ]);
    }),
    { seed: 1 },
  );
});

test('figures that stand together share one scale', () => {
  const values = [31.135e9, 265e6, -4.554e9];
  expect(values.map(oneScale(values, 'USD'))).toEqual(['$31,135m', '$265m', '−$4,554m']);
});
