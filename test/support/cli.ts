import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { CLI } from './files.ts';

export function breakwater(args, options = {}) {
  return spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
}

/** `breakwater open --browser`, on `workspace` or else on the examples in `home`. */
export async function serve({ workspace = undefined, home = undefined }) {
  const child = spawn(process.execPath, [CLI, 'open', ...(workspace ? [workspace] : []), '--browser', '--no-launch'], {
    stdio: ['ignore', 'pipe', 'inherit'],
    env: { ...process.env, BREAKWATER_HOME: home },
  });
  const exited = once(child, 'exit');
  const [line] = await Promise.race([once(child.stdout, 'data'), exited]);
  const url = /http\S+/.exec(String(line))?.[0];
  if (!url) throw new Error('The service did not start.');
  return { url, child, stop: (signal = 'SIGTERM') => (child.kill(signal), exited) };
}
