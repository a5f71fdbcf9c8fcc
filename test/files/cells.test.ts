import { expect, test } from 'vitest';
import { parseDate } from '../../core/files/read/dates.ts';
import { isMissing, parseNumber } from '../../core/files/read/numbers.ts';
import { dayToIso } from '../../core/market/calendar.ts';

test('numbers of every country', () => {
  for (const text of [
    '-1,234.5',
    '(1,234.50)',
    '−1 234.5',
    "-1'234.5",
    '1234.5-',
    '-$1,234.5',
    '($1,234.5)',
    'USD -1234.5',
    '-1234.5 %',
    '-1.2345E3',
    '-1.2345K',
    '="-1234.5"',
  ])
    expect(parseNumber(text), text).toBe(-1234.5);
  for (const text of ['1.234,5', '1\u202f234,50 €', '1\u00a0234,5 kr', 'R$ 1.234,5', '1,2345e3'])
    expect(parseNumber(text, ','), text).toBe(1234.5);
  expect(parseNumber('₹12,34,567.5')).toBe(1234567.5);
});

test('text is never a number, and only the listed marks are missing', () => {
  for (const text of [
    '',
    '-',
    '1,23',
    '1.2.3',
    '12 34',
    '0x10',
    'Infinity',
    '1e999',
    '1$2',
    '--1',
    '(-1)',
    '5 apples',
    '2020-01',
    '0,123',
    '<0.1',
  ])
    expect(parseNumber(text), text).toBeNull();
  expect(['', '.', 'ND', 'N/A', 'null', '#N/A N/A', ' n.a. '].every(isMissing)).toBe(true);
  expect(['0', 'closed', '#DIV/0!'].some(isMissing)).toBe(false);
});

test('dates stay as written, and periods end on their last day', () => {
  const dates = [
    '2025-03-31',
    '2025-03-31T23:30:00-08:00',
    '2025-03-31 00:00:00+09:00',
    '2025/3/31',
    '20250331',
    '31-Mar-25',
    'Monday, March 31st, 2025',
    '31. März 2025',
    '31MAR2025',
    '2025年3月31日',
  ];
  for (const text of [
    ...dates,
    '202503',
    '2025-03',
    '2025M03',
    'Mar-25',
    '03/2025',
    '2025 Q1',
    'Q1 2025',
    '2025-Q1',
    '1Q25',
  ])
    expect(dayToIso(parseDate(text)), text).toBe('2025-03-31');
  expect(dayToIso(parseDate('3/31/25 4:00 PM', { dateOrder: 'month-first' }))).toBe('2025-03-31');
  expect([parseDate(45747, { dateSystem: 1900 }), parseDate('44285', { dateSystem: 1904 })].map(dayToIso)).toEqual([
    '2025-03-31',
    '2025-03-31',
  ]);
  for (const text of ['2025-02-30', '2025-13', '01/02/2025', '2025 Q5', '10 Yr', '3 Mo'])
    expect(parseDate(text), text).toBeNull();
});
