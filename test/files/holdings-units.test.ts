// Prices in pence, clean values and forwards in two rows. The files are synthetic.
import { expect, test } from 'vitest';
import { recogniseFile } from '../../core/files/recognise.ts';
import { importFile, riskOf } from './holdings-market.ts';
import { fileOf } from './support.ts';

const lines = (...rows) => rows.join('\n');

test('a quantity of a share that is marked in pence is worth a hundredth of its price', async () => {
  const { book, warnings } = await importFile(lines('Ticker,Quantity,Currency', 'QRL,5000,GBp'));
  expect(await riskOf(book)).toMatchObject({ value: expect.closeTo(5000, 6), shares: expect.closeTo(1000, 6) });
  expect(warnings.join()).toContain('history was taken to be in pence');
});

test.each([
  ['with its share and multiplier', '1000', ['QRL,Quarrel,Equity,100000,1,100,GBp,100000,,,,']],
  ['alone, with its multiplier worked out', '', []],
])('an option in pence is the same option as in pounds, %s', async (_, multiplier, shares) => {
  const { book } = await importFile(
    lines(
      'Ticker,Name,Asset Class,Quantity,Multiplier,Price,Currency,Market Value,Underlying,Strike,Expiry,Put/Call',
      ...shares,
      `,Put,Equity Option,100,${multiplier},3.5,GBp,3500,QRL,95,2025-12-19,Put`,
    ),
  );
  const { value, shares: loss } = await riskOf({ ...book, positions: book.positions.slice(-1) });
  expect(value).toBeCloseTo(3500, 1);
  // At 80p an American put at 95p is worth at least 15p, on each of 100,000 shares.
  expect(3500 - loss).toBeGreaterThan(15_000 - 1);
  expect(3500 - loss).toBeLessThan(16_000);
  expect(book.positions.at(-1).rateFactor).toBe('GBP 0.25Y');
});

test('a value at the clean price gets its accrued interest', async () => {
  const { book } = await importFile(
    lines(
      'As Of,Description,Par,Coupon,Maturity,Clean Price,Accrued Interest,Market Value,Currency',
      '2025-06-30,Acme Corp,1000000,6,2030-09-30,99.5,15000,995000,USD',
    ),
  );
  // Three months of 6% on a million.
  expect((await riskOf(book)).value).toBeCloseTo(995_000 + 15_000, 0);
});

const FORWARD = lines(
  'Date,Ticker,Name,Asset Class,Quantity,Price,Currency,Market Value (USD),Maturity',
  '2025-06-30,QRL,Quarrel,Equity,5000,100,USD,500000,',
  '2025-06-30,,Forward EUR/USD,FX Forward,-1000000,1.1,EUR,-1100000,2025-09-30',
  '2025-06-30,,Forward EUR/USD,FX Forward,1105000,1,USD,1105000,2025-09-30',
  '2025-06-30,,Accrued fees,Liability,,,USD,-50000,',
  ',,Net assets,,,,,455000,',
);

test('a forward in two rows keeps both legs, and a liability with no terms is owed', async () => {
  const { book } = await importFile(FORWARD);
  expect(book.exclusions).toBeUndefined();
  expect(await riskOf(book)).toMatchObject({
    value: expect.closeTo(455_000, 2),
    currencies: expect.closeTo(-110_000, 2),
  });
});

test('dated holdings with a row of totals are not taken for prices', async () => {
  expect(await recogniseFile(fileOf(FORWARD, 'f.csv'))).toEqual({ kind: 'holdings' });
});
