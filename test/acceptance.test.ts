import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasShared, ROOT, SHARED } from './support/files.ts';

const CASES = hasShared ? readdirSync(join(SHARED, 'cases')).filter((name) => name.endsWith('.expected.json')) : [];

/** Every group that has a case, named by the first word of the case's file. */
const GROUPS = [...new Set(CASES.map((name) => name.split('-')[0]))];

describe.skipIf(!hasShared)('acceptance cases on real data', () => {
  test('there are cases to check', () => {
    expect(GROUPS).toEqual(expect.arrayContaining(['first', 'risk', 'reverse', 'files']));
  });

  test.each(GROUPS)('%s', (group) => {
    const count = CASES.filter((name) => name.startsWith(`${group}-`)).length;
    const { stdout } = spawnSync('python3', [join(SHARED, 'cases/check'), `${group}-`], {
      cwd: ROOT,
      encoding: 'utf8',
    });
    expect(count).toBeGreaterThan(0);
    expect(stdout).toContain(`${count} of ${count} cases hold`);
  });
});
