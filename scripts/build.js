// node scripts/build.js [kernels] [node] [electron] [renderer] [types]
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isStale, root, stampOf } from './freshness.js';

async function bundle(outdir, entryPoints, options) {
  const esbuild = await import('esbuild');
  rmSync(join(root, outdir), { recursive: true, force: true });
  await esbuild.build({
    absWorkingDir: root,
    entryPoints,
    outdir,
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node22',
    minifySyntax: true,
    minifyWhitespace: true,
    external: ['better-sqlite3', 'piscina', 'pdfmake', 'fontkit', 'highs', '@resvg/resvg-wasm', 'electron'],
    // Bundled CommonJS packages expect these.
    banner: {
      js: "import{createRequire as __require_from}from'node:module';const require=__require_from(import.meta.url),__dirname=import.meta.dirname;",
    },
    logLevel: 'warning',
    ...options,
  });
}

const TARGETS = {
  // Split, so that a small study loads neither the spreadsheet, formula nor PDF libraries.
  node: () =>
    bundle(
      'dist/node',
      { cli: 'cli/main.ts', index: 'core/index.ts', worker: 'core/service/threads/worker.ts' },
      { splitting: true },
    ),
  // One file each, since a worker is loaded from inside the asar.
  electron: () => bundle('dist/electron', { main: 'electron/main.ts', worker: 'core/service/threads/worker.ts' }),
  types: () =>
    execFileSync(
      process.execPath,
      [createRequire(import.meta.url).resolve('typescript/bin/tsc'), '-p', 'tsconfig.types.json'],
      { cwd: root, stdio: 'inherit' },
    ),
  renderer: async () => (await import('vite')).build({ configFile: join(root, 'vite.config.js'), logLevel: 'warn' }),
};

export async function build(targets) {
  mkdirSync(join(root, 'dist'), { recursive: true });
  // Every other target imports the kernels.
  if (targets.includes('kernels') || isStale('kernels')) await (await import('./build-kernels.js')).buildKernels();
  for (const target of targets.filter((name) => name !== 'kernels')) {
    await TARGETS[target]();
    writeFileSync(stampOf(target), '');
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  await build(process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TARGETS));
