import { expect, test } from 'vitest';
import { breakwater } from '../support/cli.ts';
import { folderWith } from '../support/files.ts';

const warningsOf = (date, history = {}) => {
  const cwd = folderWith({
    'prices.csv': 'Date,AAPL\n2025-03-27,100\n2025-03-28,101\n2025-03-31,102\n',
    'held.csv': `Fund\nAs of,${date}\n\nTicker,Market Value\nAAPL,1000\n`,
    'study.json': { data: [{ file: 'prices.csv' }], history, analyses: [{ id: 'history', kind: 'history' }] },
  });
  const { status, stderr } = breakwater(['book', 'holdings', 'held.csv', '--study', 'study.json'], { cwd });
  expect(status, stderr).toBe(0);
  return stderr.replace(/\s+/g, ' ');
};

test('holdings dated far from the valuation date are warned of', () => {
  expect(warningsOf('2025-06-30')).toMatch(
    /holdings are of 2025-06-30, but the book is valued on 2025-03-31.*Load newer/,
  );
  expect(warningsOf('2025-03-28')).not.toContain('holdings are of');
});

test('a history that is asked to end after its data is still valued on its last date', () => {
  expect(warningsOf('2025-03-28', { to: '2025-12-31' })).not.toContain('holdings are of');
});
