import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { asPortfolio } from '../../core/books/group-spec.ts';
import { cheapestHedge } from '../../core/methods/firm/cheapest-hedge.ts';
import { Random } from '../../core/numerics/random.ts';
import { analyse } from '../support/analyse.ts';

const random = new Random(3);
const ROWS = 400;
const walk = (start, volatility) => {
  let level = start;
  return Float64Array.from({ length: ROWS }, () => (level *= Math.exp(volatility * random.normal())));
};
const levels = {
  A: walk(100, 0.01),
  B: walk(50, 0.02),
  C: walk(20, 0.015),
  GBPUSD: walk(1.3, 0.004),
  EURGBP: walk(0.85, 0.004),
};
const data = {
  name: 'Synthetic',
  days: Int32Array.from({ length: ROWS }, (_, t) => 18_000 + t),
  series: Object.entries(levels).map(([name, values]) => ({
    factor: { name, move: 'relative', ...(name.length === 6 ? { kind: 'fx', pair: name } : { kind: 'equity' }) },
    values,
  })),
};
const returnOf = (name, t) => levels[name][t + 1] / levels[name][t] - 1;
const share = (name, factor, value, more = {}) => ({ name, type: 'linear', factor, value, ...more });
const portfolio = (positions, more = {}) => ({ kind: 'portfolio', currency: 'USD', positions, ...more });
const run = async (book, kind, settings) => (await analyse({ data, book }, kind, settings)).result;
const near = (value) => expect.closeTo(value, 4);
const crash = { name: 'Crash', shocks: { A: '-20%', B: '-30%', C: '-10%' } };

const FUND = portfolio([
  share('A1', 'A', 600, { tags: { sector: 'Banks', country: 'US' } }),
  share('B1', 'B', 300, { tags: { sector: 'Banks', country: 'UK' } }),
  share('C1', 'C', 100, { tags: { sector: 'Oil', country: 'US' } }),
]);

test.each(['historical', 'student-t', 'gaussian-copula'])(
  'a group of one book equals that book, by the %s model',
  async (model) => {
    const group = asPortfolio({ kind: 'group', books: [{ name: 'Only', book: FUND }] });
    const [alone, grouped] = await Promise.all([FUND, group].map((book) => run(book, 'risk', { model, draws: 5000 })));
    expect(grouped).toMatchObject({ var: near(alone.var), es: near(alone.es) });
    expect(grouped.books).toEqual([
      { name: 'Only', var: near(alone.var), es: near(alone.es), contribution: near(alone.es) },
    ]);
  },
);

test('a position hedged into its fund’s currency still bears that currency’s risk in the group', async () => {
  const sterling = portfolio(
    [share('Hedged', 'A', 100, { currency: 'EUR', hedged: true }), share('Open', 'B', 200, { currency: 'EUR' })],
    { currency: 'GBP' },
  );
  const inner = { kind: 'group', currency: 'GBP', books: [{ name: 'London', book: sterling }] };
  const group = asPortfolio({ kind: 'group', currency: 'USD', books: [{ name: 'Europe', book: inner }] });
  const scenario = { name: 'Mixed', shocks: { A: '-10%', B: '-20%', GBPUSD: '-5%', EURGBP: '+8%' } };
  const rate = levels.EURGBP.at(-1) * levels.GBPUSD.at(-1);
  const [{ loss }] = (await run(group, 'value', { scenarios: [scenario] })).scenarios;
  expect(loss).toEqual(near(rate * (300 - 0.95 * (100 * 0.9 + 200 * 0.8 * 1.08))));
});

test('parts add up at every level of a drill-down', async () => {
  const position = fc.record({
    factor: fc.constantFrom('A', 'B', 'C'),
    value: fc.integer({ min: -500, max: 2000 }).filter(Boolean),
    tags: fc.record({ sector: fc.constantFrom('Banks', 'Oil'), country: fc.constantFrom('US', 'UK', 'FR') }),
  });
  const scenarios = [{ name: 'Crash', rules: [{ where: { kind: 'equity' }, shock: '-30%' }] }];
  const sum = (rows, of) => rows.reduce((total, row) => total + of(row), 0);
  await fc.assert(
    fc.asyncProperty(fc.array(position, { minLength: 2, maxLength: 8 }), async (held) => {
      const book = portfolio(held.map((one, p) => ({ name: `P${p}`, type: 'linear', ...one })));
      const top = await run(book, 'breakdown', { by: 'sector', scenarios });
      const whole = await run(book, 'risk', {});
      expect(sum(top.rows, (row) => row.contribution)).toEqual(near(whole.es));
      expect(sum(top.rows, (row) => row.losses[0])).toEqual(near(0.3 * sum(held, ({ value }) => value)));
      for (const row of top.rows) {
        const inner = await run(book, 'breakdown', {
          by: 'country',
          within: [{ tag: 'sector', is: row.name }],
          scenarios,
        });
        for (const key of ['value', 'exposure', 'contribution'])
          expect(sum(inner.rows, (one) => one[key])).toEqual(near(row[key]));
        const alone = portfolio(book.positions.filter(({ tags }) => tags.sector === row.name));
        expect(row.var).toEqual(near((await run(alone, 'risk', {})).var));
      }
    }),
    { seed: 33, numRuns: 10 },
  );
});

test('tracking error is the yearly deviation of the active return, and its sources add up', async () => {
  const book = { ...FUND, benchmark: { weights: { A: 0.5, B: 0.5 } } };
  const active = Array.from(
    { length: ROWS - 1 },
    (_, t) => 0.1 * returnOf('A', t) - 0.2 * returnOf('B', t) + 0.1 * returnOf('C', t),
  );
  const mean = active.reduce((a, b) => a + b) / active.length;
  const expected = Math.sqrt((252 * active.reduce((total, one) => total + (one - mean) ** 2, 0)) / (active.length - 1));
  const result = await run(book, 'tracking', {});
  expect(result.trackingError).toBeCloseTo(expected, 10);
  expect(result.positions.reduce((total, one) => total + one.contribution, 0)).toBeCloseTo(expected, 10);
  expect(result.activeShare).toBeCloseTo(0.2, 10);
  expect((await run(book, 'value', { scenarios: [crash] })).scenarios[0].activeLoss).toEqual(near(220 - 250));
  expect((await run(book, 'fund-var', {})).relative.referenceVar).toBeGreaterThan(0);
});

test('each limit is held against its own measure, and one that cannot be measured is never green', async () => {
  const limits = [
    { name: 'Mild', measure: 'scenario', set: 'mild', loss: 100, amber: 0.5 },
    { name: 'Severe', measure: 'scenario', share: 0.2 },
    { name: 'Sector', measure: 'exposure', by: 'Sector', share: 0.9 },
    { name: 'Tracking', measure: 'tracking-error', share: 0.05 },
    { name: 'VaR', measure: 'var', loss: 100 },
  ];
  const scenarios = [crash, { name: 'Dip', set: 'mild', shocks: { A: '-10%' } }];
  const trades = [share('Sale', 'B', -300)];
  const { before, after } = await run({ ...FUND, limits }, 'what-if', { scenarios, trades });
  expect(before.limits.map(({ used, status }) => [used, status])).toEqual([
    [near(0.6), 'amber'],
    [near(1.1), 'red'],
    [near(1), 'amber'],
    [null, null],
    [near(before.var / 100), 'green'],
  ]);
  expect(after.limits.slice(1, 3).map(({ used }) => used)).toEqual([near(130 / 140), near(600 / 630)]);
});

test('the cheapest hedge is that of SciPy’s linprog', async () => {
  // scipy.optimize.linprog([4, 3], A_ub=[[-2, -1], [-1, -3]], b_ub=[-80, -90]) gives x = (30, 20).
  const problem = {
    losses: [100, 110],
    unitLosses: [
      [-2, -1],
      [-1, -3],
    ],
    costs: [4, 3],
    maxima: [Infinity, Infinity],
    limit: 20,
  };
  expect(await cheapestHedge(problem)).toEqual({ isEnough: true, sizes: [near(30), near(20)], binding: [0, 1] });
});

test('where no hedge is enough, the error names the scenario that prevents it', async () => {
  const scenarios = [
    { name: 'Banks fall', shocks: { A: '-30%' } },
    { name: 'Oil falls', shocks: { C: '-90%' } },
  ];
  const candidates = [{ position: share('Short', 'A', -100), cost: 1 }];
  expect(await run(FUND, 'hedge', { scenarios, candidates, limit: 90 })).toMatchObject({
    hedges: [{ size: near(3) }],
    worstLoss: near(90),
  });
  await expect(run(FUND, 'hedge', { scenarios, candidates, limit: 80 })).rejects.toThrow(
    /"Oil falls" cannot be brought within it/,
  );
});

test('redemption coverage is that of Roncalli’s example (2021, tables 2 and 3)', async () => {
  const rows = [
    [435_100, 89, 200_000],
    [300_100, 123, 200_000],
    [50_400, 488, 100_000],
    [200_500, 102, 200_000],
    [75_500, 167, 200_000],
    [17_500, 319, 20_000],
    [1800, 1589, 10_000],
  ];
  const book = portfolio(
    rows.map(([quantity, price, volume], p) => share(`Asset ${p}`, 'A', quantity * price, { quantity, volume })),
  );
  const { proRata, waterfall, daysToMeet } = await run(book, 'liquidity', { redemption: 0.2 });
  expect([proRata[0], waterfall[0], waterfall[1], daysToMeet]).toEqual([
    near(0.5253),
    near(0.5901),
    expect.closeTo(1.169, 3),
    5,
  ]);
});

test('a position with no volume is never sold, unless its class has days; a scenario thins the market', async () => {
  const book = portfolio([...FUND.positions, { name: 'Cash', type: 'cash', value: 250 }]);
  const outcome = await analyse({ data, book }, 'liquidity', { redemption: 0.4 });
  expect(outcome.result).toMatchObject({ daysToMeet: null, unknownShare: 0.8, waterfall: Array(10).fill(0.5) });
  expect(outcome.caveats).toContainEqual(expect.objectContaining({ code: 'no-volume', amount: 1000 }));
  const days = [
    { tag: 'sector', is: 'Banks', days: 10 },
    { tag: 'sector', is: 'oil', days: 20 },
  ];
  expect((await run(book, 'liquidity', { redemption: 0.4, days })).daysToMeet).toBe(8);
  expect(await run(book, 'liquidity', { redemption: 0.4, days, scenario: crash })).toMatchObject({
    value: near(1030),
    daysToMeet: 16,
  });
});
