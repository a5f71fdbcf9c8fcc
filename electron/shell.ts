// The wiring of the desktop shell. Electron is passed in, so that tests can pass a fake.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import type { BrowserWindow } from 'electron';
import { describeFailure, InputError, toFailure } from '../core/errors.ts';
import { exampleWorkspace } from '../core/service/first-launch.ts';
import { addRecent, readRecent } from '../core/service/recent.ts';
import { openService, type Service } from '../core/service/service.ts';
import { startingPage } from '../core/service/starting-page.ts';
import { ALLOW_LONG } from '../core/service/threads/limits.ts';
import { APP_URL, isOwnUrl, withExtension, workspaceArgument } from './addresses.ts';
import { menuTemplate } from './menu.ts';
import { selfTest } from './self-test.ts';
import { createWindow, type ElectronApi, secureSession } from './window.ts';

export interface Launch {
  argv: readonly string[];
  platform: string;
  worker: URL;
  assets: string;
}

const FILTERS = [{ name: 'Breakwater workspace', extensions: ['breakwater'] }];

export function startShell(electron: ElectronApi, { argv, platform, worker, assets }: Launch): void {
  const { app, dialog, Menu, protocol } = electron;
  const testing = argv.includes('--self-test');
  if (argv.includes('--allow-long')) process.env[ALLOW_LONG] = '1';
  let wanted = workspaceArgument(argv);
  let window: BrowserWindow | undefined;
  let service: Service | undefined;
  /** How far the first launch has got with the examples. */
  let progress = 0;

  async function chooseSavePath(defaultPath: string, filters?: typeof FILTERS): Promise<string | null> {
    // Only Linux needs to be told to ask before it overwrites a file.
    const options = { defaultPath, filters, properties: ['showOverwriteConfirmation' as const] };
    return (await dialog.showSaveDialog(window as BrowserWindow, options)).filePath || null;
  }

  function remember(path: string): void {
    app.addRecentDocument(path);
    setMenu(addRecent(app.getPath('userData'), path));
  }

  /** The workspace in use stays open until the next has opened. Gives the promise of its closing. */
  function serve(workspacePath: string): Promise<void> | undefined {
    const previous = service;
    const host = {
      recent: () => readRecent(app.getPath('userData')),
      async open(path: string): Promise<void> {
        await serve(path);
        remember(path);
      },
    };
    service = openService({ workspacePath, worker, assets, dialogs: { chooseSavePath }, host });
    return previous?.close();
  }

  async function show(workspacePath: string): Promise<void> {
    await Promise.all([serve(workspacePath), load()]);
  }

  /** A load that the starting page's own refresh overtakes is reported as aborted, although the page arrives. */
  async function load(): Promise<void> {
    try {
      await window?.loadURL(APP_URL);
    } catch (error) {
      if ((error as { code?: string }).code !== 'ERR_ABORTED') throw error;
    }
  }

  /** The examples are computed on this thread, so it shows the starting page first, and pauses for the window to draw. */
  async function showProgress(fraction: number): Promise<void> {
    progress = fraction;
    if (!fraction && !service) await load();
    await pause(50);
  }

  function closeService(): Promise<void> {
    const closing = service;
    service = undefined;
    return Promise.resolve(closing?.close());
  }

  /** Says why, and gives false, if the workspace cannot be opened. */
  async function open(choice: string | Promise<string | null>): Promise<boolean> {
    try {
      const path = await choice;
      if (path === null) return false;
      await show(path);
      remember(path);
      return true;
    } catch (error) {
      dialog.showErrorBox('The workspace could not be opened', describeFailure(toFailure(error)));
      return false;
    }
  }

  async function chooseNew(): Promise<string | null> {
    const chosen = await chooseSavePath('Untitled.breakwater', FILTERS);
    const path = chosen && withExtension(chosen);
    if (path && existsSync(path))
      throw new InputError(
        'file',
        'This file exists, and Breakwater never replaces a workspace. Choose another name.',
        path,
      );
    return path;
  }

  async function chooseExisting(): Promise<string | null> {
    return (
      (await dialog.showOpenDialog(window as BrowserWindow, { filters: FILTERS, properties: ['openFile'] }))
        .filePaths[0] ?? null
    );
  }

  function setMenu(recent: string[]): void {
    const actions = {
      open,
      create: () => open(chooseNew()),
      choose: () => open(chooseExisting()),
      examples: () => open(exampleWorkspace()),
    };
    Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(platform, recent, actions)));
  }

  function receive(path: string | null): void {
    if (!window) return void (wanted = path ?? wanted);
    if (window.isMinimized()) window.restore();
    window.focus();
    if (path) void open(path);
  }

  async function runSelfTest({ webContents }: BrowserWindow): Promise<void> {
    const folder = mkdtempSync(join(tmpdir(), 'breakwater-'));
    await show(await exampleWorkspace(folder));
    const status = await selfTest((script) => webContents.executeJavaScript(script), service as Service);
    await service?.close();
    rmSync(folder, { recursive: true, force: true });
    app.exit(status);
  }

  async function ready(): Promise<void> {
    secureSession(electron.session.defaultSession);
    protocol.handle('app', (request) =>
      isOwnUrl(request.url) ? (service?.fetch(request) ?? startingPage(progress)) : new Response(null, { status: 404 }),
    );
    window = createWindow(electron, !testing);
    if (testing) return runSelfTest(window);
    const first = wanted ?? readRecent(app.getPath('userData')).at(0);
    if (!(first && (await open(first))) && !(await open(exampleWorkspace(undefined, showProgress)))) app.exit(2);
  }

  // All of this must happen before `ready`, in the first tick.
  protocol.registerSchemesAsPrivileged([
    { scheme: 'app', privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
  // A second instance's argv can be reordered, so its path travels as additional data.
  if (!testing && !app.requestSingleInstanceLock({ path: wanted })) return app.quit();
  app.on('second-instance', (_event, _argv, _folder, data) => receive((data as { path: string | null }).path));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    receive(path);
  });
  app.on('window-all-closed', () => {
    window = undefined;
    void closeService().finally(() => app.quit());
  });
  // Quit closes the windows without `window-all-closed`, so it is held back until the jobs and the workspace are closed.
  app.on('will-quit', (event) => {
    if (!service) return;
    event.preventDefault();
    void closeService().finally(() => app.quit());
  });
  // Awaiting this at the top level of an ES module would deadlock.
  app
    .whenReady()
    .then(ready)
    .catch((error: unknown) => {
      console.error(error);
      app.exit(1);
    });
}
