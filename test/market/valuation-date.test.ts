// Levels, currencies and the lining up of history, against values worked by hand.
import { describe, expect, test } from 'vitest';
import { isoToDay } from '../../core/market/calendar.ts';
import { Random } from '../../core/numerics/random.ts';
import { analyse, linearBook } from '../support/analyse.ts';

const weekdays = (from, to) =>
  Array.from({ length: isoToDay(to) - isoToDay(from) + 1 }, (_, t) => isoToDay(from) + t).filter(
    (day) => (day + 3) % 7 < 5,
  );
const monthEnds = (year, count) => Array.from({ length: count }, (_, m) => Date.UTC(year, m + 1, 0) / 864e5);
const set = (name, days, level, about = {}) => ({
  name: `${name}.csv`,
  days: Int32Array.from(days),
  series: [{ factor: { name, move: 'relative', ...about }, values: Float64Array.from(days, level) }],
});
const walk = (name, days, about) => {
  const random = new Random(name.charCodeAt(0));
  let level = 100;
  return set(name, days, () => (level *= 1 + random.normal() / 100), about);
};
const year = weekdays('2020-01-01', '2020-12-31');
const rising = (_, t) => 100 + t;
const lossUnder = async (subject, shocks) =>
  (await analyse(subject, 'value', { scenarios: [{ name: 'S', shocks }] })).result.scenarios[0].loss;

describe('the valuation date', () => {
  const book = { kind: 'portfolio', positions: [{ name: 'Units', type: 'formula', formula: 'level(A) + 0 * B' }] };

  test('gives the levels, whichever dates give the moves', async () => {
    const data = [set('A', year, rising), walk('B', year)];
    const { frame, warnings } = await analyse(
      { data, book, history: { to: '2020-03-31', asOf: '2020-12-27' } },
      'risk',
    );
    // Friday 25 December is the year's 258th weekday.
    expect([frame.asOf, frame.last, frame.factors[0].level]).toEqual(['2020-12-27', '2020-03-31', 357]);
    expect(warnings.filter((text) => /valuation/.test(text))).toEqual([]);
  });

  test('is not held back by a factor that ends early, which is named with its age', async () => {
    const data = [set('A', year, rising), walk('B', year.slice(0, 130))];
    const { frame, warnings } = await analyse({ data, book }, 'history');
    expect([frame.asOf, frame.factors[0].level]).toEqual(['2020-12-31', 361]);
    expect(warnings).toEqual([
      expect.stringMatching(/"B" is from 2020-06-30, 6 months before the valuation date/),
      expect.stringMatching(/"B" \(position "Units"\) ends on 2020-06-30.*6 months to 2020-12-31 are left out/),
    ]);
  });

  test('one date is enough to value a scenario, and too few for risk', async () => {
    const subject = { data: set('A', [year[0]], rising), book: linearBook({ A: 50 }) };
    expect(await lossUnder(subject, { A: '=80' })).toBeCloseTo(10, 12);
    await expect(analyse(subject, 'risk')).rejects.toThrow(/Too few rows/);
  });

  test('moves from after it are pointed out', async () => {
    const { warnings } = await analyse({ data: walk('A', year), history: { asOf: '2020-06-30' } }, 'history');
    expect(warnings).toEqual([expect.stringMatching(/after the valuation date/)]);
  });
});

describe('currencies', () => {
  const pair = (name, level, about = { kind: 'fx', pair: name }) => set(name, year, () => level, about);
  const held = (terms = {}) => ({
    kind: 'portfolio',
    currency: 'USD',
    positions: [{ name: 'Shares', type: 'linear', factor: 'A', value: 100, currency: 'GBP', ...terms }],
  });
  const shares = walk('A', year);

  test.each([
    ['direct', [pair('GBPUSD', 1.25)], { GBPUSD: '-20%' }],
    ['inverted', [pair('USDGBP', 0.8)], { USDGBP: '+25%' }],
    ['crossed', [pair('EURUSD', 1.1), pair('EURGBP', 0.88)], { EURUSD: '-4%', EURGBP: '+20%' }],
  ])('%s', async (_, pairs, shocks) => {
    // £100 at $1.25 becomes £90 at $1.
    expect(await lossUnder({ data: [shares, ...pairs], book: held() }, { A: '-10%', ...shocks })).toBeCloseTo(35, 10);
    expect(
      await lossUnder({ data: [shares, ...pairs], book: held({ hedged: true }) }, { A: '-10%', ...shocks }),
    ).toBeCloseTo(12.5, 10);
  });

  test.each([
    ['another pair', pair('X', 0.88, { kind: 'fx', pair: 'EURGBP' }), /Its pair is EURGBP/],
    ['the inverse', pair('X', 0.8, { kind: 'fx', pair: 'USDGBP' }), /change "fxInverted"/],
    ['a level that it never has', pair('X', 150, {}), /stands at 150/],
  ])('a rate that is %s draws a question', async (_, rate, question) => {
    await expect(lossUnder({ data: [shares, rate], book: held({ fx: 'X' }) }, {})).rejects.toThrow(question);
  });

  test('the question’s advice works', async () => {
    const data = [shares, pair('X', 0.8, { kind: 'fx', pair: 'USDGBP' })];
    expect(await lossUnder({ data, book: held({ fx: 'X', fxInverted: true }) }, { A: '-10%' })).toBeCloseTo(12.5, 10);
  });
});

describe('lining history up', () => {
  const historyOf = (data, history) => analyse({ data, history }, 'history');

  test('clean data with different holidays draws no warning', async () => {
    const [a, b] = [17, 23].map((every) => year.filter((_, t) => t % every !== 5));
    expect((await historyOf([walk('A', a), walk('B', b)])).warnings).toEqual([]);
  });

  test('a late start names the holding and the span that it costs', async () => {
    const data = [walk('A', weekdays('2016-01-01', '2020-12-31')), walk('B', year)];
    const book = {
      kind: 'portfolio',
      positions: ['A', 'B'].map((factor) => ({ name: `${factor} Inc`, type: 'linear', factor, value: 1 })),
    };
    expect((await analyse({ data, book }, 'history')).warnings).toEqual([
      expect.stringMatching(/"B" \(position "B Inc"\) has no value before 2020-01-01.*4\.0 years from 2016-01-01/),
    ]);
  });

  test('the months of a file that turns daily are no days, and a replay still spans them', async () => {
    const data = set('A', [...monthEnds(2018, 24), ...year], (_, t) => (t < 24 ? 2 ** (24 - t) : 1 + (t % 2) / 100));
    const { result, warnings } = await historyOf(data);
    expect(result.observations).toBe(year.length);
    expect(warnings).toEqual([
      expect.stringMatching(/"A" has values about 3\d days apart.*23 longer moves are left out/),
    ]);
    const holed = set(
      'A',
      [...year.slice(0, 60), ...year.slice(120)],
      (day) => (day < year[100] ? 100 : 70) + (day % 2) * 1e-9,
    );
    const replay = { source: 'dates', from: '2020-02-03', to: '2020-09-01' };
    expect(
      (await analyse({ data: holed, book: linearBook({ A: 100 }) }, 'replay', replay)).result.scenarios[0].loss,
    ).toBeCloseTo(30, 6);
  });

  test.each(['monthly', 'daily'])(
    'a month-end file meets a daily one by month, when the history is %s',
    async (frequency) => {
      const { result, frame, warnings } = await historyOf([walk('A', year), walk('B', monthEnds(2020, 12))], {
        frequency,
      });
      expect([result.observations, frame.frequency]).toEqual([11, 'monthly']);
      expect(warnings).toEqual(frequency === 'daily' ? [expect.stringMatching(/"B" has one value a month/)] : []);
    },
  );

  test.each([
    ['2020-12-02', 10, /only 2 of its 23 weekdays.*left out/],
    ['2020-12-22', 11, /counts as a whole one/],
  ])('a last month that ends on %s', async (to, observations, warning) => {
    const { result, frame, warnings } = await historyOf(walk('A', year), { frequency: 'monthly', to });
    expect([result.observations, frame.asOf, warnings]).toEqual([observations, to, [expect.stringMatching(warning)]]);
  });

  test('marks that are seldom renewed are called stale', async () => {
    const { warnings } = await historyOf(set('A', year, (_, t) => 100 + Math.floor(t / 10)));
    expect(warnings).toEqual([expect.stringMatching(/"A" looks stale: it is unchanged in 90%/)]);
  });

  test('given returns compound, over a horizon and over another series’ holiday', async () => {
    const returns = set('R', year.slice(0, 4), () => -10, { move: 'given', unit: 'percent', kind: 'equity' });
    const { result } = await analyse({ data: returns, book: linearBook({ R: 100 }) }, 'replay', {
      length: 3,
      count: 1,
    });
    expect(result.scenarios[0].loss).toBeCloseTo(27.1, 10);
    const joined = await historyOf([returns, set('A', [year[0], year[2], year[3]], rising)]);
    expect(joined.result.factors.R.min).toBeCloseTo(-19, 10);
  });

  test('a P&L in money, held at a value of 1, still adds', async () => {
    const pnl = set('P', year.slice(0, 4), () => -300, { move: 'given' });
    const { result } = await analyse({ data: pnl, book: linearBook({ P: 1 }) }, 'replay', { length: 3, count: 1 });
    expect(result.scenarios[0].loss).toBe(900);
  });
});

test.each([
  ['+1%', { kind: 'rate' }, /share of its level, which is \+4bp.*"\+100bp"/],
  ['-5', { kind: 'volatility' }, /from 4 to below zero/],
  ['+50%', { kind: 'spread' }, null],
  ['+100bp', { kind: 'rate' }, null],
])('the shock %s on %o', async (shock, about, doubt) => {
  const data = set('R', year, () => 4, { move: 'absolute', unit: 'percent', ...about });
  const book = { kind: 'portfolio', positions: [{ name: 'R', type: 'rate', factor: 'R', dv01: 1 }] };
  const { warnings } = await analyse({ data, book }, 'value', { scenarios: [{ name: 'S', shocks: { R: shock } }] });
  expect(warnings).toEqual(doubt ? [expect.stringMatching(doubt)] : []);
});
