// Finds the browser for tests and screenshots. Run directly, it installs one if there is none.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';

export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.BREAKWATER_CHROMIUM ?? [...onPath, chromium.executablePath()].find(existsSync);
}

export const launchOptions = () => ({
  executablePath: findChromium(),
  args: [
    '--disable-gpu',
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ],
});

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const withApt = process.getuid?.() === 0 && existsSync('/usr/bin/apt-get');
  const installers = [
    ...(withApt ? ['apt-get update -qq && apt-get install -y -qq chromium'] : []),
    'npx playwright install chromium',
  ];
  for (const command of installers) if (!findChromium()) spawnSync(command, { shell: true, stdio: 'inherit' });
  if (!findChromium()) {
    console.error('No Chromium was found or could be installed. Put one on PATH, or name it in BREAKWATER_CHROMIUM.');
    process.exit(1);
  }
}
