// Every command that writes is killed at seeded steps, and run under seeded caps on the size of files.
// FAULT_POINTS=1000 tries every step.
import { spawn, spawnSync } from 'node:child_process';
import { createPrivateKey, createPublicKey } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { readZip } from '../../core/files/zip.ts';
import { Random } from '../../core/numerics/random.ts';
import { integrityFindings } from '../../db/integrity.ts';
import { Workspace } from '../../db/workspace.ts';
import { breakwater } from '../support/cli.ts';
import { CLI, folderWith, marketCsv, ROOT } from '../support/files.ts';
import { testService } from '../support/service.ts';

const POINTS = Number(process.env.FAULT_POINTS ?? 2);
const study = {
  data: [{ file: 'prices.csv' }],
  book: { kind: 'portfolio', positions: [{ name: 'Stocks', type: 'linear', factor: 'SPX', value: 1 }] },
  analyses: [{ id: 'history', kind: 'history' }],
};
const released = readFileSync(join(ROOT, 'test/fixtures/format-1/workspace.breakwater'));
const prices = marketCsv({ SPX: 'US equity' }, 300);
let base;

beforeAll(() => {
  base = folderWith({
    'study.json': study,
    'more.json': { ...study, name: 'More', data: [{ file: 'more.csv' }] },
    'later.json': { ...study, name: 'More', analyses: [{ id: 'risk', kind: 'risk' }] },
    'prices.csv': prices.split('\n').slice(0, -21).join('\n'),
    'newer.csv': prices,
    'holdings.csv': 'Name,Ticker,Market Value\nStocks,SPX,2\n',
    'corrected.csv': `Holdings as of ${prices.trim().split('\n').at(-1).slice(0, 10)}\nName,Ticker,Market Value\nStocks,SPX,3\n`,
    'more.csv': marketCsv({ SPX: 'Gold', Oil: 'Oil' }, 3000),
    'library.json': { scenarios: ['Fall', 'Crash'].map((name) => ({ name, shocks: { SPX: '-9%' } })) },
    'old.breakwater': released,
    'out.zip': 'last quarter’s',
    'out.json': 'last quarter’s',
  });
  for (const line of [
    'run study.json --workspace w.breakwater',
    'backup w.breakwater --out earlier.breakwater',
    'library import w.breakwater library.json',
    // Two books, of which one has a run that is out of date.
    ...['study', 'more', 'later'].map((name) => `run ${name}.json --workspace two.breakwater`),
    'library import two.breakwater library.json --book study',
    // A month that has been updated, and one that has also been closed.
    'backup w.breakwater --out updated.breakwater',
    'roll updated.breakwater newer.csv holdings.csv',
    'backup updated.breakwater --out closed.breakwater',
    'roll closed.breakwater --close',
  ])
    expect(breakwater(line.split(' '), { cwd: base }).status).toBe(0);
});

function copyOf(folder) {
  const copy = folderWith();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

/** What a workspace holds, once it has been found sound. Opening it would change it, so a copy is opened. */
function actionsIn(folder, name) {
  const copy = join(folderWith(), 'w');
  for (const end of ['', '-journal'])
    if (existsSync(join(folder, name + end))) cpSync(join(folder, name + end), copy + end);
  const workspace = new Workspace(copy);
  try {
    expect([...integrityFindings(workspace)]).toEqual([]);
    return workspace.audit
      .latest()
      .map(({ action }) => action)
      .join();
  } finally {
    workspace.close();
  }
}

/** Each file in a form that is the same for any whole writing of it. A torn file throws, or gives something else. */
function stateOf(folder) {
  const states = readdirSync(folder, { recursive: true }).flatMap((name) => {
    if (/\.part|-journal$/.test(name) || !statSync(join(folder, name)).isFile()) return [];
    const bytes = readFileSync(join(folder, name));
    const key = name.replace(/restore .*/, 'restore');
    if (name.endsWith('.breakwater')) return [[key, actionsIn(folder, name)]];
    if (bytes.subarray(0, 2).toString() === 'PK') return [[key, [...readZip({ name, bytes }).keys()].join()]];
    if (name.startsWith('key')) return [[key, (name === 'key' ? createPrivateKey : createPublicKey)(bytes).type]];
    return [[key, bytes.toString('latin1')]];
  });
  return Object.fromEntries(states);
}

function interrupted(line, { at = undefined, cap = undefined } = {}) {
  const cwd = copyOf(base);
  const node = [process.execPath, '--import', join(ROOT, 'test/support/interrupt.mjs'), CLI, ...line.split(' ')];
  const [command, ...args] = cap ? ['prlimit', `--fsize=${cap}`, ...node] : node;
  return { cwd, ...spawnSync(command, args, { cwd, encoding: 'utf8', env: { ...process.env, INTERRUPT_AT: at } }) };
}

const canCap = !spawnSync('prlimit', ['--version']).error;

describe.skipIf(!canCap)('each file is as it was or whole', () => {
  test.each([
    'pack w.breakwater --out out.zip',
    'export w.breakwater --out out.zip',
    'library export w.breakwater --out out.json',
    'library import w.breakwater library.json',
    'library approve w.breakwater Fall Crash --by Desk',
    'library copy two.breakwater --book study --to More',
    'refresh two.breakwater',
    'run more.json --workspace w.breakwater',
    'roll w.breakwater newer.csv holdings.csv',
    'roll updated.breakwater --undo',
    'roll closed.breakwater corrected.csv --answer corrected.csv=restate',
    'backup w.breakwater --out copy.breakwater',
    'restore w.breakwater --from earlier.breakwater',
    // Migrates it from format 1.
    'audit old.breakwater',
    'key key',
    'init example',
    ...(process.env.FAULT_POINTS
      ? ['stress w.breakwater', 'library starter w.breakwater', 'library retire w.breakwater Fall Crash']
      : []),
  ])(
    '%s',
    (line) => {
      const random = new Random(line.length);
      const whole = interrupted(line);
      expect(whole.status, whole.stderr).toBe(0);
      const before = stateOf(base);
      const after = stateOf(whole.cwd);
      expect(after).not.toEqual(before);
      const check = ({ cwd }, how) => {
        const state = stateOf(cwd);
        for (const name of Object.keys({ ...before, ...state }))
          expect(state[name] === before[name] || state[name] === after[name], `${name}, ${how}`).toBe(true);
        if (state['w.breakwater'].startsWith('packed')) expect(state['out.zip']).toBe(after['out.zip']);
        return state;
      };

      const steps = Number(/steps: (\d+)/.exec(whole.stderr)[1]);
      const count = Math.min(POINTS, steps);
      for (let i = 0; i < count; i++) {
        const at = 1 + Math.floor(((i + random.uniform()) * steps) / count);
        const killed = interrupted(line, { at });
        expect(killed.signal).toBe('SIGKILL');
        check(killed, `killed at step ${at}`);
      }

      const changed = readdirSync(whole.cwd, { recursive: true }).filter((name) => after[name] !== before[name]);
      const largest = Math.max(...changed.map((name) => statSync(join(whole.cwd, name)).size));
      for (let i = 0; i < Math.min(Math.ceil(POINTS / 3), 10); i++) {
        const cap = Math.ceil(largest * random.uniform());
        const capped = interrupted(line, { cap });
        const state = check(capped, `capped at ${cap}`);
        if (capped.status === 0) expect(state).toEqual(after);
        else expect([capped.status, capped.stderr]).toEqual([2, expect.stringMatching(/^Error: .*\.\n\nsteps/)]);
        expect(readdirSync(capped.cwd).filter((name) => name.includes('.part'))).toEqual([]);
      }
    },
    600_000,
  );

  test('output that is cut short is an error', () => {
    const script = 'exec prlimit --fsize=100 "$@" > schema.json';
    const { status, stderr } = spawnSync('sh', ['-c', script, 'sh', process.execPath, CLI, 'schema'], {
      cwd: folderWith(),
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^Error: standard output: .*larger.*\n$/)]);
  });
});

test('every reader recovers an interrupted workspace, or says what to do', async () => {
  const cwd = copyOf(base);
  const path = join(cwd, 'w.breakwater');
  const script = `const database = new (require('better-sqlite3'))(process.argv[1]);
    database.exec('PRAGMA cache_size = 0; BEGIN; UPDATE blobs SET bytes = randomblob(200000); DELETE FROM runs');
    process.kill(process.pid, 'SIGKILL')`;
  await once(spawn(process.execPath, ['-e', script, path], { cwd: ROOT }), 'exit');
  const torn = readFileSync(path);
  const run = (line) => breakwater(line.split(' '), { cwd });

  expect(run('verify w.breakwater')).toMatchObject({ status: 0, stdout: expect.stringContaining('1 analysis') });
  expect(run('restore new.breakwater --from w.breakwater').status).toBe(0);
  expect([readFileSync(path).equals(torn), existsSync(`${path}-journal`)]).toEqual([true, true]);

  const { call, job, upload } = testService();
  const { fileId } = await upload('w.breakwater', torn);
  expect(await job('verify', { fileId }).then(({ findings }) => findings.join(), String)).toContain('-journal');
  await expect(call('workspace.restore', { fileId })).rejects.toThrow('-journal');

  expect(run('backup w.breakwater --out copy.breakwater').status).toBe(0);
  expect(actionsIn(cwd, 'copy.breakwater')).toBe(actionsIn(base, 'w.breakwater'));
});

test('a file of 3 GB is refused unread', () => {
  const cwd = folderWith();
  for (const [start, command, message] of [
    ['PK', 'verify', /limit of 1024 MB/],
    ['', 'verify', /neither a pack nor a workspace/],
    ['{', 'run', /limit of 512 MB/],
  ]) {
    writeFileSync(join(cwd, 'large'), start);
    truncateSync(join(cwd, 'large'), 3 * 2 ** 30);
    expect(breakwater([command, 'large'], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  }
});
