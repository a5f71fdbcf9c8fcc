// Dropped files through the real service: what each is, the date of a new book, and corrections to data sets.
import { expect, test } from 'vitest';
import { fitToMarket } from '../../core/books/build/fit-market.ts';
import { recogniseFile } from '../../core/files/recognise.ts';
import { dayToIso, isoToDay } from '../../core/market/calendar.ts';
import { describeBreak, findBreaks } from '../../core/market/data/breaks.ts';
import { Random } from '../../core/numerics/random.ts';
import { analyse, givenMoves, linearBook } from '../support/analyse.ts';
import { testService } from '../support/service.ts';
import { FACTORS, importFile } from './holdings-market.ts';
import { fileOf } from './support.ts';

const daily = (header, last, cells) =>
  [
    `Date,${header}`,
    ...Array.from({ length: 400 }, (_, t) => `${dayToIso(isoToDay(last) - 399 + t)},${cells(t)}`),
  ].join('\n');

async function serviceWith(files) {
  const service = testService();
  for (const [name, text] of Object.entries(files)) {
    const { fileId } = await service.upload(`${name}.csv`, text);
    await service.job('data.import', {
      fileId,
      name,
      options: name === 'prices' ? {} : { move: 'absolute', unit: 'percent' },
    });
  }
  return service;
}

test.each([
  ['Ticker,Quantity\nQRL,10\nVNX,5', { kind: 'holdings' }],
  ['Libellé;Quantité;Cours\nQuarrel;10;5\nVennix;3;4', { kind: 'holdings' }],
  ['term,interest_rate,balance\n36,12.5,100\n60,9.5,200', { kind: 'holdings' }],
  ['creditor,debtor,period,claims\nA,B,2007-Q4,5\nB,A,2007-Q4,7', { kind: 'network', recipe: 'edges' }],
  [',A,B\nA,0,1\nB,2,0', { kind: 'network', recipe: 'matrix' }],
  ['Date,Ticker,Value\n2025-01-02,A,1\n2025-01-03,A,2', { kind: 'series' }],
])('%j is recognised', async (text, expected) => expect(await recogniseFile(fileOf(text))).toMatchObject(expected));

test('a new book takes its holdings’ date, or else the last that its factors share', async () => {
  const { call, upload } = await serviceWith({
    curve: daily('UST 2Y,UST 10Y', '2025-12-31', (t) => `${4 + (t % 3) / 100},4.2`),
    spread: daily('BBB spread', '2026-07-30', (t) => 1.5 + (t % 3) / 100),
  });
  const dateOf = async (title) => {
    const { fileId } = await upload(
      'f.csv',
      `${title}Name,Par Value,Price,Coupon (%),Maturity,Currency\nAsh,1000,98,4,2035-06-15,USD`,
    );
    return (await call('books.build', { kind: 'portfolio', recipe: 'holdings', settings: {}, fileId, fit: {} }))
      .valuedOn;
  };
  expect([await dateOf(''), await dateOf('As of 2025-11-28\n'), await dateOf('As of 2001-11-30\n')]).toEqual([
    '2025-12-31',
    '2025-11-28',
    '2025-12-31',
  ]);
});

test('a book follows a renamed factor, and an inverted rate turns its pair', async () => {
  const { call } = await serviceWith({ prices: daily('Close,USDJPY', '2025-12-31', (t) => `${100 + (t % 3)},125`) });
  const [{ id }] = await call('data.list');
  const book = await call('books.create', { body: { name: 'Fund', book: linearBook({ Close: 1000 }) } });
  await call('data.rename', { base: { id, revision: 1 }, factor: 'Close', name: 'QRL' });
  expect((await call('books.get', { id: book.id })).body.book.positions).toMatchObject([{ factor: 'QRL' }]);
  await call('data.invert', { base: { id, revision: 2 }, factor: 'USDJPY' });
  expect(await call('data.series', { id, factor: 'USDJPY' })).toMatchObject({
    factor: { pair: 'JPYUSD' },
    values: expect.arrayContaining([0.008]),
  });
  await expect(call('data.rename', { base: { id, revision: 3 }, factor: 'QRL', name: 'USDJPY' })).rejects.toMatchObject(
    { code: 'duplicate-factor' },
  );
});

test('a book takes corrected tenors, and the exclusions that waited for a curve', async () => {
  const { book } = await importFile(
    'Name,Par Value,Market Value,Coupon (%),Maturity,Currency\nAsh,1000,1000,4,2035-06-15,USD\nElm,3000,3000,1,2035-06-15,JPY',
  );
  expect(book.exclusions).toMatchObject([{ reason: 'The data has no JPY yield curve.' }]);
  expect(fitToMarket(book, FACTORS).assumptions).toEqual([]);
  const yen = { name: 'JGB', kind: 'rate', currency: 'JPY', tenor: 10, move: 'absolute', unit: 'percent' };
  const later = fitToMarket(book, [
    ...FACTORS.map((one) => (one.name === 'USD 5Y' ? { ...one, tenor: 7 } : one)),
    yen,
  ]).book;
  expect([later.positions.length, later.exclusions, later.curves.USD.points['USD 5Y']]).toEqual([2, undefined, 7]);
});

test('splits and changes of unit are found, and a crash is not', () => {
  const random = new Random(5);
  const found = (multiple, kind = 'equity') => {
    const values = Float64Array.from(
      { length: 200 },
      (_, t) => 100 * Math.exp(0.005 * random.normal()) * (t < 90 ? 1 : multiple),
    );
    return findBreaks({ name: 'A', move: 'relative', kind }, values).map((one) => `${one.row} ${describeBreak(one)}`);
  };
  expect([found(1 / 4), found(10), found(100, 'fx')].flat()).toEqual([
    '90 a 4-for-1 split',
    '90 a 1-for-10 reverse split',
    '90 a change of unit by 100',
  ]);
  expect([found(0.39), found(0.8), found(1 / 4, 'fx')].flat()).toEqual([]);
});

test('returns in percent with no unit are a caveat, and an all-cash book has a value', async () => {
  const random = new Random(6);
  const data = givenMoves({ Fund: Array.from({ length: 300 }, () => random.normal()) });
  expect((await analyse({ data, book: linearBook({ Fund: 1e6 }) }, 'risk')).caveats).toContainEqual(
    expect.objectContaining({ code: 'return-unit' }),
  );
  const book = { kind: 'portfolio', currency: 'USD', positions: [{ name: 'Cash', type: 'cash', value: 5 }] };
  expect((await analyse({ data, book }, 'valuation')).result.value).toBe(5);
});
