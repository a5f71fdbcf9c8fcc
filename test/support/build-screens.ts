import { spawnSync } from 'node:child_process';

// In a process of its own, since Playwright's module loader would transform Vite.
export default () => {
  const script = "await (await import('./scripts/freshness.js')).ensureBuilt(['node', 'renderer'])";
  if (spawnSync(process.execPath, ['--input-type=module', '-e', script], { stdio: 'inherit' }).status)
    throw new Error('The build failed.');
};
