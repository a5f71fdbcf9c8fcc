// npm run bench [peers] [response] [scale]
import { availableParallelism, cpus } from 'node:os';
import { ensureBuilt } from '../scripts/freshness.js';

// The rest is imported after the build, which compiles the kernels that it needs.
await ensureBuilt(['node', 'renderer']);
const PARTS: Record<string, () => Promise<void>> = {
  peers: (await import('./peers.ts')).againstPeers,
  response: (await import('./response.ts')).responseTimes,
  scale: (await import('./scale.ts')).atScale,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". Choose from ${Object.keys(PARTS).join(', ')}.`);
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of wanted) await PARTS[name]();
