// A fund's file with no settings, and holdings that have no history.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fitToMarket } from '../../core/books/build/fit-market.ts';
import { isoToDay } from '../../core/market/calendar.ts';
import { Random } from '../../core/numerics/random.ts';
import { bookTasks } from '../../core/service/tasks/books.ts';
import { fileOf } from '../files/support.ts';
import { analyse, linearBook } from '../support/analyse.ts';
import { hasShared, SHARED } from '../support/files.ts';

const build = (content) => bookTasks.buildBook({ kind: 'portfolio', recipe: 'holdings', file: fileOf(content) });

const FUND = `Synthetic fund
Name,Ticker,Sector,Asset Class,Rating,Market Value,Par Value,Coupon (%),Maturity,Currency
Harbour Bank,,Banks,Fixed Income,BBB+,"1,010,000","1,000,000",5.25,03/25/31,USD
Summit Foods,SMT,Staples,Equity,,"500,000",,,,USD
USD CASH,,Cash,Cash,,"40,000",,,,USD
S&P500 EMINI,ESZ5,Derivatives,Futures,,"50,000",,,,USD
Total,,,,,"1,600,000",,,,
`;

describe('a holdings file', () => {
  test('becomes bonds, shares and cash, and is reconciled', async () => {
    const { book, summary, warnings } = await build(FUND);
    expect(book.positions).toMatchObject([
      { type: 'bond', notional: 1e6, coupon: 0.0525, maturity: '2031-03-25', value: 1_010_000, group: 'Banks' },
      { type: 'linear', factor: 'SMT', value: 500_000 },
      { type: 'cash', value: 40_000 },
    ]);
    expect(book.positions[0].tags).toMatchObject({ sector: 'Banks', rating: expect.stringMatching(/^BBB/) });
    expect(summary).toMatch(/^1 share, 1 bond, and 1 cash line, worth 1,550,000.*; the file says 1,600,000/);
    expect(book.exclusions).toMatchObject([{ name: 'S&P500 EMINI', value: 50_000 }]);
    expect(warnings.join()).toMatch(/1 row of the file is not modelled.*S&P500 EMINI.*3\.1% of the book/);
  });

  test.skipIf(!hasShared).each([
    ['books/ishares_LQD_holdings.csv', /^3,002 bonds and 2 cash lines, worth 31,134,609,532/],
    ['books/ishares_IBTM_holdings.csv', /^\d+ bonds/],
    ['vendors/ishares_IVV_holdings.csv', /^50\d shares/],
    ['books/ore_crif.csv', /^1 position of sensitivities/],
  ])('%s needs no settings', async (path, expected) => {
    const { summary } = await build(readFileSync(join(SHARED, 'data', path)));
    expect(summary).toMatch(expected);
  });
});

describe('holdings without history', () => {
  const equity = (name, tags) => ({ name, move: 'relative', kind: 'equity', currency: 'USD', tags });
  const rate = (name, more) => ({ name, move: 'absolute', unit: 'percent', currency: 'USD', ...more });

  test('are matched by ticker, or else take a proxy, a curve and a spread by rating', async () => {
    const { book } = await build(FUND);
    book.positions.push({ name: 'Young', type: 'linear', factor: 'YNG', value: 1 });
    const { book: fitted, warnings } = fitToMarket(book, [
      equity('smt.us'),
      equity('Index', { index: 'yes' }),
      ...[2, 10].map((tenor) => rate(`USD ${tenor}Y`, { kind: 'rate', tenor })),
      ...['AA', 'BBB', 'B'].map((rating) => rate(rating, { kind: 'spread', tags: { rating } })),
    ]);
    expect(warnings).toEqual([]);
    expect(fitted.curves.USD.points).toEqual({ 'USD 2Y': 2, 'USD 10Y': 10 });
    expect(fitted.positions).toMatchObject([
      { spreadFactor: 'BBB' },
      { factor: 'smt.us' },
      {},
      { factor: 'Index', proxy: { for: 'YNG' } },
    ]);
  });

  const random = new Random(3);
  const days = Int32Array.from({ length: 4001 }, (_, t) => isoToDay('2005-01-01') + t);
  const market = Array.from(days, () => 0.01 * random.normal());
  const pricesOf = (moves, from = 0) => {
    let level = 100;
    return Float64Array.from(moves, (move, t) => ((level *= Math.exp(move)), t < from ? NaN : level));
  };
  const young = market.map((move) => 1.5 * move + 0.01 * random.normal());
  const data = {
    name: 'prices',
    days,
    series: [
      { factor: equity('Index'), values: pricesOf(market) },
      { factor: equity('Young'), values: pricesOf(young, 3000) },
    ],
  };
  const normalVar = (variance) => 2.3263 * 1e6 * Math.sqrt(variance);

  test('keep their own risk in VaR, and are counted as proxied', async () => {
    const proxy = { beta: 1.2, residual: 0.3 };
    const book = { kind: 'portfolio', positions: [{ name: 'P', type: 'linear', factor: 'Index', value: 1e6, proxy }] };
    const { result } = await analyse({ data, book }, 'risk', { model: 'normal' });
    expect(result.var / normalVar(0.012 ** 2 + 0.3 ** 2 / 252)).toBeCloseTo(1, 1);
    expect(result.proxiedShare).toBe(1);
  });

  test('a short history is extended by regression, with its residual risk', async () => {
    const subject = { data, book: linearBook({ Young: 1e6 }), history: { extend: true, factors: ['Index'] } };
    const { result, frame } = await analyse(subject, 'risk', { model: 'normal' });
    expect(frame.rows).toBe(4000);
    expect(result.var / normalVar(0.015 ** 2 + 0.01 ** 2)).toBeCloseTo(1, 1);
  });

  test('a history of so many years is counted back from the valuation date, and replays reach past it', async () => {
    const subject = { data, book: linearBook({ Index: 1e6 }), history: { years: 2 } };
    const dates = { source: 'dates', from: '2006-01-01', to: '2006-01-03' };
    const { result, frame } = await analyse(subject, 'replay', dates);
    expect(frame.rows).toBe(731);
    expect(result.scenarios[0].loss).toBeCloseTo(-1e6 * Math.expm1(market[366] + market[367]), 5);
  });
});
