import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { isoToDay } from '../../core/market/calendar.ts';
import { readTenor } from '../../core/market/vocabulary/tenors.ts';
import { Random } from '../../core/numerics/random.ts';
import { analyse, givenMoves, linearBook } from '../support/analyse.ts';

const levels = (dates, columns, quote = { move: 'relative' }) => ({
  name: 'levels',
  days: Int32Array.from(dates, isoToDay),
  series: Object.entries(columns).map(([name, values]) => ({
    factor: { name, ...quote },
    values: Float64Array.from(values),
  })),
});

test('a replay runs from close to close, and names the episodes that it cannot cover', async () => {
  const data = levels(['2020-02-14', '2020-02-18', '2020-02-19', '2020-03-02', '2020-03-23', '2020-03-24'], {
    A: [1, 2, 200, 180, 130, 3],
  });
  const subject = { data, book: linearBook({ A: 1000 }) };
  const { result, warnings } = await analyse(subject, 'replay', { source: 'episodes' });
  expect(result.scenarios).toMatchObject([{ name: 'March 2020', periods: 2, loss: expect.closeTo(350, 9) }]);
  expect(warnings).toContainEqual(expect.stringContaining('"Lehman, 2008"'));
  await expect(
    analyse(subject, 'replay', { source: 'dates', from: '2020-03-02', to: '2020-04-30' }),
  ).rejects.toMatchObject({ code: 'outside-history' });
});

test('a replay takes the data’s own closes whatever the frequency, and says when they are far off', async () => {
  const dates = ['2020-01-31', '2020-02-19', '2020-02-28', '2020-03-23', '2020-03-31'];
  const settings = { source: 'episodes', episodes: ['march-2020'] };
  const on = (days, A) => ({
    data: levels(days, { A }),
    book: linearBook({ A: 1000 }),
    history: { frequency: 'monthly' },
  });
  const daily = await analyse(on(dates, [90, 100, 87, 66, 76]), 'replay', settings);
  expect(daily.result.scenarios).toMatchObject([{ periods: 1, loss: expect.closeTo(340, 9) }]);
  expect(daily.warnings).toEqual([]);
  const monthEnds = await analyse(on([dates[0], dates[2], dates[4]], [100, 87, 76]), 'replay', settings);
  expect(monthEnds.warnings).toEqual([expect.stringContaining('runs from 2020-01-31 to 2020-02-28')]);
});

test('the worst windows start with the worst of all, and never overlap', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.integer({ min: 1, max: 8 }), async (seed, length) => {
      const random = new Random(seed);
      const A = Array.from({ length: 200 }, () => random.normal());
      const { scenarios } = (
        await analyse({ data: givenMoves({ A }), book: linearBook({ A: -1 }) }, 'replay', { length, count: 4 })
      ).result;
      const sums = A.slice(length - 1).map((_, t) => A.slice(t, t + length).reduce((a, b) => a + b));
      expect(scenarios[0].loss).toBeCloseTo(Math.max(...sums), 9);
      const inOrder = scenarios.toSorted((a, b) => a.first.localeCompare(b.first));
      expect(inOrder.slice(1).every(({ first }, i) => first > inOrder[i].last)).toBe(true);
    }),
  );
});

test('the IRRBB shapes follow their formulas', async () => {
  const data = levels(
    ['2020-01-01', '2020-01-02'],
    { '3.5Y': [1, 1], 'Spread 5Y': [1, 1], Overnight: [1, 1] },
    { move: 'absolute', unit: 'percent' },
  );
  const book = {
    kind: 'portfolio',
    positions: ['3.5Y', 'Spread 5Y', 'Overnight'].map((name) => ({ name, type: 'rate', factor: name, dv01: 1 })),
  };
  const { result, warnings } = await analyse({ data, book }, 'irrbb', { parallel: 100, short: 100, long: 100 });
  // At 3.5 years the short shock is 100·e^(−0.875) = 41.7 bp.
  expect(result.scenarios.map(({ loss }) => Number(loss.toFixed(1)))).toEqual([100, -100, 25.4, -1.6, 41.7, -41.7]);
  expect(warnings).toEqual([expect.stringMatching(/left out: "Overnight"\./)]);
});

test('tenors are read from names', () => {
  expect(['USD 10Y', '3 Mo', 'UST2y', 'SPX 500', '5 Mortgage'].map((name) => readTenor(name))).toEqual([
    10,
    0.25,
    2,
    undefined,
    undefined,
  ]);
});

test('a way to fail is covered only by a scenario that resembles it and is severe enough', async () => {
  const random = new Random(2);
  const A = Array.from({ length: 3000 }, () => random.studentT(5) / 100);
  const subject = {
    data: givenMoves({ A, B: A.map((a) => a + random.normal() / 1000) }),
    book: linearBook({ A: 100, B: 100 }),
  };
  const uncovered = async (shocks) =>
    (await analyse(subject, 'blind-spots', { library: [{ name: 'Mine', shocks }] })).result.uncoveredShare;
  expect(await uncovered({ A: -0.2, B: -0.2 })).toBe(0);
  expect(await uncovered({ A: -0.001, B: -0.001 })).toBeCloseTo(1, 9);
  expect(await uncovered({ A: -0.5, B: 0.1 })).toBeCloseTo(1, 9);
});
