import { EventEmitter } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import Ajv from 'ajv';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parse } from 'yaml';
import { isOwnUrl, workspaceArgument } from '../../electron/addresses.ts';
import { startShell } from '../../electron/shell.ts';
import { folderWith, ROOT } from '../support/files.ts';
import { WORKER } from '../support/service.ts';

const eventually = (check) => vi.waitFor(check, { timeout: 100_000 });

function launch(args, { first = true, draws = true } = {}) {
  const folder = folderWith({ 'index.html': 'page' });
  const fns = (...names) => Object.fromEntries(names.map((name) => [name, vi.fn()]));
  const protocol = fns('registerSchemesAsPrivileged', 'handle');
  const fetch = (path, init) => protocol.handle.mock.calls[0][1](new Request(new URL(path, 'app://breakwater/'), init));
  const webContents = Object.assign(new EventEmitter(), fns('setWindowOpenHandler'), {
    executeJavaScript: (script) =>
      runInNewContext(script, { fetch, setTimeout: setImmediate, document: { querySelector: () => draws } }),
  });
  const window = Object.assign(new EventEmitter(), fns('loadURL', 'focus', 'isMinimized'), { webContents });
  const electron = {
    app: Object.assign(new EventEmitter(), fns('quit', 'exit', 'addRecentDocument'), {
      whenReady: async () => {},
      requestSingleInstanceLock: vi.fn(() => first),
      getPath: () => folder,
    }),
    BrowserWindow: vi.fn(function () {
      return window;
    }),
    dialog: fns('showSaveDialog', 'showOpenDialog', 'showErrorBox'),
    Menu: { buildFromTemplate: (template) => template, ...fns('setApplicationMenu') },
    protocol,
    session: {
      defaultSession: {
        ...fns('setPermissionRequestHandler', 'setPermissionCheckHandler', 'setSpellCheckerEnabled'),
        webRequest: fns('onBeforeRequest'),
      },
    },
  };
  startShell(electron, { argv: ['breakwater', ...args], platform: 'linux', worker: WORKER, assets: folder });
  if (!args.includes('--self-test')) onTestFinished(() => void electron.app.emit('window-all-closed'));
  const call = async (name, body = '{}') => (await fetch(`/api/${name}`, { method: 'POST', body })).json();
  const fileMenu = (label) =>
    electron.Menu.setApplicationMenu.mock.lastCall[0][0].submenu.find((item) => item.label?.startsWith(label));
  const opened = (count) => eventually(() => expect(electron.Menu.setApplicationMenu).toHaveBeenCalledTimes(count));
  return { ...electron, window, fetch, call, fileMenu, opened };
}

test('the window is locked down', async () => {
  const shell = launch([join(folderWith(), 'a.breakwater')]);
  expect(shell.protocol.registerSchemesAsPrivileged).toHaveBeenCalled();
  expect(shell.protocol.handle).not.toHaveBeenCalled();
  await shell.opened(1);
  expect(shell.BrowserWindow.mock.lastCall[0].webPreferences).toMatchObject({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
  });
  const allows = shell.session.defaultSession.setPermissionCheckHandler.mock.lastCall[0];
  expect([allows(null, 'media'), allows(null, 'clipboard-sanitized-write')]).toEqual([false, true]);
  const navigation = { url: 'https://other.example/', preventDefault: vi.fn() };
  shell.window.webContents.emit('will-navigate', navigation);
  expect(navigation.preventDefault).toHaveBeenCalled();
  expect(shell.window.webContents.setWindowOpenHandler.mock.lastCall[0]()).toEqual({ action: 'deny' });
});

test('workspaces are created, opened and remembered, and a bad one leaves the last in use', async () => {
  const folder = folderWith({ 'bad.breakwater': 'text' });
  const shell = launch([join(folder, 'a.breakwater')]);
  await shell.opened(1);
  shell.dialog.showSaveDialog.mockResolvedValue({ filePath: join(folder, 'b') });
  await shell.fileMenu('New').click();
  expect(shell.fileMenu('Open Recent').submenu.map(({ label }) => label)).toEqual([
    join(folder, 'b.breakwater'),
    join(folder, 'a.breakwater'),
  ]);
  shell.dialog.showOpenDialog.mockResolvedValue({ filePaths: [join(folder, 'bad.breakwater')] });
  await shell.fileMenu('Open Workspace').click();
  expect(shell.dialog.showErrorBox.mock.lastCall[1]).toMatch(/not a Breakwater workspace/);
  expect((await shell.call('workspace.about')).name).toBe('b');
  shell.app.emit('second-instance', {}, [], '', { path: join(folder, 'a.breakwater') });
  await shell.opened(3);
  expect((await shell.call('workspace.about')).name).toBe('a');

  shell.dialog.showSaveDialog.mockResolvedValue({ filePath: join(folder, 'out.csv') });
  await shell.call('files.save', JSON.stringify({ fileId: (await shell.call('files?name=t.csv', 'a,b')).fileId }));
  expect(readFileSync(join(folder, 'out.csv'), 'utf8')).toBe('a,b');
});

test('a file that arrives before ready is opened, and a second instance hands its file over', async () => {
  const path = join(folderWith(), 'early.breakwater');
  const shell = launch([]);
  shell.app.emit('open-file', { preventDefault() {} }, path);
  await shell.opened(1);
  expect(existsSync(path)).toBe(true);
  const second = launch([path], { first: false });
  expect(second.app.requestSingleInstanceLock).toHaveBeenCalledWith({ path });
  expect(second.app.quit).toHaveBeenCalled();
});

test('Quit waits for the workspace to close, and saving asks before it overwrites', async () => {
  const shell = launch([join(folderWith(), 'a.breakwater')]);
  await shell.opened(1);
  shell.dialog.showSaveDialog.mockResolvedValue({ filePath: '' });
  await shell.fileMenu('New').click();
  expect(shell.dialog.showSaveDialog.mock.lastCall[1].properties).toContain('showOverwriteConfirmation');
  const quit = { preventDefault: vi.fn() };
  shell.app.emit('will-quit', quit);
  await eventually(() => expect(shell.app.quit).toHaveBeenCalled());
  shell.app.emit('will-quit', quit);
  expect(quit.preventDefault).toHaveBeenCalledTimes(1);
});

test('the first launch shows a page before the examples are made', async () => {
  vi.stubEnv('BREAKWATER_HOME', folderWith());
  onTestFinished(() => void vi.unstubAllEnvs());
  const shell = launch([]);
  const pages = [];
  shell.window.loadURL.mockImplementation(async (url) => pages.push(await (await shell.fetch(url)).text()));
  await shell.opened(1);
  expect(pages).toEqual([expect.stringContaining('<progress'), 'page']);
});

test.each([
  [true, 0],
  [false, 1],
])('--self-test, when the page draws is %s, exits with %d', async (draws, status) => {
  const { app } = launch(['--self-test'], { draws });
  await eventually(() => expect(app.exit).toHaveBeenCalled());
  expect(app.exit).toHaveBeenCalledWith(status);
});

test('addresses', () => {
  const path = join(ROOT, 'a b.breakwater');
  expect(workspaceArgument(['app', '--flag', pathToFileURL(path).href])).toBe(path);
  expect(workspaceArgument(['app', '.'])).toBeNull();
  expect(['app://breakwater/#/runs', 'app://other/', 'nonsense'].map(isOwnUrl)).toEqual([true, false, false]);
});

test('electron-builder.yml fits its schema', () => {
  const validate = new Ajv({ strict: false, validateFormats: false }).compile(
    JSON.parse(readFileSync(join(ROOT, 'node_modules/app-builder-lib/scheme.json'), 'utf8')),
  );
  const config = parse(readFileSync(join(ROOT, 'electron-builder.yml'), 'utf8'));
  validate(config);
  expect(validate.errors).toBeNull();
  expect(validate({ ...config, npmRebuilt: false })).toBe(false);
  expect(existsSync(join(ROOT, config.directories.buildResources, 'icon.png'))).toBe(true);
});
