import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseNumber } from '../../core/files/read/numbers.ts';
import { parseTyped, shift, writeTyped } from '../../renderer/lib/typed-number.ts';

test.each([
  ['1,250.5', 1250.5],
  ['$1,000', 1000],
  ['(1,000)', -1000],
  [' −3e4 ', -30_000],
  ['2.5m', 2_500_000],
  ['1.1 BN', 1_100_000_000],
  ['1\u202f000', 1000],
  ['.5', 0.5],
])('%s is the same number in a field and in a file', (text, value) => {
  expect([parseTyped(text), parseNumber(text)]).toEqual([value, value]);
});

test.each(['', '-', '1,5', '1.234,5', '0,500', '5%', '10bp', '1e999', 'm'])('"%s" is not guessed at', (text) => {
  expect(parseTyped(text)).toBeNull();
});

test('what is written is read back exactly', () => {
  expect([1234, 12_345.678, -1e6].map(writeTyped)).toEqual(['1234', '12,345.678', '-1,000,000']);
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(fc.property(finite, (value) => parseTyped(writeTyped(value)) === value));
});

test('the decimal point moves without noise', () => {
  expect([shift(99.9, -2), shift(0.07, 2)]).toEqual([0.999, 7]);
});
