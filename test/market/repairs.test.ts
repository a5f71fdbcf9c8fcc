import { expect, test } from 'vitest';
import { appendRows } from '../../core/market/data/append.ts';
import { buildHistory, historySchema } from '../../core/market/history/history.ts';
import { assessQuality } from '../../core/market/data/quality.ts';
import { analyse } from '../support/analyse.ts';

const _ = NaN;
const setOf = (columns, days, quote = { move: 'absolute' }) => ({
  name: 'set',
  days: days && Int32Array.from(days),
  series: Object.entries(columns).map(([name, values]) => ({
    factor: { name, ...quote },
    values: Float64Array.from(values),
  })),
});
function historyOf(data, input) {
  const warnings = [];
  const spec = historySchema.parse(input);
  const { moves, dates } = buildHistory(data, ['A', 'B'], spec, (text) => warnings.push(text));
  return { a: [...moves].filter((__, at) => at % 2 === 0), dates, warnings, spec };
}

test('filling is bounded, and makes no row out of a day on which nothing traded', () => {
  const data = [setOf({ A: [1, _, 2, 7] }, [0, 1, 3, 7]), setOf({ B: [1, 1, 1, 1, 1, 1, 1] }, [0, 2, 3, 4, 5, 6, 7])];
  expect(historyOf(data, {}).a).toEqual([1, 5]);
  const { a, dates, warnings } = historyOf(data, { fill: 2 });
  expect(a).toEqual([0, 1, 0, 0, 5]);
  expect(dates.map((date) => date.slice(8))).toEqual(['03', '04', '05', '06', '08']);
  expect(warnings).toEqual([expect.stringMatching(/Filled 3 .*"A"/)]);
  expect(data[0].series[0].values[1]).toBeNaN();
});

test('a proxy lends its moves, times beta and in the factor’s unit, only before the factor starts', () => {
  const proxies = [{ factor: 'A', proxy: 'B', beta: 2 }];
  const prices = (quoteA, quoteB = quoteA) => [
    setOf({ A: [500, 600] }, [2, 3], quoteA),
    setOf({ B: [1, 2, 3, 3] }, [0, 1, 2, 3], quoteB),
  ];
  const { a, warnings, spec } = historyOf(prices({ move: 'relative' }), { proxies });
  expect(a).toEqual([3, 1.25, 0.2].map((x) => expect.closeTo(x, 12)));
  expect(warnings).toEqual([expect.stringMatching(/Before 1970-01-03, "A" follows its proxy "B"/)]);
  expect(spec.factors).toEqual(['B']);
  expect(
    historyOf(prices({ move: 'absolute', unit: 'bp' }, { move: 'absolute', unit: 'percent' }), { proxies }).a,
  ).toEqual([200, 200, 100]);
  expect(() => historyOf(prices({ move: 'log' }, { move: 'absolute' }), { proxies })).toThrow(/different kinds/);
});

test('a move across a long gap is left out, and a monthly step is not, unless it is called daily', async () => {
  const columns = { A: [1, 2, 3, 4], B: [1, 2, 3, 4] };
  const days = [...Array(12).keys(), 150];
  const { a, warnings } = historyOf([setOf({ A: days, B: days }, days)], {});
  expect([a, warnings]).toEqual([
    Array(11).fill(1),
    [expect.stringMatching(/gap of 5 months, from 1970-01-12 to 1970-05-31/)],
  ]);
  expect(historyOf([setOf(columns, [0, 1, 2, 140])], {}).warnings).toEqual([expect.stringMatching(/gap of 138 days/)]);
  const monthly = setOf(columns, [30, 58, 89, 119]);
  expect((await analyse({ data: monthly, history: { frequency: 'monthly' } }, 'history')).warnings).toEqual([]);
  expect((await analyse({ data: monthly }, 'history')).warnings).toEqual([
    expect.stringContaining('set to daily, but its dates are about 30 days'),
  ]);
});

test('quality finds gaps, stale runs and jumps, and who costs the rows', () => {
  const days = Array.from({ length: 60 }, (__, t) => t);
  const A = days.map((t) => (t >= 10 && t < 30 ? _ : t));
  const B = days.map((t) => (t < 12 ? _ : t >= 40 && t < 46 ? 40 : t + (t >= 50 ? 500 : 0)));
  const { rows, kept, factors, findings } = assessQuality([setOf({ A, B, C: days }, days)]);
  expect([rows, kept]).toEqual([60, 30]);
  expect(factors.map(({ missing, alone }) => [missing, alone])).toEqual([
    [20, 18],
    [12, 10],
    [0, 0],
  ]);
  expect(factors[1].coverage).toBe('0'.repeat(12) + '9'.repeat(48));
  expect(findings).toEqual([
    { kind: 'gap', factor: 0, from: '1970-01-10', to: '1970-01-31', size: 21 },
    { kind: 'jump', factor: 0, from: '1970-01-10', to: '1970-01-31', size: 21 },
    { kind: 'jump', factor: 1, from: '1970-02-19', to: '1970-02-20', size: 501 },
    { kind: 'stale', factor: 1, from: '1970-02-10', to: '1970-02-15', size: 6 },
  ]);
  expect(assessQuality([setOf({ A: [1, _, 2] }, null, { move: 'given' })])).toMatchObject({
    rows: 3,
    kept: 2,
    last: 'row 3',
  });
});

test('appending lists restatements, fills gaps and erases nothing', () => {
  const old = setOf({ A: [1, 2, _] }, [0, 1, 2]);
  const fresh = setOf({ A: [_, 2.5, 3, 4] }, [0, 1, 2, 3]);
  const { set, changes } = appendRows(old, fresh, false, () => {});
  expect([...set.series[0].values]).toEqual([1, 2.5, 3, 4]);
  expect(changes).toEqual({
    rows: 1,
    filled: 1,
    restated: 1,
    restatements: [{ factor: 'A', date: '1970-01-02', before: 2, after: 2.5 }],
  });
  expect([...appendRows(old, fresh, true, () => {}).set.series[0].values]).toEqual([1, 2, 3, 4]);
  const warnings = [];
  const claims = appendRows(setOf({ A: [1, 2] }, [5, 5]), setOf({ A: [2, 7, 8] }, [5, 6, 6]), false, (text) =>
    warnings.push(text),
  );
  expect([[...claims.set.series[0].values], warnings]).toEqual([[1, 2, 7, 8], [expect.stringMatching(/Left out 1/)]]);
});
