import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ensureBuilt, root } from './freshness.js';

// Electron's package fetches its binary on demand. If that fails, `open` says so and uses the browser.
const electron = join(root, 'node_modules', 'electron');
if (!process.argv.includes('--browser') && !existsSync(join(electron, 'path.txt'))) {
  spawnSync(process.execPath, [join(electron, 'install.js')], { stdio: 'ignore', timeout: 180_000 });
}
await ensureBuilt(['node', 'electron', 'renderer']);
process.argv.splice(2, 0, 'open');
await import('../cli/breakwater.js');
