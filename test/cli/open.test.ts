// `breakwater open` with a stand-in for Electron's binary.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runElectron } from '../../cli/electron.ts';
import { WINDOW_OPEN } from '../../core/service/first-launch.ts';
import { folderWith, ROOT } from '../support/files.ts';

function standIn(script, folder = folderWith()) {
  writeFileSync(join(folder, 'electron'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return join(folder, 'electron');
}

describe.skipIf(process.platform === 'win32')('a stand-in for Electron', () => {
  test.each([
    ['echo "Missing X server or \\$DISPLAY" >&2; kill -KILL $$', { reason: 'there is no display' }],
    [
      'echo "error while loading shared libraries: libnss3.so: no file" >&2; exit 127',
      { reason: 'the library libnss3.so is missing' },
    ],
    ['exit 5', { reason: 'it exited with 5' }],
    ['exit 0', { status: 0 }],
    [`echo "${WINDOW_OPEN}"; exit 3`, { status: 3 }],
  ])('%s', async (script, ending) => expect(await runElectron(standIn(script), [])).toEqual(ending));

  test('that is refused its sandbox is not tried without one, and the browser is served', async () => {
    const root = folderWith({ 'package.json': { type: 'module' } });
    cpSync(join(ROOT, 'dist/node'), join(root, 'dist/node'), { recursive: true });
    for (const folder of ['dist/electron', 'node_modules/electron/dist'])
      mkdirSync(join(root, folder), { recursive: true });
    for (const name of Object.keys(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).dependencies)) {
      const link = join(root, 'node_modules', name);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(join(ROOT, 'node_modules', name), link);
    }
    writeFileSync(join(root, 'dist/electron/main.js'), '');
    writeFileSync(join(root, 'node_modules/electron/path.txt'), 'electron');
    standIn(
      'echo "$@" >> tried; echo "FATAL: The SUID sandbox helper binary is not configured correctly." >&2; exit 133',
      join(root, 'node_modules/electron/dist'),
    );
    const child = spawn(process.execPath, ['dist/node/cli.js', 'open', 'w.breakwater', '--no-launch'], { cwd: root });
    const exited = once(child, 'exit');
    try {
      const [said, address] = await Promise.all([once(child.stderr, 'data'), once(child.stdout, 'data')]);
      expect(String(said)).toMatch(/^Electron could not start \(this system refuses its sandbox\), .*browser\.\n$/);
      expect(String(address)).toContain('http://127.0.0.1:');
      expect(readFileSync(join(root, 'tried'), 'utf8')).toMatch(/^(?!.*sandbox).*w\.breakwater\n$/);
    } finally {
      child.kill();
      await exited;
    }
  });
});

test('the lock file tells npm 10 not to compile better-sqlite3', () => {
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  expect(
    packages['node_modules/better-sqlite3'].gypfile,
    'npm drops "gypfile": false when it writes the lock file. Put it back.',
  ).toBe(false);
});
