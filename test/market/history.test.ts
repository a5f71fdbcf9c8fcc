import { expect, test } from 'vitest';
import { isoToDay } from '../../core/market/calendar.ts';
import { buildHistory } from '../../core/market/history/history.ts';
import { shockToMove } from '../../core/scenarios/shocks.ts';

const set = (name, move, levels) => ({
  name: `${name}.csv`,
  days: Int32Array.from(Object.keys(levels), isoToDay),
  series: [{ factor: { name, move }, values: Float64Array.from(Object.values(levels)) }],
});

function build(data, spec = {}, names = data.map(({ series }) => series[0].factor.name)) {
  const warnings = [];
  return { ...buildHistory(data, names, { frequency: 'daily', ...spec }, (text) => warnings.push(text)), warnings };
}

test('dates are aligned before moves are taken, and dropped rows are counted', () => {
  const a = set('A', 'relative', { '2020-01-01': 100, '2020-01-02': 110, '2020-01-03': 150 });
  const b = set('B', 'absolute', { '2020-01-01': 2, '2020-01-02': NaN, '2020-01-03': 1.5 });
  const { dates, moves, warnings, factors } = build([a, b]);
  expect([dates, [...moves], factors[0].level]).toEqual([['2020-01-03'], [0.5, -0.5], 150]);
  expect(warnings).toEqual([expect.stringMatching(/Dropped 1 of 3 rows.*"B"/)]);
  expect(build([a, b], {}, ['A']).rows).toBe(2);
});

test('a week ends on Sunday, and a quarter on its last date', () => {
  const a = set('A', 'log', {
    '2020-12-26': 1,
    '2020-12-27': 2,
    '2020-12-28': 3,
    '2021-01-03': 8,
    '2021-01-04': 9,
    '2021-06-30': 27,
  });
  expect(build([a], { frequency: 'weekly', to: '2021-01-04' }).dates).toEqual(['2021-01-03', '2021-01-04']);
  expect([...build([a], { frequency: 'quarterly' }).moves]).toEqual([Math.log(3), Math.log(3)]);
});

test('given moves keep their first row, and are never thinned', () => {
  const claims = set('C', 'given', { '2020-01-01': 5, '2020-01-02': 7 });
  expect([...build([claims]).moves]).toEqual([5, 7]);
  expect(() => build([claims], { frequency: 'monthly' })).toThrow(/would lose the others/);
});

test.each([
  ['-20%', { move: 'relative', level: 50 }, -0.2],
  ['-20%', { move: 'log', level: 50 }, Math.log(0.8)],
  ['-20%', { move: 'absolute', level: 50 }, -10],
  ['+150bp', { move: 'absolute', unit: 'percent', level: 4 }, 1.5],
  ['+150bp', { move: 'absolute', unit: 'decimal', level: 0.04 }, 0.015],
  ['+100bp', { move: 'relative', unit: 'percent', level: 4 }, 0.25],
  ['=45', { move: 'relative', level: 15 }, 2],
  ['=45', { move: 'absolute', level: 15 }, 30],
])('the shock %s on %o', (shock, factor, move) => {
  expect(shockToMove(shock, { name: 'X', ...factor })).toBeCloseTo(move, 12);
});

test.each([
  ['+10bp', /no unit/],
  ['down', /not a shock/],
  [-20, /out of the range/],
])('the shock %s is refused', (shock, message) => {
  expect(() => shockToMove(shock, { name: 'X', move: 'relative', level: 1 })).toThrow(message);
});
