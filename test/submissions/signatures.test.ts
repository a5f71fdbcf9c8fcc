import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { SIGNATURE, SIGNER } from '../../core/files/pack/signature.ts';
import { readZip, writeZip } from '../../core/files/zip.ts';
import { breakwater } from '../support/cli.ts';
import { folderWith, marketCsv, ROOT } from '../support/files.ts';
import { testService } from '../support/service.ts';

let cwd, desk, fingerprint;
const run = (line) => breakwater(line.split(' '), { cwd });
const read = (name) => readFileSync(join(cwd, name));
const packFiles = () => readZip({ name: 'pack', bytes: read('pack.zip') });

function verify(flags, change = () => {}) {
  const files = packFiles();
  change(files);
  writeFileSync(join(cwd, 'sent.zip'), writeZip(files));
  const { status, stdout } = run(`verify ${flags} sent.zip`);
  return { status, ...JSON.parse(stdout) };
}

beforeAll(() => {
  desk = folderWith({ 'prices.csv': marketCsv({ SPX: 'US equity' }, 300) });
  cwd = folderWith({
    'study.json': {
      data: [{ file: join(desk, 'prices.csv') }],
      book: { kind: 'portfolio', positions: [{ name: 'Stocks', type: 'linear', factor: 'SPX', value: 1 }] },
      analyses: [{ id: 'history', kind: 'history' }],
    },
  });
  fingerprint = /[\da-f]{64}/.exec(run('key desk').stdout)[0];
  for (const line of [
    'key other',
    'run study.json --workspace w.breakwater',
    'pack w.breakwater --out pack.zip --sign desk',
  ])
    expect(run(line).status).toBe(0);
});

test('a key is its owner’s alone, replaces nothing, and goes nowhere', () => {
  const secret = read('desk').toString().split('\n')[1];
  if (process.platform !== 'win32') expect(statSync(join(cwd, 'desk')).mode & 0o777).toBe(0o600);
  writeFileSync(join(cwd, 'third.pub'), 'mine');
  expect([run('key desk').status, run('key third').status, existsSync(join(cwd, 'third'))]).toEqual([2, 2, false]);
  expect(read('desk').includes(secret)).toBe(true);
  for (const bytes of [read('w.breakwater'), ...packFiles().values()])
    expect(Buffer.from(bytes).includes(secret)).toBe(false);
});

test('a pack names no folder of its sender', () => {
  const files = packFiles();
  expect(JSON.parse(Buffer.from(files.get('manifest.json'))).studies[0].data[0].source).toBe('prices.csv');
  for (const bytes of files.values()) expect(Buffer.from(bytes).includes(desk)).toBe(false);
});

test('only a key that the reader gives is trusted', () => {
  const signed = (state) => ({ verdict: 'reproduced', signature: { state, key: fingerprint } });
  expect(verify('--json')).toMatchObject({ status: 0, ...signed('untrusted') });
  expect(verify('--json --trust other.pub')).toMatchObject({ status: 2, ...signed('untrusted') });
  expect(verify('--json --trust other.pub --trust desk.pub')).toMatchObject({ status: 0, ...signed('trusted') });
  expect(run('verify w.breakwater --trust desk.pub').status).toBe(2);
});

test('a stripped signature fails --trust, and a changed manifest or key is an alteration', () => {
  const strip = (files) => [SIGNATURE, SIGNER].forEach((name) => files.delete(name));
  expect(verify('--json --trust desk.pub', strip)).toMatchObject({ status: 2, signature: { state: 'unsigned' } });
  const retitle = (files) =>
    files.set('manifest.json', Buffer.from(String(files.get('manifest.json')).replace('"pack"', '"Pack"')));
  for (const change of [retitle, (files) => files.set(SIGNER, read('other.pub'))])
    expect(verify('--json --trust other.pub', change)).toMatchObject({
      status: 2,
      verdict: 'altered',
      signature: { state: 'invalid' },
    });
});

test('the wrong half of a key is refused', () => {
  expect(run('pack w.breakwater --out x.zip --sign desk.pub')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('public half'),
  });
  expect(run('verify pack.zip --trust desk')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('signing key'),
  });
});

test('a pack enters the audit log when it is delivered, once', async () => {
  const { call, job, service } = testService({ workspacePath: join(folderWith({ w: read('w.breakwater') }), 'w') });
  const { file } = await job('packs.create', { title: 'Second', scenarioIds: [], runIds: [1] });
  expect(await call('packs.list')).toHaveLength(1);
  for (let i = 0; i < 2; i++) await service.fetch(new Request(`http://localhost/api/files/${file.fileId}`));
  expect(await call('packs.list')).toHaveLength(2);
});

test.skipIf(spawnSync('sh', ['-c', 'openssl version | grep -v " 1\\."']).status !== 0)(
  'the manual’s check with OpenSSL works',
  () => {
    const commands = /```sh\n(openssl[^`]+)```/.exec(readFileSync(join(ROOT, 'docs/submissions.md'), 'utf8'))[1];
    const check = (key) => {
      const folder = folderWith({ 'desk.key.pub': read(key) });
      const files = packFiles();
      for (const [name, bytes] of files) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), bytes);
      }
      return spawnSync('sh', ['-ec', commands], { cwd: folder, encoding: 'utf8' });
    };
    expect(check('desk.pub')).toMatchObject({ status: 0, stdout: expect.stringContaining(fingerprint) });
    expect(check('desk.pub').stdout).toContain(
      JSON.parse(Buffer.from(packFiles().get('manifest.json'))).files['report.pdf'],
    );
    expect(check('other.pub').status).toBe(1);
  },
);
