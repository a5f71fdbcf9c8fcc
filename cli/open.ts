import { spawn } from 'node:child_process';
import { join, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { Host } from '../core/service/api/procedure.ts';
import { exampleWorkspace, homeFolder } from '../core/service/first-launch.ts';
import { addRecent, readRecent } from '../core/service/recent.ts';
import { openService, type Service } from '../core/service/service.ts';
import { startingPage } from '../core/service/starting-page.ts';
import { electronBinary, runElectron } from './electron.ts';
import { type Loopback, serveOnLoopback } from './loopback.ts';

export interface OpenFlags {
  browser?: boolean;
  port?: number;
  launch: boolean;
}

/** Milliseconds. The examples are computed on this thread, so it pauses to let the browser fetch the page. */
const BROWSER_START = 1000;
const PAUSE = 50;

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
  await serveToBrowser(file, flags, worker, join(root, 'dist', 'renderer'));
}

async function serveToBrowser(file: string | undefined, flags: OpenFlags, worker: URL, assets: string): Promise<void> {
  let service: Service | undefined;
  let progress = 0;
  const host: Host = {
    recent: () => readRecent(homeFolder()),
    async open(workspacePath) {
      const previous = service;
      service = openService({ workspacePath, worker, assets, host });
      // Serving one workspace from a script leaves no trace in the home folder. Changing workspaces does.
      if (previous) for (const path of [previous.services.workspace.path, workspacePath]) addRecent(homeFolder(), path);
      await previous?.close();
    },
  };
  // A script that reads the address must be able to use it at once. A person gets a page while the examples are made.
  if (file || !flags.launch) await host.open(file ? resolve(file) : await exampleWorkspace());
  let server: Loopback | undefined;
  try {
    const handler = async (request: Request): Promise<Response> => service?.fetch(request) ?? startingPage(progress);
    // `npm run dev` fixes the token, so that its page outlives each restart.
    server = await serveOnLoopback(handler, flags.port, process.env.BREAKWATER_DEV_TOKEN);
    const stopped = new Promise((stop) => ['SIGINT', 'SIGTERM'].forEach((signal) => process.on(signal, stop)));
    console.log(`Breakwater is at ${server.url}`);
    if (flags.launch) launchBrowser(server.url);
    const report = (fraction: number): Promise<void> => {
      progress = fraction;
      return pause(fraction ? PAUSE : BROWSER_START);
    };
    if (!service) await host.open(await exampleWorkspace(undefined, report));
    await stopped;
  } finally {
    await server?.close();
    await service?.close();
  }
}
