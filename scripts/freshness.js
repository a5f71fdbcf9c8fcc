// Knows whether a part of `dist` is older than its source, and builds it if so.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** The one built file outside `dist`: the source imports it. */
export const KERNELS = 'core/numerics/kernels/binary.js';

const SOURCES = {
  kernels: ['core/numerics/assembly'],
  node: ['core', 'db', 'cli', 'examples'],
  electron: ['core', 'db', 'electron', 'examples'],
  renderer: ['core', 'renderer', 'docs'],
};

export const stampOf = (target) => join(root, target === 'kernels' ? KERNELS : `dist/.${target}-built`);

export function isStale(target) {
  if (!existsSync(stampOf(target))) return true;
  const built = statSync(stampOf(target)).mtimeMs;
  const files = SOURCES[target].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)),
  );
  return [...files, target === 'kernels' ? 'scripts/build-kernels.js' : 'package.json'].some(
    (file) => statSync(join(root, file)).mtimeMs > built,
  );
}

export async function ensureBuilt(targets) {
  const stale = targets.filter(isStale);
  if (stale.length) await (await import('./build.js')).build(stale);
}
