// Each pricer against QuantLib, a published value or an identity. QuantLib's values are for a flat zero curve of 4%,
// compounded twice a year, with times as days over 365.25.
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { agePositions } from '../../core/books/ageing.ts';
import { bookFactors } from '../../core/books/book.ts';
import { balancesOf, scheduledShares, statedSpeed } from '../../core/books/fixed-income/amortisation.ts';
import { INSTRUMENTS, positionSchema, scalePosition } from '../../core/books/positions.ts';
import { pricePosition, pricingContext } from '../../core/books/priced-position.ts';
import { cubicWeights } from '../../core/numerics/interpolate.ts';
import { bookOf, marketOf, movesOf, priced, SAMPLES } from '../support/instruments.ts';

const discount = (years, rate = 0.04) => (1 + rate / 2) ** (-2 * years);
function within(value, expected, error) {
  expect(Math.abs(value - expected), `${value} against ${expected}`).toBeLessThanOrEqual(error);
}
const durationOf = ({ loss, value }) => (loss({ rates: 0.01 }) - loss({ rates: -0.01 })) / 2e-4 / value;
const SHOCK = {
  rates: [1.2, 1, 0.7, 0.4, 0.2],
  Credit: 0.8,
  Share: -0.15,
  GBPUSD: 0.07,
  'GBP 1Y': -0.5,
  'Real 10Y': 0.3,
};
const runs = { numRuns: 20, seed: 1 };
const between = (min, max) => fc.double({ min, max, noNaN: true });

describe('every type', () => {
  test('has a sample here', () => {
    expect(new Set(Object.values(SAMPLES).map(({ type }) => type))).toEqual(new Set(Object.keys(INSTRUMENTS)));
  });

  test.each(Object.entries(SAMPLES))('%s loses nothing without a move, and scales in proportion', async (_, sample) => {
    const one = await priced(sample);
    const scaled = scalePosition(bookOf([sample]).positions[0], -2.5);
    const many = await priced(positionSchema.parse(scaled));
    within(one.loss({}), 0, 1e-9);
    expect(Math.abs(one.loss(SHOCK))).toBeGreaterThan(100);
    within(many.loss(SHOCK), -2.5 * one.loss(SHOCK), 0.1);
    within(many.total, -2.5 * one.total, 1e-3);
  });

  test('a position loses the same in a book as alone, and the parts add up', async () => {
    const samples = Object.values(SAMPLES);
    const { model, loss } = await priced(samples);
    const parts = model.partLosses(movesOf(model, SHOCK));
    within(
      parts.reduce((a, b) => a + b),
      loss(SHOCK),
      1e-6,
    );
    for (const [p, sample] of samples.entries()) within(parts[p], (await priced(sample)).loss(SHOCK), 1e-6);
  });
});

describe('bonds', () => {
  const bond = { type: 'bond', notional: 100, coupon: 0.05, maturity: '2035-06-30', dayCount: '30/360' };

  test('one that matures on a month’s last day pays on month ends', async () => {
    // 30 June to 31 December is 184 days, of which 183 have passed.
    const { accrued } = await priced({ ...bond, dayCount: 'act/act' }, marketOf({ asOf: '2025-12-30' }));
    within(accrued, (2.5 * 183) / 184, 1e-12);
  });

  test('a floater with no margin is worth par on a reset date, on any curve', () =>
    fc.assert(
      fc.asyncProperty(fc.array(between(1, 7), { minLength: 5, maxLength: 5 }), async (rates) => {
        const floater = { ...bond, maturity: 8, coupon: rates[0] / 100, floating: { margin: 0 }, repayment: 'linear' };
        within((await priced(floater, marketOf({ rates }))).value, 100, 1e-9);
      }),
      runs,
    ));

  test('a floater has rate risk to its reset, and spread risk to its maturity', async () => {
    const { loss } = await priced({
      ...bond,
      maturity: 5,
      coupon: 0.04,
      floating: { margin: 0 },
      price: 100,
      spreadFactor: 'Credit',
    });
    within(loss({ rates: 2 }), 100 - 102 / 1.03, 1e-9);
    let widened = 0;
    for (let k = 1; k <= 10; k++) widened += (k === 10 ? 102 : 2) * discount(k / 2) * Math.exp((-0.03 * k) / 2);
    within(loss({ Credit: 3 }), 100 - widened, 1e-9);
  });

  test('prepayments give the Bond Market Association’s example of 1999', () => {
    const balances = balancesOf(scheduledShares(360, 'annuity', 0.095 / 12), statedSpeed({ psa: 150 }, 12));
    const months = balances.slice(1).map((balance, k) => ({
      years: (30 * (k + 1) + 14) / 360,
      principal: balances[k] - balance,
      interest: (balances[k] * 0.09) / 12,
    }));
    within(
      months.reduce((life, { years, principal }) => life + years * principal, 0),
      9.77844,
      1e-5,
    );
    within(
      months.reduce(
        (price, { years, principal, interest }) => price + (principal + interest) * discount(years, 0.0910675),
        0,
      ),
      1,
      1e-6,
    );
  });

  test('a pool with no stated speed loses more than it gains, and a loan does not', async () => {
    const loan = { ...bond, maturity: 30, price: 100, frequency: 12, repayment: 'annuity' };
    const pool = await priced({ ...loan, pool: true });
    expect(pool.loss({ rates: 1 })).toBeGreaterThan(-1.5 * pool.loss({ rates: -1 }));
    expect(pool.codes).toContain('assumed-prepayment');
    const { loss } = await priced(loan);
    expect(loss({ rates: 1 })).toBeLessThan(-loss({ rates: -1 }));
  });

  // TreeCallableFixedRateBondEngine on 400 steps: the spread, and the losses for −200, −50, +100 and +300 bp.
  test.each([
    [0.06, '2035-06-30', '2027-06-30', 100, 101, 0.00735, [-5.22, -1.557, 3.872, 14.063]],
    [0.07, '2030-03-15', '2025-09-15', 101, 100.5, 0.0221, [-1.037, -0.577, 2.415, 9.173]],
    [0.05, '2054-11-15', '2034-11-15', 100, 93, 0.00844, [-21.035, -5.116, 9.772, 26.755]],
    [0.045, '2028-01-15', '2026-01-15', 100, 99.5, 0.00342, [-1.642, -0.599, 1.73, 6.03]],
  ])('a %d callable of %s agrees with QuantLib', async (coupon, maturity, date, call, price, spread, losses) => {
    const ours = await priced({ ...bond, coupon, maturity, price, calls: [{ date, price: call }] });
    within(ours.spread, spread, 3e-4);
    [-2, -0.5, 1, 3].forEach((rates, k) => within(ours.loss({ rates }), losses[k], 0.04 + 0.005 * Math.abs(losses[k])));
  });

  test('a callable is worth no more than its bullet, and the same if it is never worth calling', () =>
    fc.assert(
      fc.asyncProperty(between(0, 0.09), between(0.5, 8), async (coupon, rates) => {
        const valueWith = async (calls) => (await priced({ ...bond, coupon, calls }, marketOf({ rates }))).value;
        const bullet = await valueWith(undefined);
        expect(await valueWith([{ date: '2026-06-30', price: 100 }])).toBeLessThanOrEqual(bullet + 1e-9);
        within(await valueWith([{ date: '2034-06-30', price: 200 }]), bullet, 1e-9);
      }),
      runs,
    ));

  test.each(['callable', 'fitted call', 'pool'])(
    'the table of a %s is close to running its model on the moved curve',
    async (kind) => {
      const { loss, value } = await priced(SAMPLES[kind]);
      for (const rises of [
        [0.07, 0.06, 0.05, 0.05, 0.04],
        [-2, -1.8, -1.5, -1.2, -1],
        [1, 0.5, 0, -0.5, -0.5],
        [3, 3, 3, 3, 3],
      ]) {
        const moved = marketOf({ rates: rises.map((rise) => 4 + rise), spread: 1 + Math.abs(rises[0]) / 2 });
        const exact =
          value - (await priced(agePositions(bookOf([SAMPLES[kind]]), marketOf(), moved).positions, moved)).total;
        within(
          loss({ rates: rises, Credit: Math.abs(rises[0]) / 2 }),
          exact,
          0.005 * Math.abs(exact) + 3e-4 * value * Math.abs(rises[0] - rises[4]),
        );
      }
    },
  );

  test.each([
    ['call date', { price: 101, duration: 3 }, 'fitted-duration', /callable at par/],
    ['reset', { price: 99.8, duration: 0.2 }, 'fitted-duration', /float from/],
    ['later reset', { price: 70, duration: 2.5 }, 'fitted-duration', /float from/],
    [
      'pool’s speed',
      { price: 92, pool: true, maturity: '2052-01-01', duration: 8.5 },
      'fitted-duration',
      /standard speed/,
    ],
    ['loan’s speed', { price: 100, repayment: 'annuity', duration: 2 }, 'fitted-duration', /prepays/],
    ['multiple', { price: 100, duration: 11 }, 'scaled-duration', /multiplied/],
  ])('a stated duration is met by fitting a %s, and the value stands', async (_, terms, code, words) => {
    const position = { ...bond, ...terms, spreadFactor: 'Credit' };
    const ours = await priced(position, marketOf(), 'par');
    within(durationOf(ours), terms.duration, 0.02);
    within(ours.value - ours.accrued, terms.price, 1e-9);
    expect(ours.codes).toEqual([code]);
    const book = bookOf([position], 'par');
    expect(pricePosition(book.positions[0], pricingContext(book, marketOf())).pricing.assumptions()[0]).toMatch(words);
  });

  test('stated terms win over a stated duration, and one that agrees fits nothing', async () => {
    const callable = await priced({ ...SAMPLES.callable, duration: 1 });
    expect(callable.codes).toEqual(['duration-differs']);
    expect(callable.loss(SHOCK)).toBe((await priced(SAMPLES.callable)).loss(SHOCK));
    expect((await priced({ ...SAMPLES.bullet, duration: 6.2 })).fitted).toBe(false);
  });

  test('an inflation-linked bond takes the real curve, and other bonds do not', async () => {
    const linker = await priced({ ...SAMPLES.linker, maturity: 10, coupon: 0, price: 80 });
    expect(linker.value).toBe(1e6 * 1.2 * 0.8);
    expect(linker.loss({ rates: 1 })).toBe(0);
    within(linker.loss({ 'Real 10Y': 1 }), linker.value * (1 - discount(10, 0.025) / discount(10, 0.015)), 1e-6);
    expect((await priced(SAMPLES.bullet)).loss({ 'Real 10Y': 1 })).toBe(0);
    expect([...bookFactors(bookOf([SAMPLES.linker]), marketOf().factors).keys()]).toEqual(['Real 10Y']);
    expect((await priced({ ...SAMPLES.linker, curve: 'USD' })).codes).toEqual(['no-real-curve']);
  });
});

describe('options', () => {
  const option = {
    type: 'option',
    right: 'put',
    factor: 'Share',
    quantity: 1,
    strike: 105,
    expiry: '2026-06-30',
    rate: 0.04,
  };

  // FdBlackScholesVanillaEngine on a grid of 600 × 600, with the spot at 100, 80 and 115.
  test.each([
    ['put', 110, 365, 0.25, 0.05, 0, [13.7395, 30.0, 6.9133]],
    ['put', 100, 1096, 0.4, 0.06, 0.01, [20.4791, 28.6502, 16.1335]],
    ['put', 90, 30, 0.3, 0.04, 0, [0.4016, 10.1376, 0.0049]],
    ['put', 120, 730, 0.15, 0.08, 0, [20.0, 40.0, 7.1699]],
    ['call', 95, 730, 0.3, 0.02, 0.06, [15.2095, 6.1554, 24.8022]],
    ['call', 100, 365, 0.2, -0.005, 0.03, [6.5875, 0.8419, 16.2847]],
  ])(
    'an American %s at %d for %d days is within 0.1% of the spot of QuantLib',
    async (right, strike, days, volatility, rate, dividendYield, values) => {
      const { value, loss } = await priced({
        ...option,
        exercise: 'american',
        right,
        strike,
        expiry: days / 365.25,
        volatility,
        rate,
        dividendYield,
      });
      [0, -0.2, 0.15].forEach((Share, k) => within(value - loss({ Share }), values[k], 0.1));
    },
  );

  test('a call less a put is the forward, and a price gives its volatility back', () =>
    fc.assert(
      fc.asyncProperty(between(80, 120), between(0.1, 0.9), async (strike, volatility) => {
        const call = await priced({ ...option, right: 'call', strike, volatility });
        const put = await priced({ ...option, strike, volatility });
        within(call.value - put.value, 100 - strike * Math.exp((-0.04 * 365) / 365.25), 1e-9);
        within(call.exposure - put.exposure, 100, 1e-5);
        within((await priced({ ...option, strike, price: put.value })).impliedVolatility, volatility, 1e-8);
      }),
      runs,
    ));

  test('the table of a large book of options is within a billionth of pricing each in full', async () => {
    const book = Array.from({ length: 240 }, (_, p) => ({
      ...option,
      right: p % 2 ? 'call' : 'put',
      strike: 55 + (p % 90),
      expiry: 0.02 + (p % 7) / 3,
      volatility: 0.1 + (p % 5) / 10,
      dividendYield: 0.02,
      quantity: (-1) ** (p % 3),
    }));
    const { model, loss } = await priced(book);
    expect(loss({})).toBe(0);
    fc.assert(
      fc.property(between(-1, 1), (Share) =>
        within(
          loss({ Share }),
          model.partLosses(movesOf(model, { Share })).reduce((a, b) => a + b),
          1e-9 * 100 * 240,
        ),
      ),
      { numRuns: 200, seed: 1 },
    );
  });

  test('an expired put hedges nothing, and says so', async () => {
    const { value, loss, codes } = await priced({ ...option, expiry: '2025-06-20', volatility: 0.2 });
    expect([value, loss({ Share: -0.3 }), codes]).toEqual([0, 0, ['expired']]);
  });

  test('a price that no volatility gives is refused by name, unless the quote is only a little stale', async () => {
    await expect(priced({ ...option, price: 400 })).rejects.toMatchObject({
      code: 'bad-price',
      where: 'position "Position 1", price',
    });
    const stale = await priced({ ...option, exercise: 'american', strike: 150, price: 49.8 });
    expect([stale.value, stale.codes]).toEqual([49.8, ['no-time-value']]);
    within(stale.loss({ Share: -0.1 }), -10, 1e-9);
  });
});

describe('futures, forwards, CDS and deposits', () => {
  test('a future has exposure and no value, so an exchange rate moves only its profit', async () => {
    const { value, exposure, loss } = await priced({ ...SAMPLES.future, currency: 'GBP' });
    expect([value, exposure, loss({ GBPUSD: 0.1 })]).toEqual([0, -125_000, 0]);
    within(loss({ Share: 0.1, GBPUSD: 0.1 }), 12_500 * 1.1, 1e-9);
  });

  test('a rate future loses $25 a basis point, on a factor or on the curve', async () => {
    within((await priced({ ...SAMPLES['rate future'], factor: 'USD 1Y' })).loss({ rates: 0.01 }), 250, 1e-9);
    within((await priced(SAMPLES['rate future'])).loss({ rates: 0.01 }), 250, 3);
  });

  test('a bond future has its stated duration, or that of its deliverable from the expiry', async () => {
    const stated = await priced(SAMPLES['bond future']);
    within(stated.loss({ rates: 0.01 }), 1_110_000 * 6e-4, 1);
    const zero = await priced({
      ...SAMPLES['bond future'],
      duration: undefined,
      expiry: 0.5,
      deliverable: { coupon: 0, maturity: 7.5 },
    });
    within(
      zero.loss({ rates: 1 }),
      (1_110_000 * (1 - discount(7, 0.05) / discount(7)) * discount(0.5, 0.05)) / discount(0.5),
      1e-6,
    );
  });

  test('a forward at the forward rate is worth nothing, and hedges a deposit in that currency', async () => {
    const dollars = (1e6 * 1.25 * discount(0.5, 0.05)) / discount(0.5);
    const forward = { ...SAMPLES.forward, buy: { currency: 'USD', amount: dollars }, maturity: 0.5 };
    const alone = await priced(forward);
    within(alone.value, 0, 1e-6);
    within(alone.exposure, -1.25e6 / 1.025, 1e-6);
    const hedged = await priced([forward, { type: 'cash', currency: 'GBP', value: 1e6 / 1.025 }]);
    within(hedged.loss({ GBPUSD: -0.3 }), 0, 1e-6);
  });

  // MidPointCdsEngine, at the par spread and at 100 bp more.
  test.each([
    [0.01, 0.022, '2030-06-30', 0.4, -503_155, -887_096],
    [0.05, 0.15, '2035-06-30', 0.25, -3_806_691, -4_015_333],
  ])('a CDS with a coupon of %d agrees with QuantLib', async (coupon, spread, maturity, recovery, today, wider) => {
    const { value, loss } = await priced({
      ...SAMPLES.cds,
      protection: 'sold',
      notional: 1e7,
      coupon,
      spread,
      maturity,
      recovery,
    });
    within(value, today, -0.001 * today);
    within(value - loss({ Credit: 1 }), wider, -0.001 * wider);
  });

  test('a deposit that pays the curve’s rate is worth par, and its category gives its core', async () => {
    const rate = 12 * (1.02 ** (1 / 6) - 1);
    const { value, averageLife } = await priced({ ...SAMPLES.deposit, rate });
    within(value, -1e6, 1e-6);
    within(averageLife, (0.6923 * 61) / 24, 1e-12);
  });
});

test.each([
  [{ ...SAMPLES.callable, floating: { margin: 0.01 } }, 'calls'],
  [{ ...SAMPLES.callable, maturity: '2026-01-01' }, 'calls'],
  [{ ...SAMPLES['bond future'], duration: undefined }, 'deliverable'],
  [{ ...SAMPLES.future, factor: undefined }, 'factor'],
  [{ ...SAMPLES.forward, sell: SAMPLES.forward.buy }, 'sell'],
  [{ type: 'deposit', balance: -1, rate: 0, core: 0.5 }, 'life'],
  [{ type: 'linear', factor: 'Share' }, 'value'],
  [{ ...SAMPLES.bullet, pd: 2 }, 'pd'],
])('terms that cannot be priced are refused at their field (%#)', (position, key) => {
  expect(() => bookOf([position])).toThrow(expect.objectContaining({ where: `positions[0].${key}` }));
});

test('cubic weights reproduce a parabola on uneven points', () => {
  const points = [-3, -1, 0, 0.5, 2, 7];
  const weights = new Float64Array(4);
  const parabola = (x) => 2 - x + 3 * x * x;
  for (const x of [-1, -0.3, 0, 0.2, 1.9, 2]) {
    const first = cubicWeights(points, x, weights);
    within(
      weights.reduce((total, weight, i) => total + weight * parabola(points[first + i]), 0),
      parabola(x),
      1e-12,
    );
  }
});
