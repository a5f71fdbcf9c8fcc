// npm run bench -- [SECTIONS...] [--write]: prints those tables, and with --write puts them in docs/performance.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { ensureBuilt } from '../scripts/freshness.js';

const PAGE = fileURLToPath(new URL('../docs/performance.md', import.meta.url));

// Imported after the build, which compiles the kernels that they need.
const SECTIONS: Record<string, () => Promise<string>> = {
  peers: async () => (await import('./peers.ts')).againstPeers(),
  jobs: async () => (await import('./jobs.ts')).deskJobs(),
  wide: async () => (await import('./wide.ts')).wideTimes(),
  bonds: async () => (await import('./bonds.ts')).bondBooks(),
  bank: async () => (await import('./bank.ts')).bankTimes(),
  import: async () => (await import('./import.ts')).importTimes(),
  scenarios: async () => (await import('./scenarios.ts')).scenarioTimes(),
  firm: async () => (await import('./firm.ts')).firmTimes(),
  'month-end': async () => (await import('./month-end.ts')).monthEndTimes(),
  designer: async () => (await import('./designer.ts')).designerTimes(),
  failures: async () => (await import('./failures.ts')).failureTimes(),
  response: async () => (await import('./response.ts')).responseTimes(),
  scale: async () => (await import('./scale.ts')).atScale(),
};

async function write(name: string, text: string): Promise<void> {
  const page = readFileSync(PAGE, 'utf8');
  const marked = new RegExp(`(<!-- ${name} -->)[^]*(<!-- /${name} -->)`);
  if (!marked.test(page)) throw new Error(`${PAGE} has no place marked for "${name}".`);
  const changed = page.replace(marked, (_, open, close) => `${open}\n\n${text}\n\n${close}`);
  writeFileSync(PAGE, await format(changed, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}

const { values, positionals } = parseArgs({ options: { write: { type: 'boolean' } }, allowPositionals: true });
const wanted = positionals.length ? positionals : Object.keys(SECTIONS);
const unknown = wanted.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". Choose from ${Object.keys(SECTIONS).join(', ')}.`);
await ensureBuilt(wanted.includes('scale') ? ['node', 'renderer'] : ['node']);
const machine = `Measured on ${cpus()[0].model}, ${availableParallelism()} cores, under Node ${process.versions.node}.`;
console.log(machine);
if (values.write) await write('machine', machine);
for (const name of wanted) {
  const text = await SECTIONS[name]();
  console.log(`\n## ${name}\n\n${text}`);
  if (values.write) await write(name, text);
}
