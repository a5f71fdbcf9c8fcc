import { describe, expect, test } from 'vitest';
import { readDataSet } from '../../core/files/read-data.ts';
import { previewData } from '../../core/files/read/preview.ts';
import { curvesOf } from '../../core/market/curves.ts';
import { restate } from '../../core/market/identify/restate.ts';
import { testService } from '../support/service.ts';

const fileOf = (name, header, row) => ({
  name,
  bytes: new TextEncoder().encode(
    `Date,${header}\n${[1, 2, 3].map((day) => `2024-05-0${day},${row.map((value) => value * (1 + day / 100))}`).join('\n')}\n`,
  ),
});
const read = async (file, options = {}, warn = () => {}) =>
  (await readDataSet(file, options, warn)).series.map(({ factor }) => factor);

describe('import guesses', () => {
  test.each([
    ['DGS10.csv', 'DGS10', [4.2], { kind: 'rate', currency: 'USD', tenor: 10, move: 'absolute', unit: 'percent' }],
    ['x.csv', 'BAA10Y', [1.8], { kind: 'spread', currency: 'USD', tags: { rating: 'BBB' }, unit: 'percent' }],
    ['x.csv', 'EUR 5Y CDS', [85], { kind: 'spread', currency: 'EUR', tenor: 5, unit: 'bp' }],
    ['x.csv', '3 Mo,10 Yr', [5.3, 4.2], { kind: 'rate', currency: 'USD', tenor: 0.25 }],
    [
      'vix-daily.csv',
      'OPEN,HIGH,LOW,CLOSE',
      [15, 16, 14, 15],
      { kind: 'volatility', move: 'relative', unit: 'percent' },
    ],
    ['dax_yahoo.csv', 'Open,High,Low,Close', [9e3, 9e3, 9e3, 9e3], { kind: 'equity', currency: 'EUR' }],
    ['wti.csv', 'Price', [80], { kind: 'commodity', currency: 'USD', move: 'relative' }],
    ['hist.csv', 'GBP,USD,JPY', [0.85, 1.1, 160], { name: 'EURGBP', kind: 'fx', pair: 'EURGBP' }],
    ['h10.csv', 'Japan,Euro,Canada', [150, 0.9, 1.3], { pair: 'USDJPY' }],
    ['DEXUSUK.csv', 'value', [1.27], { pair: 'GBPUSD' }],
    ['x.csv', 'JPYUSD', [150], { pair: 'USDJPY' }],
    ['x.csv', 'High yield fund', [85], { kind: 'equity', move: 'relative' }],
    ['x.csv', 'NOK,AAPL,MSFT', [4, 180, 400], { kind: 'equity' }],
    ['x.csv', 'Real GDP growth', [2.1], { kind: 'macro', tags: { measure: 'growth' } }],
  ])('%s: %s', async (name, header, row, expected) => {
    const { columns } = await previewData(fileOf(name, header, row), {});
    expect(columns.find(({ used }) => used)).toMatchObject({ ...expected, guessed: true });
  });
});

test('what a study states wins, for a factor or its whole file, and null says that there is none', async () => {
  const file = fileOf('x.csv', 'USD 2Y,USD 5Y', [4, 4]);
  const factors = {
    A: { column: 'USD 2Y', kind: 'spread', tags: { rating: 'A' } },
    B: { column: 'USD 5Y', tenor: null },
  };
  const shared = { kind: 'rate', currency: 'EUR', unit: 'percent', tags: { desk: 'X' } };
  const quote = { move: 'absolute', unit: 'percent', currency: 'EUR' };
  expect(await read(file, { ...shared, factors })).toEqual([
    { name: 'A', ...quote, kind: 'spread', tenor: 2, tags: { desk: 'X', rating: 'A' } },
    { name: 'B', ...quote, kind: 'rate', tags: { desk: 'X' } },
  ]);
});

test('a yield with a unit takes absolute moves, and a price in per cent of par does not', async () => {
  const factors = await read(fileOf('x.csv', 'DGS10,Note', [4.2, 99]), { unit: 'percent' });
  expect(factors.map(({ move }) => move)).toEqual(['absolute', 'relative']);
});

test('a unit that had to be guessed is said', async () => {
  const warnings = [];
  const [factor] = await read(fileOf('x.csv', 'X', [0.042]), { kind: 'rate' }, (text) => warnings.push(text));
  expect([factor.unit, warnings]).toEqual(['decimal', [expect.stringMatching(/"X" is taken to be in decimal/)]]);
});

test('inverting a column inverts its pair', async () => {
  const file = fileOf('hist.csv', 'GBP,USD,JPY', [0.85, 1.1, 160]);
  expect((await read(file, { factors: { USD: { invert: true } } }))[0].pair).toBe('USDEUR');
});

test('curves are made of rates by currency, whatever they are called', () => {
  const rate = (name, currency, tenor, kind = 'rate') => ({
    name,
    move: 'absolute',
    unit: 'bp',
    kind,
    currency,
    tenor,
  });
  const curves = curvesOf([
    rate('a', 'USD', 10),
    rate('b', 'USD', 2),
    rate('c', 'EUR', 2),
    rate('d', 'USD', 5, 'spread'),
  ]);
  expect([...curves].map(([name, points]) => [name, points.map(({ factor }) => factor.name)])).toEqual([
    ['USD', ['b', 'a']],
    ['EUR', ['c']],
  ]);
});

test('a correction keeps what it does not name, and ends the guess', () => {
  const factor = { name: 'X', move: 'relative', kind: 'fx', pair: 'EURUSD', currency: 'USD', guessed: true };
  expect(restate(factor, { kind: 'equity' })).toEqual({ name: 'X', move: 'relative', kind: 'equity', currency: 'USD' });
  expect(() => restate(factor, { kind: 'rate', pair: 'EURGBP' })).toThrow(/its kind is "fx"/);
});

test('many factors are corrected in one revision', async () => {
  const { call, job, upload } = testService();
  const { fileId } = await upload('p.csv', new TextDecoder().decode(fileOf('', 'A,B,C', [10, 20, 30]).bytes));
  const base = await job('data.import', { fileId, name: 'Prices' });
  const change = { kind: 'property', currency: 'GBP', tags: { region: 'UK' } };
  await call('data.save', {
    base: { id: base.id, revision: base.revision },
    name: 'Prices',
    factors: { A: change, B: change },
  });
  const [{ revision, series }] = await call('data.list');
  expect([revision, series]).toMatchObject([2, [change, change, { kind: 'equity', guessed: true }]]);
});
