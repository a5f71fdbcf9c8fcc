import { spawn } from 'node:child_process';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { exampleWorkspace } from '../core/service/first-launch.ts';
import { openService } from '../core/service/service.ts';
import { electronBinary, runElectron } from './electron.ts';
import { serveOnLoopback } from './loopback.ts';

export interface OpenFlags {
  browser?: boolean;
  port?: number;
  launch: boolean;
}

function launchBrowser(url: string): void {
  const launchers: Record<string, string[]> = { darwin: ['open'], win32: ['rundll32', 'url.dll,FileProtocolHandler'] };
  const [command, ...flags] = launchers[process.platform] ?? ['xdg-open'];
  spawn(command, [...flags, url], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('No browser could be started. Open the address yourself.'))
    .unref();
}

export async function open(file: string | undefined, flags: OpenFlags, worker: URL): Promise<void> {
  const root = fileURLToPath(new URL('../..', worker));
  const electron = flags.browser ? null : electronBinary(root);
  if (electron) {
    const ending = await runElectron(electron, [root, ...(file ? [resolve(file)] : [])]);
    if ('status' in ending) return void (process.exitCode = ending.status);
    console.error(`Electron could not start (${ending.reason}), so Breakwater opens in your browser.`);
  } else if (!flags.browser) console.error('Electron’s binary is not available, so Breakwater opens in your browser.');
  const service = openService({
    workspacePath: file ? resolve(file) : await exampleWorkspace(),
    worker,
    assets: join(root, 'dist', 'renderer'),
  });
  try {
    // `npm run dev` fixes the token, so that its page outlives each restart.
    const host = await serveOnLoopback(service.fetch, flags.port, process.env.BREAKWATER_DEV_TOKEN);
    const stopped = new Promise((stop) => ['SIGINT', 'SIGTERM'].forEach((signal) => process.on(signal, stop)));
    console.log(`Breakwater is at ${host.url}`);
    if (flags.launch) launchBrowser(host.url);
    await stopped;
    await host.close();
  } finally {
    await service.close();
  }
}
