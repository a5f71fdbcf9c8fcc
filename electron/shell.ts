// The wiring of the desktop shell. Electron is passed in, so that tests can pass a fake.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { BrowserWindow } from 'electron';
import { describeFailure, InputError, toFailure } from '../core/errors.ts';
import { exampleWorkspace } from '../core/service/first-launch.ts';
import { openService, type Service } from '../core/service/service.ts';
import { APP_URL, isOwnUrl, withExtension, workspaceArgument } from './addresses.ts';
import { menuTemplate } from './menu.ts';
import { addRecent, readRecent } from './recent.ts';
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
  let wanted = workspaceArgument(argv);
  let window: BrowserWindow | undefined;
  let service: Service | undefined;

  const chooseSavePath = async (defaultPath: string, filters?: typeof FILTERS): Promise<string | null> =>
    (await dialog.showSaveDialog(window as BrowserWindow, { defaultPath, filters })).filePath || null;

  /** The workspace in use stays open until the next has opened. */
  async function show(workspacePath: string): Promise<void> {
    const previous = service;
    service = openService({ workspacePath, worker, assets, dialogs: { chooseSavePath } });
    await Promise.all([previous?.close(), window?.loadURL(APP_URL)]);
  }

  /** Says why, and gives false, if the workspace cannot be opened. */
  async function open(choice: string | Promise<string | null>): Promise<boolean> {
    try {
      const path = await choice;
      if (path === null) return false;
      await show(path);
      app.addRecentDocument(path);
      setMenu(addRecent(app.getPath('userData'), path));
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
      service && isOwnUrl(request.url) ? service.fetch(request) : new Response(null, { status: 404 }),
    );
    window = createWindow(electron, !testing);
    if (testing) return runSelfTest(window);
    const first = wanted ?? readRecent(app.getPath('userData')).at(0);
    if (!(first && (await open(first))) && !(await open(exampleWorkspace()))) app.exit(2);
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
    void Promise.resolve(service?.close()).finally(() => app.quit());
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
