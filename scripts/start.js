import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureBuilt, root } from './freshness.js';

const WAIT_SECONDS = 180;
const electron = join(root, 'node_modules', 'electron');
const failed = join(electron, '.download-failed');

/** Electron's package fetches its binary on demand. A failure is remembered, so that later starts do not wait for it again. */
function fetchElectron() {
  if (existsSync(failed)) return console.error(`Electron’s download failed before. To try again, delete ${failed}.`);
  console.error(
    `Downloading Electron, about 100 MB, for up to ${WAIT_SECONDS} seconds. To use your browser instead, press Ctrl+C and run "npm start -- --browser".`,
  );
  spawnSync(process.execPath, [join(electron, 'install.js')], { stdio: 'ignore', timeout: 1000 * WAIT_SECONDS });
  if (!existsSync(join(electron, 'path.txt')) && existsSync(electron)) writeFileSync(failed, '');
}

if (!process.argv.includes('--browser') && !existsSync(join(electron, 'path.txt'))) fetchElectron();
await ensureBuilt(['node', 'electron', 'renderer']);
process.argv.splice(2, 0, 'open');
await import('../cli/breakwater.js');
