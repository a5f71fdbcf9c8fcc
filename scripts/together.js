// node scripts/together.js SCRIPT...: runs npm scripts at the same time, for checks that each use only one core.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

const run = (name) =>
  once(spawn(process.execPath, [process.env.npm_execpath, 'run', name], { stdio: 'inherit' }), 'exit');
const endings = await Promise.all(process.argv.slice(2).map(run));
process.exitCode = endings.every(([status]) => status === 0) ? 0 : 1;
