// Work that would take too long, and a workspace whose file changes while it is open.
import { copyFileSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { pacer } from '../../core/analyses/work.ts';
import { usableThreads } from '../../core/service/threads/limits.ts';
import { Workspace } from '../../db/workspace.ts';
import { breakwater } from '../support/cli.ts';
import { folderWith } from '../support/files.ts';

test('a daily backtest of 100,000,000 draws is refused at once, with the setting to lower', () => {
  const positions = [1, 2, 3].map((k) => ({ name: `P${k}`, type: 'linear', factor: `F${k}`, value: 1 }));
  const analyses = [{ id: 'b', kind: 'backtest', model: 't-copula', draws: 1e8, refitEvery: 1 }];
  const study = { data: [{ synthetic: { factors: 3, rows: 5000 } }], book: { kind: 'portfolio', positions }, analyses };
  const { status, stderr } = breakwater(['run', 'study.json', '--threads', '2'], {
    cwd: folderWith({ 'study.json': study }),
  });
  expect([status, stderr.replace(/\s+/g, ' ')]).toEqual([
    2,
    expect.stringMatching(/about \d+ hours.*Lower "draws" to.*--allow-long/),
  ]);
});

test('a job is stopped by its pace only once that has settled', () => {
  let seconds = 0;
  const pace = pacer({ seconds: 1800, threads: 1 }, () => 1000 * seconds);
  seconds = 30;
  pace(0.001);
  seconds = 90;
  pace(0.1);
  expect(() => pace(0.005)).toThrow(/about 5 hours/);
});

test('threads are capped by memory, and in Electron by its shared heap', () => {
  const gigabyte = 2 ** 30;
  expect([
    usableThreads(64, 256 * gigabyte, false),
    usableThreads(64, 256 * gigabyte, true),
    usableThreads(16, 4 * gigabyte, false),
    usableThreads(1, gigabyte, true),
  ]).toEqual([64, 5, 5, 1]);
});

describe('an open workspace', () => {
  const addBook = (workspace, name) => workspace.books.create({ name, book: null, history: {}, preferredData: [] });
  function opened(path) {
    const workspace = new Workspace(path);
    onTestFinished(() => workspace.close());
    return workspace;
  }
  /** Two workspaces with as many changes each, so that SQLite's own counter cannot tell them apart. */
  function pair() {
    const [path, otherPath] = ['a', 'b'].map((name) => join(folderWith(), `${name}.breakwater`));
    const other = new Workspace(otherPath);
    addBook(other, 'Other');
    other.close();
    const workspace = opened(path);
    addBook(workspace, 'Own');
    return { workspace, path, otherPath };
  }

  test.each([
    ['overwritten', copyFileSync],
    ['replaced', renameSync],
  ])('that is %s takes no more edits, and the new file stays whole', (word, put) => {
    const { workspace, path, otherPath } = pair();
    const bytes = readFileSync(otherPath);
    put(otherPath, path);
    expect(() => addBook(workspace, 'Next')).toThrow(
      expect.objectContaining({ code: 'workspace-changed', message: expect.stringContaining(word) }),
    );
    expect(readFileSync(path).equals(bytes)).toBe(true);
  });

  test('that is deleted says so', () => {
    const { workspace, path } = pair();
    rmSync(path);
    expect(() => addBook(workspace, 'Next')).toThrow(/deleted or moved/);
  });

  test('that another Breakwater writes to carries on', () => {
    const { workspace, path } = pair();
    addBook(opened(path), 'Theirs');
    addBook(workspace, 'Next');
    expect(workspace.books.list().map(({ name }) => name)).toEqual(['Own', 'Theirs', 'Next']);
  });
});
