// Curves, bonds and swaps, against closed forms and identities.
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isoToDay } from '../../core/market/calendar.ts';
import { analyse } from '../support/analyse.ts';

const TENORS = [1, 2, 5, 10, 30];
const NAMES = TENORS.map((years) => `${years}Y`);
const SLOPED = [3, 3.2, 3.6, 4, 4.4];

/** One date's levels, in percent. */
function subjectOf(positions, { rates = SLOPED, quote = 'par', asOf = '2025-02-15' } = {}) {
  const series = [...NAMES, 'Spread'].map((name, k) => ({
    factor: { name, move: 'absolute', unit: 'percent', kind: k < 5 ? 'rate' : 'spread' },
    values: Float64Array.of(rates[k] ?? 1),
  }));
  const points = Object.fromEntries(NAMES.map((name, k) => [name, TENORS[k]]));
  return {
    data: { name: 'rates', days: Int32Array.of(isoToDay(asOf)), series },
    book: { kind: 'portfolio', currency: 'USD', curves: { USD: { quote, points } }, positions },
  };
}
const valued = async (...given) => (await analyse(subjectOf(...given), 'valuation')).result;
const lossUnder = async (subject, shocks) =>
  (await analyse(subject, 'value', { scenarios: [{ name: 'S', shocks }] })).result.scenarios[0].loss;
const bond = (terms) => ({ name: 'Bond', type: 'bond', notional: 1e6, coupon: 0.04, maturity: 10, ...terms });
const curves = fc.array(fc.double({ min: 2, max: 5, noNaN: true }), { minLength: 5, maxLength: 5 });

describe('on its own curve', () => {
  test('a par bond is worth par, and a swap at the par rate nothing', () =>
    fc.assert(
      fc.asyncProperty(curves, fc.nat(4), async (rates, k) => {
        const coupon = rates[k] / 100;
        const maturity = TENORS[k];
        const swap = { name: 'Swap', type: 'swap', notional: 1e6, receive: 'fixed', rate: coupon, maturity };
        const { positions } = await valued([bond({ coupon, maturity }), swap], { rates });
        expect(positions[0].value).toBeCloseTo(1e6, 5);
        expect(positions[0].yield).toBeCloseTo(coupon, 10);
        expect(positions[1].value).toBeCloseTo(0, 5);
        // A receiver swap on its reset date is the par bond less cash.
        expect(positions[1].dv01).toBeCloseTo(positions[0].dv01, 6);
      }),
      { numRuns: 25 },
    ));

  test('a flow on a zero curve is discounted at its rate, and the curve is built again under a shock', async () => {
    const flows = [{ name: 'Owed', type: 'cashflows', flows: [{ years: 5, amount: -1e6 }] }];
    const [before, after] = [1.018, 1.023].map((growth) => -1e6 / growth ** 10);
    expect((await valued(flows, { quote: 'zero' })).value).toBeCloseTo(before, 6);
    expect(await lossUnder(subjectOf(flows, { quote: 'zero' }), { '5Y': '+100bp' })).toBeCloseTo(before - after, 6);
  });

  test('key-rate DV01s add up to the DV01', async () => {
    const swap = { name: 'Swap', type: 'swap', notional: 4e5, receive: 'floating', rate: 0.03, maturity: '2032-05-20' };
    const { dv01, keyRateDv01s } = await valued([bond({ maturity: '2047-11-15', price: 91 }), swap]);
    expect(Object.values(keyRateDv01s).reduce((a, b) => a + b) / dv01).toBeCloseTo(1, 3);
  });
});

describe('a dated bond', () => {
  // From 15 November to 15 February: 92 days of a period of 181, or 90 of 180.
  test.each([
    ['act/act', (20_000 * 92) / 181],
    ['30/360', 10_000],
    ['act/360', (40_000 * 92) / 360],
    ['act/365', (40_000 * 92) / 365],
  ])('accrues by %s, and is worth its price with that', async (dayCount, accrued) => {
    const [own] = (await valued([bond({ maturity: '2030-11-15', dayCount, price: 97.5 })])).positions;
    expect(own.accrued).toBeCloseTo(accrued, 6);
    expect(own.value).toBeCloseTo(975_000 + accrued, 6);
  });

  test('has the yield and duration of the annuity formulas', async () => {
    const priceAt = (y) => (2 * (1 - (1 + y / 2) ** -20)) / (y / 2) + 100 * (1 + y / 2) ** -20;
    const [own] = (await valued([bond({ maturity: '2035-02-15', price: priceAt(0.06) })])).positions;
    expect(own.yield).toBeCloseTo(0.06, 10);
    expect(own.duration).toBeCloseTo((priceAt(0.05999) - priceAt(0.06001)) / 2e-5 / priceAt(0.06), 5);
  });

  test('keeps its spread under stress, flow by flow', async () => {
    const flat = [4, 4, 4, 4, 4];
    const worth = (rate, spread) =>
      Array.from(
        { length: 20 },
        (_, k) => (k < 19 ? 2e4 : 1.02e6) * ((1 + rate / 2) * Math.exp(spread / 2)) ** -(k + 1),
      ).reduce((a, b) => a + b);
    const held = [bond({ value: worth(0.04, 0.015), spreadFactor: 'Spread' })];
    expect((await valued(held, { rates: flat })).positions[0].spread).toBeCloseTo(0.015, 10);
    const shocks = { ...Object.fromEntries(NAMES.map((name) => [name, '+200bp'])), Spread: '+100bp' };
    expect(await lossUnder(subjectOf(held, { rates: flat }), shocks)).toBeCloseTo(
      worth(0.04, 0.015) - worth(0.06, 0.025),
      2,
    );
  });

  test('loses in a book what it loses alone', async () => {
    const bonds = Array.from({ length: 40 }, (_, p) =>
      bond({ name: `B${p}`, maturity: `${2026 + (p % 29)}-0${1 + (p % 9)}-1${p % 10}`, price: 90 + (p % 11) }),
    );
    const shocks = { '1Y': '-150bp', '5Y': '+40bp', '30Y': '+300bp' };
    const alone = await Promise.all(bonds.map((one) => lossUnder(subjectOf([one]), shocks)));
    expect((await lossUnder(subjectOf(bonds), shocks)) / alone.reduce((a, b) => a + b)).toBeCloseTo(1, 9);
  });

  test('is named if it has matured, or if no spread gives its price', async () => {
    const { warnings } = await analyse(subjectOf([bond({ name: 'Old', maturity: '2024-11-15' })]), 'valuation');
    expect(warnings.join()).toMatch(/matured: "Old"/);
    await expect(valued([bond({ name: 'Odd', price: 9700 })])).rejects.toMatchObject({
      code: 'bad-price',
      where: expect.stringContaining('Odd'),
    });
  });
});
