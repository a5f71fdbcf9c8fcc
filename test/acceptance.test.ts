import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasShared, ROOT, SHARED } from './support/files.ts';

const GROUPS = ['first', 'books', 'risk', 'reverse', 'extrapolate', 'regime', 'files'];

describe.skipIf(!hasShared)('acceptance cases on real data', () => {
  test.each(GROUPS)('%s', (group) => {
    const count = readdirSync(join(SHARED, 'cases')).filter(
      (name) => name.startsWith(group) && name.endsWith('.study.json'),
    ).length;
    const { stdout } = spawnSync('python3', [join(SHARED, 'cases/check'), group], { cwd: ROOT, encoding: 'utf8' });
    expect(stdout).toContain(`${count} of ${count} cases hold`);
  });
});
