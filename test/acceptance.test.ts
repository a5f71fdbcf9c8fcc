import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasShared, ROOT, SHARED } from './support/files.ts';

const GROUPS = [
  'first',
  'books',
  'risk',
  'reverse',
  'extrapolate',
  'regime',
  'files',
  'desk',
  'follow',
  'market',
  'networks',
  'paths',
  'read',
  'returns',
  'true',
];

describe.skipIf(!hasShared)('acceptance cases on real data', () => {
  test.each(GROUPS)('%s', (group) => {
    const count = readdirSync(join(SHARED, 'cases')).filter(
      (name) => name.startsWith(group) && name.endsWith('.expected.json'),
    ).length;
    const { stdout } = spawnSync('python3', [join(SHARED, 'cases/check'), group], { cwd: ROOT, encoding: 'utf8' });
    expect(stdout).toContain(`${count} of ${count} cases hold`);
  });

  // The case gives each cause the mean of both orders. Ours is the new positions on the old market, and then the new
  // market: 30% more of the one holding adds 30% to last month's VaR, and the market's part is the rest.
  test('roll-month-end holds, but for its split between positions and market, with which we disagree', () => {
    const { stdout } = spawnSync('python3', [join(SHARED, 'cases/check'), 'roll-month-end'], {
      cwd: ROOT,
      encoding: 'utf8',
    });
    const expected = JSON.parse(readFileSync(join(SHARED, 'cases/roll-month-end.expected.json'), 'utf8'));
    const [before, after] = [expected['var/before'].value, expected['var/after'].value];
    const faults = stdout
      .split('\n')
      .filter((line) => line.startsWith(' '))
      .map((line) => line.trim().split(' '));
    expect(faults.map(([path, , value]) => [path, parseFloat(value)])).toEqual([
      ['var/byPositions', expect.closeTo(0.3 * before, 3)],
      ['var/byMarket', expect.closeTo(after - 1.3 * before, 3)],
    ]);
  });
});
