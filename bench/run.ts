// npm run bench [peers] [response] [scale]
import { availableParallelism, cpus } from 'node:os';
import { ensureBuilt } from '../scripts/freshness.js';
import { againstPeers } from './peers.ts';
import { responseTimes } from './response.ts';
import { atScale } from './scale.ts';

const PARTS: Record<string, () => Promise<void>> = { peers: againstPeers, response: responseTimes, scale: atScale };

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". Choose from ${Object.keys(PARTS).join(', ')}.`);
await ensureBuilt(['node', 'renderer']);
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of wanted) await PARTS[name]();
