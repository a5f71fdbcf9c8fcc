// Preloaded into a command. It counts the steps of every write, and at step INTERRUPT_AT kills the process, half way
// through the bytes if the step has any. Without that variable it reports the count.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { isMainThread } from 'node:worker_threads';
import Database from 'better-sqlite3';

const { writeFileSync, writeSync } = fs;
let steps = 0;

function watch(owner, name, before = () => {}) {
  const real = owner[name];
  owner[name] = function (...args) {
    const last = ++steps === Number(process.env.INTERRUPT_AT);
    before.call(this, last, ...args);
    if (last) process.kill(process.pid, 'SIGKILL');
    return real.apply(this, args);
  };
}

if (isMainThread) {
  const half = (last, path, bytes, options) => last && writeFileSync(path, bytes.slice(0, bytes.length / 2), options);
  watch(fs, 'writeFileSync', half);
  watch(fs.promises, 'writeFile', half);
  watch(fs.promises, 'copyFile');
  for (const name of ['fsyncSync', 'renameSync', 'linkSync']) watch(fs, name);
  // With no cache, SQLite changes the file itself long before it commits.
  const statement = Object.getPrototypeOf(new Database(':memory:').prepare('SELECT 1'));
  const { exec } = Database.prototype;
  watch(statement, 'run', function () {
    exec.call(this.database, 'PRAGMA cache_size = 0');
  });
  for (const name of ['exec', 'backup']) watch(Database.prototype, name);
  syncBuiltinESMExports();
  process.on('exit', () => writeSync(2, `\nsteps: ${steps}\n`));
}
