import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, write } from '@e965/xlsx';
import Database from 'better-sqlite3';
import { zipSync } from 'fflate';
import { beforeAll, expect, test } from 'vitest';
import { fileHash } from '../../core/files/pack/manifest.ts';
import { writeCsv } from '../../core/files/write-table.ts';
import { readZip, writeZip } from '../../core/files/zip.ts';
import { breakwater } from '../support/cli.ts';
import { folderWith, marketCsv } from '../support/files.ts';
import { testService } from '../support/service.ts';

const NAMES = ['=cmd|x', '<img onerror=alert(1)>', '../x', 'Ångström 株式', 'S&amp;P _x0041_'];
const study = {
  name: '../x',
  data: [
    {
      file: 'prices.csv',
      name: '../../prices',
      factors: { [NAMES[0]]: { column: 'A' }, [NAMES[1]]: { column: 'B', invert: true } },
    },
  ],
  book: {
    kind: 'portfolio',
    positions: NAMES.map((name, i) => ({ name, type: 'linear', factor: NAMES[i % 2], value: 1000 })),
  },
  analyses: [
    { id: 'var', kind: 'risk' },
    { id: 'break', kind: 'reverse' },
  ],
};

let cwd;
let made;
const run = (...args) => breakwater(args, { cwd });
const bytesOf = (name) => readFileSync(join(cwd, name));
const packFiles = () => readZip({ name: 'pack', bytes: bytesOf('pack.zip') });
const verify = (bytes) => breakwater(['verify', 'file'], { cwd: folderWith({ file: bytes }) });
const text = (bytes) => Buffer.from(bytes).toString();

/** Changes one file, and with `rehash` covers the tracks in the manifest. */
function tampered(ending, change, rehash = false) {
  const files = packFiles();
  const path = [...files.keys()].find((name) => name.endsWith(ending));
  files.set(path, Buffer.from(change(files.get(path))));
  const manifest = JSON.parse(text(files.get('manifest.json')));
  if (rehash)
    files.set(
      'manifest.json',
      Buffer.from(JSON.stringify({ ...manifest, files: { ...manifest.files, [path]: fileHash(files.get(path)) } })),
    );
  return verify(writeZip(files));
}

beforeAll(() => {
  const scenarios = [{ name: NAMES[3], narrative: NAMES[1], shocks: { [NAMES[0]]: '-20%', Elsewhere: 1 } }];
  cwd = folderWith({
    'study.json': study,
    'prices.csv': marketCsv({ A: 'US equity', B: 'Gold' }, 600),
    'library.json': { scenarios },
  });
  for (const args of [
    ['run', 'study.json', '--workspace', 'w.breakwater'],
    ['library', 'import', 'w.breakwater', 'library.json'],
    ['library', 'approve', 'w.breakwater', NAMES[3], '--by', NAMES[0]],
    ['pack', 'w.breakwater', '--out', 'pack.zip', '--title', NAMES[1]],
  ]) {
    made = run(...args);
    expect(made.status, made.stderr).toBe(0);
  }
});

test('a pack verifies in an empty folder, with the fingerprint that was recorded', () => {
  const { status, stdout } = verify(bytesOf('pack.zip'));
  expect(stdout).toContain('ran 3 analyses again');
  expect(stdout).toContain(/Fingerprint: \w+/.exec(made.stdout)[0]);
  expect(status).toBe(0);
});

test('names stay text in file names, the workbook, CSV and the PDF', () => {
  const files = packFiles();
  expect([...files.keys()].filter((path) => path.includes('..'))).toEqual([]);
  const cells = Object.values(read(files.get('tables.xlsx')).Sheets).flatMap((sheet) => Object.values(sheet));
  expect(cells.filter((cell) => cell.f)).toEqual([]);
  expect(cells.map((cell) => cell.v)).toEqual(expect.arrayContaining(NAMES));
  expect(text(writeCsv([['=cmd|x', -1]]))).toContain(`"'=cmd|x",-1`);
  expect(text(files.get('report.pdf').subarray(0, 5))).toBe('%PDF-');
  expect(made.stderr).toMatch(/font lacks U\+682A, U\+5F0F,? so/);
});

test('one changed result is named, even when the manifest is changed to match', () => {
  const change = (bytes) => text(bytes).replace(/"es": [\d.]+/, '"es": 12.5');
  expect(tampered('results.json', change)).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/results\.json has changed/),
  });
  expect(tampered('results.json', change, true)).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/run-1: result\/es is 12\.5, but running it again gives/),
  });
});

test('one changed price, cell or shock is named', () => {
  expect(tampered('.csv', (bytes) => text(bytes).replace(/(2025-06-02,)\d/, '$19'), true).stdout).toMatch(
    /run-1: result\/\w+ is/,
  );
  expect(tampered('manifest.json', (bytes) => text(bytes).replace('-20%', '-10%')).stdout).toMatch(
    /manifest\.json: scenarios.*"-10%"/,
  );
  const changeCell = (bytes) => {
    const workbook = read(bytes);
    workbook.Sheets[workbook.SheetNames[1]].D5.v = 1;
    return write(workbook, { type: 'buffer', bookType: 'xlsx' });
  };
  expect(tampered('tables.xlsx', changeCell, true).stdout).toMatch(/cell D5 is 1, but the results give 600/);
});

test('a pack that leaves its folder, unpacks too far or is cut short is refused', () => {
  expect(verify(zipSync({ '../outside': new Uint8Array(1) }))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('leaves the pack'),
  });
  expect(verify(bytesOf('pack.zip').subarray(0, 5000))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not a whole ZIP'),
  });
  const large = Buffer.from(zipSync({ zeros: new Uint8Array(2 ** 22) }));
  expect(() => readZip({ name: 'large', bytes: large }, 2 ** 20)).toThrow(/limit of 1 MB/);
  // The same, with the directory understating its size.
  large.writeUInt32LE(10, large.lastIndexOf('PK\x01\x02') + 24);
  expect(() => readZip({ name: 'large', bytes: large }, 2 ** 20)).toThrow(/limit of 1 MB/);
});

test.each([
  ['', 0, /verifies/],
  [
    "DROP TRIGGER revisions_stand; UPDATE revisions SET body = replace(body, '1000', '2000')",
    2,
    /stored book \d+, revision 1 is not what.*Run 1: result\/var/s,
  ],
  ['DROP TRIGGER audit_keeps; DELETE FROM audit WHERE sequence = 3', 2, /chain is broken at entry 4/],
  ['DELETE FROM runs WHERE id = 2', 2, /run 2 is missing/],
])('a workspace after "%s" gives status %d', (sql, status, message) => {
  const path = join(folderWith({ copy: bytesOf('w.breakwater') }), 'copy');
  new Database(path).exec(sql).close();
  chmodSync(path, 0o444);
  expect(breakwater(['verify', path])).toMatchObject({ status, stdout: expect.stringMatching(message) });
});

test('an exported study gives the same results, and imports as a new book', async () => {
  run('export', 'w.breakwater', '--out', 'study.zip');
  const { call, job, upload } = testService();
  const fileIds = [(await upload('study.zip', bytesOf('study.zip'))).fileId];
  const names = [...(await job('studies.import', { fileIds })), ...(await job('studies.import', { fileIds }))].map(
    ({ name }) => name,
  );
  expect(names).toEqual(['../x', '../x (2)']);
  expect((await call('runs.get', { id: 2 })).outcome.result).toEqual(
    JSON.parse(run('run', 'study.json', '--json').stdout).results.break,
  );
});

test('a backup restores over a damaged workspace, and into an open one', async () => {
  expect(run('backup', 'w.breakwater', '--out', 'backup.breakwater').status).toBe(0);
  expect(run('backup', 'w.breakwater', '--out', 'backup.breakwater').stderr).toContain('already exists');
  writeFileSync(join(cwd, 'broken.breakwater'), 'rubbish');
  expect(run('restore', 'w.breakwater', '--from', 'broken.breakwater').status).toBe(2);
  expect(run('restore', 'broken.breakwater', '--from', 'backup.breakwater').stdout).toContain('before restore');
  expect(run('runs', 'broken.breakwater').stdout).toContain('likeliest');

  const { call, upload, addBook, job } = testService();
  await addBook('Earlier');
  const kept = await call('workspace.restore', {
    fileId: (await upload('backup', bytesOf('backup.breakwater'))).fileId,
  });
  expect((await call('books.list')).map(({ name }) => name)).toEqual(['../x']);
  expect((await job('verify', {})).findings).toEqual([]);
  expect(run('audit', kept).stdout).toContain('Earlier');
});
