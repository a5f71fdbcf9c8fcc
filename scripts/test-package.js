// Installs the package in empty folders, from `npm pack` and from this repository's last commit, and uses it there.
import assert from 'node:assert/strict';
import { execFileSync, execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from './freshness.js';

// The user's own Node, not the pinned one that npm puts first for scripts.
const node = process.env.npm_node_execpath ?? process.execPath;
const PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);
const scratch = mkdtempSync(join(tmpdir(), 'breakwater-package-'));
const env = { ...process.env, PATH, BREAKWATER_HOME: scratch };

const USE = `import { analyse, loadStudy } from 'breakwater';
const { result } = await analyse((await loadStudy('study.json')).subject, 'risk', { model: 'student-t' });
console.log(result.es.toFixed(2));
// @ts-expect-error A result has only its own fields.
void result.kappa;
`;

async function check(name, source) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  const options = { cwd, env, encoding: 'utf8' };
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  execSync(`npm install --loglevel error "${source}"`, options);
  const cli = join(cwd, 'node_modules/breakwater/cli/breakwater.js');
  execSync('npx --no breakwater init', options);
  const breakwater = (...flags) => execFileSync(node, [cli, ...flags], options);
  const { results } = JSON.parse(breakwater('run', 'study.json', '--json', '--workspace', 'w.breakwater'));
  breakwater('pack', 'w.breakwater', '--out', 'pack.zip');
  assert.match(breakwater('verify', 'pack.zip'), /verifies/);

  writeFileSync(join(cwd, 'use.ts'), USE);
  assert.equal(execFileSync(process.execPath, ['use.ts'], options).trim(), results.var.es.toFixed(2));
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', 'use.ts'], {
    ...options,
    stdio: 'inherit',
  });

  const server = spawn(node, [cli, 'open', 'w.breakwater', '--browser', '--no-launch'], {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  try {
    const url = new URL(/http\S+/.exec(String(await Promise.race([once(server.stdout, 'data'), exited])))[0]);
    const page = await fetch(url.origin, { headers: { authorization: `Bearer ${url.searchParams.get('token')}` } });
    assert.match(await page.text(), /<title>Breakwater/);
  } finally {
    server.kill();
    await exited;
  }
  console.log(`The package works from ${name}, under Node ${execFileSync(node, ['--version'], options).trim()}.`);
}

try {
  const packed = execSync(`npm pack --loglevel error --pack-destination "${scratch}"`, {
    cwd: root,
    env,
    encoding: 'utf8',
  });
  await check('tarball', join(scratch, packed.trim().split('\n').at(-1)));
  await check('git', `git+${pathToFileURL(root).href.replace(/\/$/, '')}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
