// Runs before `npm start`, `npm test` and `npm run dev`, under any Node from 20, and installs what is missing.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './freshness.js';

const packagesIn = (file) =>
  existsSync(join(root, file)) ? JSON.parse(readFileSync(join(root, file), 'utf8')).packages : {};
const installed = packagesIn('node_modules/.package-lock.json');
const current = Object.entries(packagesIn('package-lock.json')).every(
  ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
);

// npm 10 would compile better-sqlite3, which needs Python, although the package comes with its binaries. So only the
// install scripts that package.json allows are run.
const { allowScripts } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const allowed = Object.keys(allowScripts).filter((name) => allowScripts[name]);
const unfinished = join(root, 'node_modules', '.unfinished');

function run(command) {
  const { status } = spawnSync(command, { cwd: root, stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

/** The pinned Node comes from a package for each system. Where the registry lacks it, a new enough Node of the user's will do. */
function installNode() {
  if (parseInt(process.versions.node) < 22) return run('npm rebuild node');
  if (spawnSync('npm rebuild node', { cwd: root, stdio: 'inherit', shell: true }).status !== 0)
    console.error(`The pinned Node could not be installed, so Breakwater uses yours, ${process.version}.`);
}

if (!current || existsSync(unfinished)) {
  run('npm ci --ignore-scripts');
  writeFileSync(unfinished, '');
  run(`npm rebuild ${allowed.filter((name) => name !== 'node').join(' ')}`);
  installNode();
  run('npm run build');
  rmSync(unfinished);
}
