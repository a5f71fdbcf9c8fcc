import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import Database from 'better-sqlite3';
import { beforeAll, expect, test } from 'vitest';
import { Random } from '../../core/numerics/random.ts';
import { integrityFindings } from '../../db/integrity.ts';
import { MIGRATIONS } from '../../db/migrations.ts';
import { Workspace } from '../../db/workspace.ts';
import { breakwater, serve } from '../support/cli.ts';
import { CLI, folderWith, marketCsv, ROOT } from '../support/files.ts';
import { testService, WORKER } from '../support/service.ts';

const prices = marketCsv({ SPX: 'US equity' }, 400);
const study = {
  data: [{ file: 'prices.csv' }],
  book: { kind: 'portfolio', positions: [{ name: 'Stocks', type: 'linear', factor: 'SPX', value: 1 }] },
  analyses: [{ id: 'var', kind: 'risk' }],
};
let studyPath;
let stored;
const runInto = (path) => ['run', studyPath, '--json', '--workspace', path];
const freshCopy = () => join(folderWith({ 'w.breakwater': stored }), 'w.breakwater');

function inspect(path, read, options = undefined) {
  const workspace = new Workspace(path, options);
  try {
    expect([...integrityFindings(workspace)]).toEqual([]);
    return read(workspace);
  } finally {
    workspace.close();
  }
}

beforeAll(() => {
  const folder = folderWith({ 'study.json': study, 'prices.csv': prices });
  studyPath = join(folder, 'study.json');
  breakwater(runInto(join(folder, 'w.breakwater')));
  stored = readFileSync(join(folder, 'w.breakwater'));
});

test.each([
  ['read-only', (path) => chmodSync(path, 0o444), /read-only/],
  ['cut at a page', (path) => truncateSync(path, 8192), /damaged or cut short/],
  ['cut within a page', (path) => truncateSync(path, stored.length - 100), /damaged or cut short/],
  ['newer', (path) => new Database(path).exec('PRAGMA user_version = 99').close(), /newer Breakwater/],
  [
    'another program’s',
    (path) => new Database(path).exec('PRAGMA application_id = 7').close(),
    /not a Breakwater workspace/,
  ],
  ['no database', (path) => writeFileSync(path, 'text'), /not a Breakwater workspace/],
])('a workspace that is %s is refused untouched', (_, spoil, message) => {
  const path = freshCopy();
  spoil(path);
  const before = readFileSync(path);
  expect(breakwater(runInto(path))).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('a process killed during imports and runs leaves the workspace whole, with all that it confirmed', async () => {
  const path = freshCopy();
  const random = new Random(1);
  const confirmed = { imports: [], runs: [] };
  const bookId = inspect(path, ({ books }) => books.headings()[0].id);
  for (let round = 0, count = 0; round < 5; round++) {
    const { url, stop } = await serve({ workspace: path });
    const headers = { authorization: `Bearer ${new URL(url).searchParams.get('token')}` };
    const post = async (name, body) =>
      (await fetch(new URL(`/api/${name}`, url), { method: 'POST', headers, body })).json();
    const job = async (name, input) =>
      (await post('jobs.wait', JSON.stringify({ id: (await post(name, JSON.stringify(input))).id }))).value;
    const { fileId } = await post('files?name=prices.csv', prices);
    const step = async () => {
      confirmed.imports.push(
        (
          await job('data.import', {
            fileId,
            name: 'More',
            options: { factors: { [`F${count++}`]: { column: 'SPX' } } },
          })
        ).id,
      );
      confirmed.runs.push((await job('runs.start', { bookId, kind: 'risk', seed: count })).runId);
    };
    await step();
    const working = (async () => {
      for (let i = 0; i < 500; i++) await step();
    })().catch((error) => error);
    await sleep(150 * random.uniform());
    await stop('SIGKILL');
    await working;
    inspect(path, ({ dataSets, runs }) => {
      expect(dataSets.headings().map(({ id }) => id)).toEqual(expect.arrayContaining(confirmed.imports));
      expect(runs.ids()).toEqual(expect.arrayContaining(confirmed.runs));
    });
  }
});

// Large enough to spill from SQLite's cache, so that the file itself is half changed when the process dies.
const SLOW_MIGRATION = `CREATE TABLE extra (bytes BLOB);
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 12000) INSERT INTO extra SELECT randomblob(3000) FROM n;
  ALTER TABLE runs ADD COLUMN note TEXT`;

test('a process killed during a migration leaves the old format or the new, whole', async () => {
  const migrations = [...MIGRATIONS, SLOW_MIGRATION];
  const random = new Random(2);
  const script = `const { Workspace } = await import(${JSON.stringify(pathToFileURL(join(ROOT, 'db/workspace.ts')))});
    console.log('starting'); new Workspace(process.argv[1], { migrations: ${JSON.stringify(migrations)} })`;
  for (let round = 0; round < 3; round++) {
    const path = freshCopy();
    const child = spawn(process.execPath, ['--input-type=module', '-e', script, path]);
    const exited = once(child, 'exit');
    await once(child.stdout, 'data');
    await sleep(250 * random.uniform());
    child.kill('SIGKILL');
    await exited;
    const found = inspect(
      path,
      ({ runs, connection }) => [runs.list().length, connection.get('SELECT count(*) AS n FROM extra').n],
      { migrations },
    );
    expect(found).toEqual([1, 12000]);
    expect(readFileSync(`${path}.format-${MIGRATIONS.length}.bak`).equals(stored)).toBe(true);
  }
});

test('a migration that fails changes nothing', () => {
  const path = freshCopy();
  expect(() => new Workspace(path, { migrations: [...MIGRATIONS, 'DELETE FROM runs; SELECT nonsense'] })).toThrow(
    /nonsense/,
  );
  expect(inspect(path, ({ runs }) => runs.list().length)).toBe(1);
});

test('a full disk fails the job in plain words, and loses nothing', async () => {
  const { job, upload, workspace } = testService({ workspacePath: freshCopy() });
  const order = {
    fileId: (await upload('big.csv', marketCsv({ Gold: 'Gold', Oil: 'Oil' }, 5000))).fileId,
    name: 'Big',
    options: {},
  };
  const { database } = workspace.connection;
  database.pragma(`max_page_count = ${database.pragma('page_count', { simple: true }) + 18}`);
  await expect(job('data.import', order)).rejects.toMatchObject({ code: 'disk-full' });
  expect([[...integrityFindings(workspace)], workspace.dataSets.list().length]).toEqual([[], 1]);
  database.pragma('max_page_count = 1000000');
  await job('data.import', order);
  expect(workspace.dataSets.list()).toHaveLength(2);
});

test.skipIf(process.platform !== 'linux')(
  'a write that the system refuses gives exit status 2, and loses nothing',
  () => {
    const path = freshCopy();
    const big = join(
      folderWith({ 'study.json': study, 'prices.csv': marketCsv({ SPX: 'US equity', Oil: 'Oil' }, 5000) }),
      'study.json',
    );
    const limited = `trap '' XFSZ; ulimit -f ${Math.ceil(stored.length / 1024) + 8}; exec "$@"`;
    const { status, stderr } = spawnSync(
      'bash',
      ['-c', limited, 'bash', process.execPath, CLI, 'run', big, '--workspace', path],
      { encoding: 'utf8', env: { ...process.env, NODE_DISABLE_COMPILE_CACHE: '1' } },
    );
    expect([status, stderr]).toEqual([2, expect.stringContaining('not saved')]);
    expect(inspect(path, ({ runs }) => runs.list().length)).toBe(1);
  },
);

test('the window and the command line write to one workspace together', async () => {
  const { call, job, workspacePath, workspace } = testService({ workspacePath: freshCopy() });
  const [{ id: bookId }] = await call('books.list');
  let running = true;
  let own = 0;
  const children = Promise.all(
    [0, 1, 2].map(() => once(spawn(process.execPath, [CLI, ...runInto(workspacePath)], { stdio: 'ignore' }), 'exit')),
  ).finally(() => (running = false));
  for (; running && own < 300; own++) await job('runs.start', { bookId, kind: 'risk' });
  expect((await children).map(([status]) => status)).toEqual([0, 0, 0]);
  expect(await call('runs.list')).toHaveLength(1 + 3 + own);
  expect([...integrityFindings(workspace)]).toEqual([]);
});

test('a worker that dies fails its own job and nothing else', async () => {
  const doomed = `import work from ${JSON.stringify(WORKER)};
    export default (order) => (order.input.request?.seed === 13 ? process.exit(1) : work(order));`;
  const worker = pathToFileURL(join(folderWith({ 'worker.mjs': doomed }), 'worker.mjs'));
  const { call, job } = testService({ workspacePath: freshCopy(), worker });
  const [{ id: bookId }] = await call('books.list');
  const outcomes = await Promise.allSettled(
    [1, 13, 2].map((seed) => job('runs.start', { bookId, kind: 'risk', seed })),
  );
  expect(outcomes).toMatchObject([
    { status: 'fulfilled' },
    { reason: { message: expect.stringContaining('worker stopped') } },
    { status: 'fulfilled' },
  ]);
  expect(await call('runs.list')).toHaveLength(3);
});

test('a workspace in a missing folder is named', () => {
  const path = join(folderWith(), 'nowhere', 'w.breakwater');
  expect(breakwater(runInto(path))).toMatchObject({ status: 2, stderr: expect.stringContaining('no such folder') });
  expect(existsSync(path)).toBe(false);
});
