import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { hasShared, ROOT, SHARED } from './support/files.ts';

const run = promisify(execFile);

const CASES = hasShared ? readdirSync(join(SHARED, 'cases')).filter((name) => name.endsWith('.expected.json')) : [];

/** Every group that has a case, named by the first word of the case's file. */
const GROUPS = [...new Set(CASES.map((name) => name.split('-')[0]))];

// The cases take several minutes, so `npm run test:acceptance` runs them apart from the rest.
describe.skipIf(!hasShared || import.meta.env.MODE !== 'acceptance')('acceptance cases on real data', () => {
  test('there are cases to check', () => {
    expect(GROUPS).toEqual(expect.arrayContaining(['first', 'risk', 'reverse', 'files']));
  });

  test.concurrent.each(GROUPS)('%s', { timeout: 600_000 }, async (group) => {
    const count = CASES.filter((name) => name.startsWith(`${group}-`)).length;
    const { stdout } = await run('python3', [join(SHARED, 'cases/check'), `${group}-`], { cwd: ROOT }).catch(
      (failed) => failed,
    );
    expect(count).toBeGreaterThan(0);
    expect(stdout).toContain(`${count} of ${count} cases hold`);
  });
});
