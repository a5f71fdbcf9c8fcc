import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { studyJsonSchema } from '../../core/analyses/study.ts';
import { breakwater } from '../support/cli.ts';
import { folderWith, ROOT } from '../support/files.ts';
import { fedFiles } from '../support/regulators.ts';

test('the published schema is the current one (npm run docs writes it)', () => {
  expect(JSON.parse(readFileSync(join(ROOT, 'docs/study.schema.json'), 'utf8'))).toEqual(
    JSON.parse(JSON.stringify(studyJsonSchema())),
  );
});

test('from init to a library and a comparison, without the window', () => {
  const cwd = folderWith(Object.fromEntries(fedFiles().map(({ name, content }) => [name, content])));
  const run = (...args) => {
    const { status, stdout, stderr } = breakwater(args, { cwd });
    expect(status, stderr).toBe(0);
    return stdout;
  };
  run('init');
  expect(breakwater(['init'], { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining('already exists') });
  run('run', 'study.json', '--workspace', 'w');
  run('library', 'import', 'w', 'historic.csv', 'adverse.csv', '--map', 'US equity=Stock Index (Level)');
  const { scenarios } = JSON.parse(run('library', 'list', 'w', '--json'));
  // The fund holds $38m of this factor, and the index falls from 1,000 to 600.
  expect([scenarios[0].loss, scenarios[3].name]).toEqual([15_200_000, 'Adverse, 2025 Q4']);
  expect(run('library', 'compare', 'w')).toMatch(/Adverse .*\$19m.*95%.*2025 Q2/);
  expect(run('library', 'compare', 'w', 'Adverse, 2025 Q1', 'Adverse, 2025 Q2')).toMatch(/US equity +−40% +−50%/);
  run('library', 'retire', 'w', 'Adverse, 2025 Q4');
  expect(run('library', 'list', 'w')).toMatch(/Adverse, worst in 2025 Q2 +Retired/);
  run('library', 'export', 'w', '--out', 'library.xlsx');
  expect(run('library', 'import', 'w', 'library.xlsx')).toContain('Imported 1');
  expect(run('runs', 'w', '1', '2')).toContain('The runs differ in analysis');
  for (const args of [
    ['export', 'w', '--out', 'w'],
    ['restore', 'data', '--from', 'w'],
    ['restore', 'w', '--from', 'data'],
    ['backup', 'w', '--out', 'x'.repeat(300)],
    ['run', 'study.json', '--workspace', 'study.json/w'],
  ])
    expect(breakwater(args, { cwd }).status, args.join(' ')).toBe(2);
  expect(run('refresh', 'w')).toContain('Ran 0 analyses');
  expect(run('stress', 'w')).toMatch(/[Tt]he likeliest/);
  expect(breakwater(['library', 'list', 'w', '--book', 'Balanced fnud'], { cwd }).stderr).toContain(
    'Did you mean "Balanced fund"',
  );
});
