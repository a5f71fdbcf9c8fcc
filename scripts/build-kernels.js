// Compiles core/numerics/assembly into a JavaScript module, which Node, the tests and every bundle import alike.
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';
import { KERNELS, root } from './freshness.js';

const FLAGS = `--outFile kernels.wasm --optimizeLevel 3 --shrinkLevel 0 --runtime stub --noAssert --use abort= --disableWarning 112
  --enable simd,threads --importMemory --noExportMemory --sharedMemory --initialMemory 2 --maximumMemory 65536`;

export async function buildKernels() {
  let binary;
  const { error, stderr } = await asc.main(
    ['core/numerics/assembly/index.ts', '--baseDir', root, ...FLAGS.split(/\s+/)],
    {
      writeFile: (_name, contents) => void (binary = contents),
    },
  );
  if (error) throw new Error(`The kernels did not compile.\n${stderr}`);
  // In one step, since another process may be importing it.
  const draft = join(root, 'dist', `kernels-${process.pid}.js`);
  writeFileSync(draft, `export const BINARY = '${Buffer.from(binary).toString('base64')}';\n`);
  renameSync(draft, join(root, KERNELS));
}
