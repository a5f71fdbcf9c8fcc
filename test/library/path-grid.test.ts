import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  gridRows,
  peakAndRecovery,
  rowShocks,
  shockAt,
  typedAt,
  withCells,
  withLength,
  withPositions,
} from '../../core/scenarios/path-grid.ts';
import { recipeSchema } from '../../core/scenarios/recipe.ts';

const oil = { factor: 'Oil' };
const shares = { rule: { where: { kind: 'equity' } } };
const tenYears = { rule: { where: { kind: 'rate' } }, tenor: '10Y' };
const start = peakAndRecovery({ shocks: { Oil: '+80%' } }, 6, 2, 0.5);

test('a peak and a recovery leave the periods between to be interpolated', () => {
  expect(start.map((period) => period?.shocks.Oil)).toEqual([
    undefined,
    '+80%',
    undefined,
    undefined,
    undefined,
    '+40%',
  ]);
  expect(rowShocks(start, oil)).toEqual(['+40%', '+80%', '+70%', '+60%', '+50%', '+40%']);
});

test('a row that peaks in another period leaves the first row’s line as it was, and emptying it undoes that', () => {
  const path = withCells(start, [{ row: shares, period: 3, shock: '<= -20%' }]);
  expect(path.map((period) => shockAt(period, oil))).toEqual([undefined, '+80%', undefined, '+60%', undefined, '+40%']);
  expect(path.map((period) => shockAt(period, shares))).toEqual([
    undefined,
    '<= -10%',
    undefined,
    '<= -20%',
    undefined,
    '<= -20%',
  ]);
  expect(withCells(path, [{ row: shares, period: 3, shock: undefined }])).toEqual(start);
});

test('after any edits and any change of length, the path is valid and holds what was typed', () => {
  const edit = fc.record({
    row: fc.constantFrom(oil, shares, tenYears),
    period: fc.nat(5),
    size: fc.option(fc.integer({ min: -90, max: 90 })),
  });
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 12 }), fc.integer({ min: 1, max: 9 }), (edits, length) => {
      let path = start;
      for (const { row, period, size } of edits) {
        const shock = size === null ? undefined : `${size}%`;
        path = withCells(path, [{ row, period, shock }]);
        expect(typedAt(path[period], row)).toBe(shock);
        for (const one of gridRows(path))
          path.forEach((own, t) => own && expect(shockAt(own, one)).toBe(rowShocks(path, one)[t]));
      }
      expect(recipeSchema.parse({ path: withLength(path, length) }).path).toHaveLength(length);
    }),
  );
});

test('a default lasts to the end of the path, and goes from all of it when it is removed', () => {
  const defaults = [{ where: { largest: 'issuer' }, recovery: 0.4 }];
  const path = withPositions(start, 1, defaults);
  expect(path[5].positions).toEqual(defaults);
  expect(withPositions(path, 1, undefined)).toEqual(start);
});
