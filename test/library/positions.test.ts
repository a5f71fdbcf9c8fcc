import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse } from '../support/analyse.ts';
import { levelsOf, normals, portfolio, price, pricesOf, rate } from '../support/desk.ts';

const returns = normals(600, 0.02, 5);
const flat = (level) => [level, ...returns.map(() => level)];
const data = levelsOf({
  Index: [price('equity', 'EUR'), pricesOf(returns)],
  Five: [rate('EUR', 5), flat(0)],
  Baa: [{ ...rate('EUR'), kind: 'spread', tags: { rating: 'BBB' } }, flat(0)],
  Oil: [
    { move: 'absolute', kind: 'commodity' },
    pricesOf(normals(600, 0.04, 6)).map((level, t) => (t === 300 ? -20 : level)),
  ],
  Vol: [
    { move: 'relative', kind: 'volatility', unit: 'percent' },
    pricesOf(returns.map((move) => -move)).map((level) => level / 5),
  ],
});
const curves = { EUR: { quote: 'zero', points: { Five: 5 } } };
const zero = (name, notional, tags, more = {}) => ({
  name,
  type: 'bond',
  notional,
  coupon: 0,
  maturity: 5,
  price: 100,
  tags,
  ...more,
});
const share = (name, value, more = {}) => ({ name, type: 'linear', factor: 'Index', value, ...more });
const run = (positions, kind, settings) => analyse({ data, book: portfolio(positions, { curves }) }, kind, settings);
const valued = async (positions, recipe) =>
  (await run(positions, 'value', { scenarios: [{ name: 'One', ...recipe }] })).result.scenarios[0];
const widened = (bp) => expect.closeTo(-100 * Math.expm1((-5 * bp) / 1e4), 2);
const energy = { sector: 'Energy' };

test('a sector’s shocks come on top of the factors’, with or without a spread factor', async () => {
  const book = [
    zero('Follows', 100, energy, { spreadFactor: 'Baa' }),
    zero('Alone', 100, energy),
    zero('Other', 100, {}, { spreadFactor: 'Baa' }),
    share('Share', 100, { tags: energy }),
  ];
  const positions = [{ where: { tags: { sector: 'energy' } }, spread: '+300bp', price: '-50%' }];
  const { parts } = await valued(book, { shocks: { Baa: '+50bp', Index: '-20%' }, positions });
  expect(parts).toEqual({
    Follows: widened(350),
    Alone: widened(300),
    Other: widened(50),
    Share: expect.closeTo(60, 9),
  });
});

test('a rule on a rating reaches the bonds of that rating, whichever series they follow', async () => {
  const book = ['AAA', 'Caa1'].map((rating) => zero(rating, 100, { rating }, { spreadFactor: 'Baa' }));
  const rules = Object.entries({ AAA: 90, BBB: 250, CCC: 750 }).map(([rating, bp]) => ({
    where: { kind: 'spread', tags: { rating } },
    shock: `+${bp}bp`,
  }));
  expect((await valued(book, { rules })).parts).toEqual({ AAA: widened(90), Caa1: widened(750) });
});

test('the largest issuer defaults in all of its positions, and a government is passed over', async () => {
  const issuer = { issuer: 'Alder' };
  const book = [
    zero('Bund', 900, { sector: 'Government' }),
    zero('Birch', 120, {}),
    zero('Alder 29', 100, issuer),
    share('Alder share', 50, { tags: issuer }),
  ];
  const { parts } = await valued(book, { positions: [{ where: { largest: 'issuer' }, recovery: 0.4 }] });
  expect(Object.values(parts)).toEqual([0, 0, 60, 50].map((loss) => expect.closeTo(loss, 6)));
});

test('along a path, shocks to positions build up, and a default waits for its period', async () => {
  const book = [share('Gas', 100, { tags: energy }), zero('Loan', 100, { issuer: 'Alder' })];
  const positions = [
    { where: { tags: energy }, price: '-40%' },
    { where: { tags: { issuer: 'Alder' } }, recovery: 0.25 },
  ];
  const { periods, worstPeriod } = await valued(book, { path: [null, { positions }] });
  expect([periods.map(({ loss }) => loss), worstPeriod]).toEqual([[20, 115].map((loss) => expect.closeTo(loss, 6)), 2]);
});

test('credit losses that are not modelled, and greeks that are out of range, are stated beside the loss', async () => {
  const codes = async (positions, recipe) =>
    (await run(positions, 'value', { scenarios: [{ name: 'One', ...recipe }] })).caveats.map(({ code }) => code);
  expect(
    await codes([zero('Loans', 100, {})], {
      rules: [{ where: { kind: 'spread' }, shock: '+300bp', source: 'A regulator' }],
    }),
  ).toContain('credit-not-modelled');
  const calls = [{ name: 'Calls', type: 'greeks', factor: 'Index', delta: 300, gamma: 4600 }];
  expect(await codes(calls, { shocks: { Index: '-30%' } })).toContain('greeks-out-of-range');
  expect(await codes(calls, { shocks: { Index: '-1%' } })).not.toContain('greeks-out-of-range');
});

test('a bank’s exposure to a rate needs a duration, and then loses duration × the rise', async () => {
  const book = {
    kind: 'interbank',
    banks: [{ name: 'Bank', assets: 100, externalDebt: 100, exposures: { Five: 50 } }],
  };
  const scenarios = [{ name: 'Up', shocks: { Five: '+100bp' } }];
  await expect(analyse({ data, book }, 'value', { scenarios })).rejects.toMatchObject({ code: 'no-duration' });
  const { result } = await analyse({ data, book: { ...book, durations: { Five: 4 } } }, 'value', { scenarios });
  expect(result.scenarios[0].loss).toBeCloseTo(2, 9);
});

/** Each generator's settings, and its scenarios' moves and losses. */
const GENERATORS = {
  reverse: [
    { extrapolate: true, threshold: { loss: 150 } },
    ({ clusters }) => clusters.map(({ scenario, loss }) => [scenario, loss]),
  ],
  extrapolate: [
    { threshold: { loss: 150 }, resamples: 40, draws: 1000 },
    ({ scenarios }) => scenarios.map(({ shocks, loss }) => [shocks, loss]),
  ],
  'worst-case': [{ radius: 40, horizon: 20 }, ({ scenario, loss }) => [[scenario, loss]]],
  completion: [{ scenario: { shocks: { Index: '-90%' } } }, ({ scenario, loss }) => [[scenario, loss]]],
  sample: [{}, ({ scenarios }) => scenarios.map(({ shocks, loss }) => [shocks, loss])],
};
const mixedBook = (part) => [
  ...(part ? [part, 1 - part] : [1]).map((weight, k) =>
    share(`Geared ${k}`, 100 * weight, { proxy: { for: 'ACME', beta: 2 } }),
  ),
  { name: 'Oil', type: 'linear', factor: 'Oil', value: 100 },
  { name: 'Vega', type: 'greeks', factor: 'Index', delta: 0, vega: 1e-6, volatilityFactor: 'Vol' },
];

test.each(Object.keys(GENERATORS))(
  '%s makes no impossible level, and splitting a position changes nothing',
  async (kind) => {
    const [settings, scenariosOf] = GENERATORS[kind];
    const whole = await run(mixedBook(), kind, settings);
    const oil = whole.frame.factors.find(({ name }) => name === 'Oil').level;
    expect(scenariosOf(whole.result).length).toBeGreaterThan(0);
    for (const [moves, loss] of scenariosOf(whole.result)) {
      expect(Object.keys(moves).sort()).toEqual(['Index', 'Oil', 'Vol']);
      expect(Math.min(moves.Index, moves.Vol, moves.Oil / oil)).toBeGreaterThan(-1);
      expect(loss).toBeLessThan(200.001);
    }
    await fc.assert(
      fc.asyncProperty(fc.double({ min: 0.05, max: 0.95, noNaN: true }), async (part) => {
        const { result } = await run(mixedBook(part), kind, settings);
        expect(scenariosOf(result).map(([, loss]) => loss)).toEqual(
          scenariosOf(whole.result).map(([, loss]) => expect.closeTo(loss, 3)),
        );
      }),
      { numRuns: 3 },
    );
  },
);

test('specific risk nets within an issuer', async () => {
  const valueAtRisk = async (...values) =>
    (
      await run(
        values.map((value, k) => share(`Account ${k}`, value, { proxy: { for: 'ACME' } })),
        'risk',
        { model: 'normal' },
      )
    ).result.var;
  expect(await valueAtRisk(300, -200)).toBeCloseTo(await valueAtRisk(100), 9);
});

test('over ten days, EWMA’s volatility is √10 times that of a day', async () => {
  const spread = async (horizon) => {
    const { result } = await run([share('Share', 100)], 'risk', { model: 'ewma', horizon });
    return result.es - result.var;
  };
  expect((await spread(10)) / (await spread(1))).toBeCloseTo(Math.sqrt(10), 9);
});
