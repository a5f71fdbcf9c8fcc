import { describe, expect, test } from 'vitest';
import { bookFactors, bookSchema, compileBook } from '../../core/books/book.ts';
import { shocksToMoves } from '../../core/scenarios/shocks.ts';
import { parse } from '../../core/schema.ts';

const rate = (name, level) => ({ name, move: 'absolute', unit: 'percent', level });
const FACTORS = [
  { name: 'S', move: 'relative', level: 42 },
  { name: 'Log S', move: 'log', level: 42 },
  { name: 'Vol', move: 'relative', unit: 'percent', level: 20 },
  { name: 'EURUSD', move: 'relative', level: 1.25 },
  { name: 'USDJPY', move: 'log', level: 100 },
  { name: 'constructor', move: 'given' },
  { name: 'Spread', move: 'absolute', unit: 'bp', level: 100 },
  ...[rate('R', 10), rate('6M', 5), rate('1Y', 5.8), rate('18M', 6.4), rate('2Y', 6.8)],
];
const bookOf = (...positions) =>
  parse(bookSchema, {
    kind: 'portfolio',
    currency: 'USD',
    positions: positions.map((p, i) => ({ name: `P${i}`, ...p })),
  });
const loss = async (position, shocks) =>
  (await compileBook(bookOf(position), FACTORS)).losses(shocksToMoves(shocks, FACTORS))[0];
// A currency that loses all its worth takes the position's whole value with it.
const value = async (position) => loss({ ...position, currency: 'EUR', fx: 'EURUSD', fxRate: 1 }, { EURUSD: -1 });

describe('options', () => {
  const option = {
    type: 'option',
    factor: 'S',
    quantity: 1,
    strike: 40,
    expiry: 0.5,
    volatilityFactor: 'Vol',
    rateFactor: 'R',
  };
  test('match the textbook: spot 42, strike 40, 10%, 20%, six months', async () => {
    expect(await value({ ...option, right: 'call' })).toBeCloseTo(4.759422, 6);
    expect(await value({ ...option, right: 'put' })).toBeCloseTo(0.808599, 6);
    const index = { spot: 930, strike: 900, expiry: 2 / 12, volatility: 0.2, rate: 0.08, dividendYield: 0.03 };
    expect(await value({ ...option, right: 'call', ...index })).toBeCloseTo(51.83, 2);
  });
  test('are revalued in price, volatility and rate together', async () => {
    const shocks = { S: '-20%', 'Log S': '-20%', Vol: '=35', R: '-200bp' };
    // Both prices are from SciPy.
    const expected = 0.8085993729 - 6.4693207769;
    expect(await loss({ ...option, right: 'put' }, shocks)).toBeCloseTo(expected, 8);
    expect(await loss({ ...option, right: 'put', factor: 'Log S' }, shocks)).toBeCloseTo(expected, 8);
  });
  test('keep a value when the price or the volatility is wiped out', async () => {
    expect(await loss({ ...option, right: 'call' }, { S: -1 })).toBeCloseTo(4.759422, 6);
    expect(await loss({ ...option, right: 'put', volatility: 0.1 }, { Vol: -1 })).toBeCloseTo(0.104267, 6);
  });
});

describe('bonds', () => {
  const bond = { type: 'bond', notional: 100, coupon: 0.06, maturity: 2 };
  test('match the textbook price off continuous zero rates, also when they are interpolated', async () => {
    const curve = { '2Y': 2, '6M': 0.5, '1Y': 1, '18M': 1.5 };
    expect(await value({ ...bond, curve, compounding: 'continuous' })).toBeCloseTo(98.39, 2);
    const zero = { ...bond, coupon: 0, maturity: 1.25, curve: { '1Y': 1, '2Y': 2 }, compounding: 'continuous' };
    expect(await value(zero)).toBeCloseTo(100 * Math.exp(-0.0605 * 1.25), 10);
  });
  test('stand at par when the coupon is the yield, and fall to the annuity price', async () => {
    const par = { ...bond, coupon: 0.1, maturity: 20, curve: { R: 20 } };
    expect(await value(par)).toBeCloseTo(100, 10);
    expect(await loss(par, { R: '+100bp' })).toBeCloseTo(100 - 91.9769, 4);
    expect(await value({ ...par, spreadFactor: 'Spread' })).toBeCloseTo(91.9769, 4);
  });
  test('refuse a coupon written in percent', () => {
    expect(() => bookOf({ ...bond, coupon: 4, curve: { R: 1 } })).toThrow(/0.04 for 4%/);
  });
});

test('greeks and ladders', async () => {
  const greeks = { type: 'greeks', factor: 'S', delta: 1000, gamma: -8000, vega: -30, volatilityFactor: 'Vol' };
  expect(await loss(greeks, { S: '-10%', Vol: '=25' })).toBeCloseTo(100 + 40 + 150, 9);
  expect(await loss({ type: 'ladder', dv01s: { '1Y': 10, Spread: -4 } }, { '1Y': 0.5, Spread: 25 })).toBeCloseTo(
    400,
    9,
  );
});

test('a foreign position moves with its currency, in either quote, unless it is hedged', async () => {
  const euro = { type: 'linear', factor: 'S', value: 800, currency: 'EUR' };
  const shocks = { S: '-10%', EURUSD: '=1', USDJPY: '=125' };
  expect(await loss({ ...euro, fx: 'EURUSD' }, shocks)).toBeCloseTo(1000 - 720, 9);
  expect(await loss({ ...euro, currency: 'JPY', fx: 'USDJPY', fxInverted: true }, shocks)).toBeCloseTo(
    8 - 720 / 125,
    9,
  );
  expect(await loss({ ...euro, fx: 'EURUSD', hedged: true }, shocks)).toBeCloseTo(100, 9);
  await expect(compileBook(bookOf(euro), FACTORS)).rejects.toThrow(/no pair in the market data turns EUR into USD/);
});

test('parts sum to the total, and only a linear book has a gradient', async () => {
  const linear = [
    { type: 'linear', factor: 'S', value: 7 },
    { type: 'rate', factor: 'R', dv01: 2 },
  ];
  const model = await compileBook(bookOf(...linear, { type: 'formula', formula: 'S^2' }), FACTORS);
  const moves = shocksToMoves({ S: -0.5, R: 0.01 }, FACTORS);
  expect([...model.partLosses(moves), ...model.losses(moves)]).toEqual([3.5, 2, -0.25, 5.25]);
  expect(model.gradient).toBeNull();
  expect((await compileBook(bookOf(...linear), FACTORS)).gradient?.[0]).toBe(-7);
});

describe('formulas', () => {
  const formula = (text) => ({ type: 'formula', formula: text });
  test.each([
    ['-2^2 * S + 1e1', 10.4],
    ['100 * max(S, -0.05, -1) - bp(R)', -55],
    ['level("Log S") < 40 ? change("Log S") : 5', -0.25],
    ['(-1 < S < 0) + constructor', 4],
  ])('%s', async (text, profit) => {
    expect(await loss(formula(text), { S: -0.1, R: 0.5, 'Log S': '-25%', constructor: 3 })).toBeCloseTo(-profit, 10);
  });
  test.each([
    ['S = 1', 3],
    ['S.constructor', 2],
    ['[1, S]', 1],
    ['S + 1:9', 6],
    ['evaluate("1")', 1],
    ['S; S', 2],
    ['2 S', 3],
    ['1 + max(S)', 5],
    ['(S', 1],
    ['S *', 4],
    ['S ? 1', 3],
    [`${'('.repeat(50)}S`, 41],
    ['S+'.repeat(1001), 2001],
  ])('refuses case %#, at its character', (text, at) => {
    expect(() => bookOf(formula(text))).toThrow(`At character ${at} `);
  });
  test('list their factors, and name the position that has no value', async () => {
    expect([...bookFactors(bookOf(formula('abs(S) + bp("2Y")'))).keys()]).toEqual(['S', '2Y']);
    await expect(loss(formula('log(S)'), { S: -0.1 })).rejects.toMatchObject({
      code: 'no-value',
      where: 'position "P0"',
    });
  });
});
