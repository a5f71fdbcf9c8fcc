import type * as Electron from 'electron';
import { WINDOW_OPEN } from '../core/service/first-launch.ts';
import { isOwnUrl } from './addresses.ts';

export type ElectronApi = Pick<typeof Electron, 'app' | 'BrowserWindow' | 'dialog' | 'Menu' | 'protocol' | 'session'>;

export function secureSession(session: Electron.Session): void {
  const allowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.setPermissionRequestHandler((_contents, permission, answer) => answer(allowed(permission)));
  session.setPermissionCheckHandler((_contents, permission) => allowed(permission));
  // The spell checker would download dictionaries.
  session.setSpellCheckerEnabled(false);
  session.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: /^(https?|wss?|ftp):/i.test(url) }));
}

export function createWindow({ BrowserWindow }: ElectronApi, visible: boolean): Electron.BrowserWindow {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 1024,
    minHeight: 640,
    show: false,
    title: 'Breakwater',
    webPreferences: { contextIsolation: true, sandbox: true, nodeIntegration: false, spellcheck: false },
  });
  if (visible)
    window.once('ready-to-show', () => {
      window.show();
      console.log(WINDOW_OPEN);
    });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => isOwnUrl(event.url) || event.preventDefault());
  // Unsaved edits are kept as drafts, so nothing need hold the window open.
  window.webContents.on('will-prevent-unload', (event) => event.preventDefault());
  return window;
}
