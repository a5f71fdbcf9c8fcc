// Positions carried to a later market, against the loss model and against arithmetic.
import { expect, test } from 'vitest';
import { agePositions, CASH_RECEIVED } from '../../core/books/ageing.ts';
import { bookOf, marketOf, priced, SAMPLES } from '../support/instruments.ts';

const valued = Object.entries(SAMPLES).filter(
  ([, { type }]) => !['rate', 'ladder', 'greeks', 'formula'].includes(type),
);
const aged = (positions, later) => agePositions(bookOf([positions].flat()), marketOf(), marketOf(later));

test.each(valued)('with no time passing, %s changes in value as its loss model says', async (_, sample) => {
  const later = { rates: 4.3, spread: 1.2, share: 93, pound: 1.3 };
  const before = await priced(sample);
  const after = await priced(aged(sample, later).positions, marketOf(later));
  const loss = before.loss({ rates: 0.3, Credit: 0.2, Share: -0.07, GBPUSD: 0.04 });
  expect(Math.abs(before.total - after.total - loss)).toBeLessThanOrEqual(0.005 * Math.abs(loss) + 1e-6);
});

test.each(valued)('%s reaches the same value in one step or in two', async (_, sample) => {
  const middle = marketOf({ asOf: '2025-07-31', rates: 4.1, share: 97 });
  const end = marketOf({ asOf: '2025-10-31', rates: 4.1, share: 95 });
  const first = agePositions(bookOf([sample]), marketOf(), middle).positions;
  const stepped = await priced(agePositions(bookOf(first), middle, end).positions, end);
  const direct = await priced(agePositions(bookOf([sample]), marketOf(), end).positions, end);
  expect(Math.abs(stepped.total - direct.total)).toBeLessThan(500);
});

test('on a flat curve that stays, a bond earns its yield', async () => {
  const bond = { type: 'bond', notional: 1e6, coupon: 0, maturity: '2030-06-30', price: 70 };
  const [{ price }] = aged(bond, { asOf: '2026-06-30' }).positions;
  expect(price).toBeCloseTo(100 * 0.7 ** (1461 / 1826), 8);
});

test('coupons and principal become cash, and what has matured is gone', () => {
  const bond = { type: 'bond', notional: 1e6, coupon: 0.06, maturity: '2025-09-15', price: 100.3, currency: 'GBP' };
  const loan = {
    type: 'bond',
    notional: 1200,
    coupon: 0.12,
    maturity: '2026-06-30',
    frequency: 12,
    repayment: 'linear',
    price: 100,
  };
  const { positions, received, settled } = aged([bond, loan], { asOf: '2025-09-30', pound: 1.5 });
  expect(settled).toEqual(['Position 1']);
  expect(received[0]).toEqual({ name: 'Position 1', interest: 45_000, principal: 1.5e6 });
  expect(received[1].interest).toBeCloseTo(12 + 11 + 10, 9);
  expect(positions).toMatchObject([
    { notional: expect.closeTo(900, 9) },
    { name: CASH_RECEIVED, value: expect.closeTo(1_545_333, 6) },
  ]);
});

test('expired derivatives are settled, and shares keep their quantity', () => {
  const { positions, received } = aged([SAMPLES.european, SAMPLES.future, SAMPLES.forward, SAMPLES.share], {
    asOf: '2026-03-31',
    share: 80,
    pound: 1.1,
  });
  expect(received.map(({ principal }) => Math.round(principal))).toEqual([25_000, 20_000, 200_000]);
  expect(positions).toMatchObject([{ quantity: 500, value: expect.closeTo(40_800, 6) }, { name: CASH_RECEIVED }]);
});

test('an option keeps its implied volatility and loses time value', async () => {
  const later = { asOf: '2025-12-31' };
  const before = await priced(SAMPLES.american);
  const after = await priced(aged(SAMPLES.american, later).positions, marketOf(later));
  expect(after.impliedVolatility).toBeCloseTo(before.impliedVolatility, 8);
  expect(after.value).toBeLessThan(0.8 * before.value);
});

test('a hedged position keeps its value in the book’s currency', async () => {
  const later = { asOf: '2025-07-31', pound: 1 };
  const { positions } = aged({ ...SAMPLES['foreign cash'], hedged: true }, later);
  expect((await priced(positions, marketOf(later))).total).toBeCloseTo(125_000, 6);
});

test('positions are not carried backwards', () => {
  expect(() => aged(SAMPLES.share, { asOf: '2025-01-31' })).toThrow(/carried forward/);
});
