#!/usr/bin/env node
// Plain JavaScript for any Node from 20: it finds a Node that can run the bundle, and hands over to it.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import module from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function pinnedNode() {
  try {
    const folder = join(dirname(module.createRequire(import.meta.url).resolve('node/package.json')), 'bin');
    return [process.platform === 'win32' ? 'node.exe' : 'node'].map((name) => join(folder, name)).find(existsSync);
  } catch {
    return undefined;
  }
}

function handOver() {
  const node = pinnedNode();
  if (!node) {
    console.error(
      `Breakwater needs Node 22 or later, and its own copy is missing. Run "npm ci" or "npm rebuild node", or upgrade Node.`,
    );
    process.exit(1);
  }
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('exit', (status) => process.exit(status ?? 1));
}

if (parseInt(process.versions.node) < 22) {
  handOver();
} else {
  // In a checkout, the bundle follows the source. A package has no scripts folder.
  const freshness = new URL('../scripts/freshness.js', import.meta.url);
  if (existsSync(freshness))
    await (await import(freshness.href)).ensureBuilt(process.argv[2] === 'open' ? ['node', 'renderer'] : ['node']);
  module.enableCompileCache?.();
  await import('../dist/node/cli.js');
}
