import type { MenuItemConstructorOptions } from 'electron';

export interface MenuActions {
  create(): void;
  choose(): void;
  open(path: string): void;
  examples(): void;
}

export function menuTemplate(
  platform: string,
  recent: readonly string[],
  actions: MenuActions,
): MenuItemConstructorOptions[] {
  const mac = platform === 'darwin';
  // A lone ampersand would mark an access key.
  const recentItems = recent.map((path) => ({ label: path.replaceAll('&', '&&'), click: () => actions.open(path) }));
  return [
    ...(mac ? [{ role: 'appMenu' as const }] : []),
    {
      label: '&File',
      submenu: [
        { label: 'New Workspace…', accelerator: 'CmdOrCtrl+N', click: actions.create },
        { label: 'Open Workspace…', accelerator: 'CmdOrCtrl+O', click: actions.choose },
        { label: 'Open Recent', enabled: recent.length > 0, submenu: recentItems },
        { label: 'Open Examples', click: actions.examples },
        { type: 'separator' },
        { role: mac ? 'close' : 'quit' },
      ],
    },
    // Without this role, copy and paste stop working on macOS.
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        { role: 'reload' },
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'togglefullscreen' },
      ],
    },
    { role: 'windowMenu' },
    { label: '&Help', submenu: [{ role: 'about' }] },
  ];
}
