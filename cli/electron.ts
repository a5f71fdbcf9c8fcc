// Starts the desktop shell, and finds out whether it could.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { WINDOW_OPEN } from '../core/service/first-launch.ts';

/** Found by its files, because importing `electron` under plain Node starts a download. */
export function electronBinary(root: string): string | null {
  const folder = join(root, 'node_modules', 'electron');
  if (!existsSync(join(folder, 'path.txt'))) return null;
  const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8').trim());
  return existsSync(binary) && existsSync(join(root, 'dist', 'electron', 'main.js')) ? binary : null;
}

function reasonIn(log: string, ending: string): string {
  const library = /error while loading shared libraries: ([^:\s]+)|Library not loaded: (\S+)/.exec(log);
  if (library) return `the library ${library[1] ?? library[2]} is missing`;
  if (/Missing X server|\$DISPLAY|open display|connect to Wayland/i.test(log)) return 'there is no display';
  if (/sandbox/i.test(log)) return 'this system refuses its sandbox';
  return log.trim().split(/\r?\n/).at(-1)?.slice(0, 200) || ending;
}

/** Its exit status once it has ended, or why it ended without ever showing its window. */
export function runElectron(binary: string, args: string[]): Promise<{ status: number } | { reason: string }> {
  // Editors set this for their terminals, and it would make Electron a plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  return new Promise((ended) => {
    const child = spawn(binary, args, { env, stdio: ['inherit', 'pipe', 'pipe'] });
    let said = '';
    let log = '';
    const opened = (): boolean => said.includes(WINDOW_OPEN);
    child.stdout.on('data', (text: Buffer) => {
      if (!opened()) said += String(text);
      process.stdout.write(text);
    });
    child.stderr.on('data', (text: Buffer) => (opened() ? process.stderr.write(text) : (log += String(text))));
    child.on('error', (error) => ended({ reason: error.message }));
    // Its own children can outlive it and hold the pipes open.
    child.on('exit', () =>
      setTimeout(() => [child.stdout, child.stderr].forEach((pipe) => pipe.destroy()), 500).unref(),
    );
    child.on('close', (status, signal) => {
      const stopped = signal === 'SIGINT' || signal === 'SIGTERM';
      if (status === 0 || stopped || opened()) return ended({ status: status ?? 1 });
      ended({ reason: reasonIn(log, signal ? `it was ended by ${signal}` : `it exited with ${status}`) });
    });
  });
}
