// What users stored with a released version must open, whole, in every later one.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { present } from '../../core/present/index.ts';
import { MIGRATIONS } from '../../db/migrations.ts';
import { breakwater } from '../support/cli.ts';
import { folderWith, ROOT } from '../support/files.ts';
import { testService } from '../support/service.ts';

const FIXTURES = join(ROOT, 'test/fixtures');
const formats = readdirSync(FIXTURES).filter((name) => name.startsWith('format-'));

test('every workspace format has a fixture', () => {
  expect(formats).toEqual(expect.arrayContaining(MIGRATIONS.map((_, i) => `format-${i + 1}`)));
});

// A run falls out of date when its method is revised, so only a run that was out of date already must still be.
const lasting = (key, value) => (['outOfDate', 'methodRevised'].includes(key) && !value ? undefined : value);

describe.each(formats)('%s', (format) => {
  const read = (name) => readFileSync(join(FIXTURES, format, name));
  const openCopy = () =>
    testService({ workspacePath: join(folderWith({ 'w.breakwater': read('workspace.breakwater') }), 'w.breakwater') });

  test('the workspace gives the answers that it gave on release, and its runs can be shown', async () => {
    const { call } = openCopy();
    for (const { name, input, output } of JSON.parse(gunzipSync(read('answers.json.gz')), lasting)) {
      const answer = await call(name, input);
      expect(answer, `${name} ${JSON.stringify(input)}`).toMatchObject(output);
      if (name === 'runs.get') expect(present(answer.outcome).headline).not.toMatch(/NaN|undefined/);
    }
  });

  test('the workspace verifies, and takes new work with its kept mapping', async () => {
    const { call, job, upload } = openCopy();
    expect((await job('verify')).findings).toEqual([]);
    const [{ id: bookId }] = await call('books.list');
    const { fileId } = await upload('shocks.csv', 'Scenario,Brent\nSqueeze,+30%\n');
    const { added } = await call('scenarioFiles.import', { bookId, fileIds: [fileId] });
    expect(Object.keys((await call('scenarios.get', added[0])).body.shocks)).toEqual(['Oil']);
  });

  test('the pack verifies', () => {
    const { status, stdout, stderr } = breakwater(['verify', join(FIXTURES, format, 'pack.zip')]);
    expect(status, stdout + stderr).toBe(0);
  });
});
