import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { acrossCurrencies, floored } from '../../core/methods/regulatory/outlier.ts';
import { SHAPES, shapeShock } from '../../core/methods/scenarios/irrbb.ts';
import { analyse } from '../support/analyse.ts';
import { levelsOf, portfolio, rate } from '../support/desk.ts';

const dv01 = (factor, size) => ({ name: factor, type: 'rate', factor, dv01: size });
const bank = (positions, last = '2024-12-31', euro = 3) => ({
  data: levelsOf(
    { E: [rate('EUR', 10), [euro, euro]], U: [rate('USD', 10), [4, 4]], N: [rate('NZD', 10), [4, 4]] },
    last,
  ),
  book: portfolio(positions),
});
const lossesOf = ({ result }) => Object.fromEntries(result.scenarios.map(({ name, loss }) => [name, loss]));

test('the shapes give the worked example of BCBS d368, Annex 2', () => {
  const at = (name) => shapeShock(SHAPES[name], { parallel: 100, short: 100, long: 100 }, 3.5).toFixed(1);
  expect(['Short rates up', 'Steepener', 'Flattener'].map(at)).toEqual(['41.7', '25.4', '-1.6']);
});

test('the valuation date picks the edition, and 15% exactly is no outlier', async () => {
  const on = async (last) => (await analyse(bank([dv01('E', 750)], last), 'irrbb-outlier', { tier1: 1e6 })).result;
  expect(await on('2025-12-31')).toMatchObject({
    edition: '2016',
    loss: expect.closeTo(750 * 200, 6),
    isOutlier: false,
  });
  expect(await on('2026-01-02')).toMatchObject({
    edition: '2024',
    loss: expect.closeTo(750 * 225, 6),
    isOutlier: true,
  });
});

test('a gain in another currency counts for nothing under Basel, and for half in the EU', async () => {
  const subject = bank([dv01('E', 1000), dv01('U', -400)]);
  const up = async (rules) => lossesOf(await analyse(subject, 'irrbb-outlier', { tier1: 1e6, rules }))['Parallel up'];
  expect([await up('basel'), await up('eu')]).toEqual([expect.closeTo(200_000, 6), expect.closeTo(160_000, 6)]);
  expect(acrossCurrencies({ EUR: 100, DKK: -100 }, 0.5, true)).toBe(20);
  expect(acrossCurrencies({ EUR: 100, DKK: -150, USD: 50 }, 0.5, true)).toBe(50);
});

test('the EU’s floor at ten years is −1.2%', async () => {
  const down = async (level, rules) =>
    lossesOf(await analyse(bank([dv01('E', -1000)], undefined, level), 'irrbb-outlier', { tier1: 1e6, rules }))[
      'Parallel down'
    ];
  expect(await down(0.3, 'eu')).toBeCloseTo(150_000, 6);
  expect(await down(0.3, 'basel')).toBeCloseTo(200_000, 6);
  expect(await down(-1.5, 'eu')).toBeCloseTo(0, 6);
});

test('a floor only ever shortens a fall', () => {
  const small = fc.double({ min: -0.05, max: 0.05, noNaN: true });
  fc.assert(
    fc.property(small, small, small, (shock, level, floor) => {
      const held = floored(shock, level, floor);
      return held >= shock && held <= Math.max(0, shock) && level + held >= Math.min(level, floor) - 1e-15;
    }),
  );
});

test('a currency with no sizes takes the caps and is named, unless the user gives its own', async () => {
  const subject = bank([dv01('N', 100)]);
  const capped = await analyse(subject, 'irrbb-outlier', { tier1: 1e6 });
  expect(capped.result.loss).toBeCloseTo(40_000, 6);
  expect(capped.warnings.join()).toContain('no sizes for NZD');
  const sizes = [{ currency: 'NZD', parallel: 250, short: 300, long: 150 }];
  expect((await analyse(subject, 'irrbb-outlier', { tier1: 1e6, sizes })).result.loss).toBeCloseTo(25_000, 6);
});

test('a zero-coupon bond is discounted again, and each saved recipe gives its scenario’s loss', async () => {
  const subject = {
    data: levelsOf({ Two: [rate('EUR', 2), [2, 2]], Ten: [rate('EUR', 10), [3, 3]] }),
    book: portfolio(
      [
        { name: 'Long', type: 'bond', notional: 1e6, coupon: 0, maturity: 10 },
        { name: 'Owed', type: 'bond', notional: -5e5, coupon: 0, maturity: 2 },
      ],
      { curves: { EUR: { quote: 'zero', frequency: 1, points: { Two: 2, Ten: 10 } } } },
    ),
  };
  const { result } = await analyse(subject, 'irrbb-outlier', { tier1: 1e6 });
  const worth = (rise) => (1e6 / 1.03 ** 10) * Math.exp(-10 * rise) - (5e5 / 1.02 ** 2) * Math.exp(-2 * rise);
  expect(result.scenarios[0].loss).toBeCloseTo(worth(0) - worth(0.02), 4);
  const scenarios = result.scenarios.map(({ name, recipe }) => ({ name, ...recipe }));
  const valued = (await analyse(subject, 'value', { scenarios })).result.scenarios;
  expect(valued.map(({ loss }) => loss)).toEqual(result.scenarios.map(({ netLoss }) => expect.closeTo(netLoss, 2)));
});
