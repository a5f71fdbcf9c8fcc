import { expect, test } from 'vitest';
import { readShock } from '../../renderer/lib/typed-shock.ts';
import { debtFlags, partFlags, rowChecker } from '../../renderer/screens/setup/flags.ts';
import { price, rate } from '../support/desk.ts';

const tones = (flags) => Object.fromEntries([...flags].map(([key, { tone }]) => [key, tone]));
const check = rowChecker('portfolio', 'USD', [{ name: 'SPX', move: 'relative' }]);
const stocks = { name: 'Stocks', type: 'linear', factor: 'SPX', value: 100 };

test('a fault is flagged in its own cell, and a factor without history only warns', () => {
  expect(
    [stocks, {}, { ...stocks, value: 'much' }, { ...stocks, factor: 'Gold' }].map((row) => tones(check(row))),
  ).toEqual([{}, {}, { value: 'bad' }, { factor: 'warn' }]);
});

test('the second use of a name is flagged, not the first', () => {
  const rows = [stocks, { ...stocks }];
  expect(rows.map(partFlags(rows, check)).map(tones)).toEqual([{}, { name: 'bad' }]);
});

test('a debt must be between two known banks', () => {
  const debts = ['B', 'C'].map((creditor) => ({ debtor: 'A', creditor, amount: 1 }));
  const flags = debtFlags({ parts: [{ name: 'A' }, { name: 'B' }], debts }, false);
  expect(debts.map(flags).map(tones)).toEqual([{}, { creditor: 'bad' }]);
});

test.each([
  ['-20', price('equity', 'USD'), '-20%'],
  ['100', rate('USD', '10Y'), '+100bp'],
  [' 25bp ', rate('USD', '10Y'), '25bp'],
  ['1,000', undefined, 1000],
])('the typed shock "%s" takes its factor’s unit', (text, factor, shock) => {
  expect(readShock(text, factor)).toBe(shock);
});
