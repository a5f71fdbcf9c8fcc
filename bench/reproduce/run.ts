// npm run reproduce -- [SECTION...] [--replications N]: runs the files of `sections`, and writes docs/validation.md.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { ensureBuilt } from '../../scripts/freshness.js';
import type { Section } from './markdown.ts';

const PAGE = fileURLToPath(new URL('../../docs/validation.md', import.meta.url));

await ensureBuilt(['kernels']);

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

const { values, positionals } = parseArgs({
  options: { replications: { type: 'string', default: '200' } },
  allowPositionals: true,
});
const replications = Number(values.replications);
if (!Number.isInteger(replications) || replications < 4) refuse('--replications takes a whole number, at least 4.');
const known = readdirSync(new URL('sections', import.meta.url))
  .flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? [])
  .sort();
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) refuse(`There is no section "${unknown}". Choose from ${known.join(', ')}.`);

for (const name of positionals.length ? positionals : known) {
  console.error(`Running ${name}`);
  const section = (await import(`./sections/${name}.ts`)).default as Section;
  const text = await section({ replications });
  if (text === null) {
    console.error(`Left ${name} as it was.`);
    continue;
  }
  const open = `<!-- ${name} -->`;
  const close = `<!-- /${name} -->`;
  const block = `${open}\n\n${text.trim()}\n\n${close}`;
  const page = readFileSync(PAGE, 'utf8');
  const from = page.indexOf(open);
  const to = page.indexOf(close);
  const next = from < 0 || to < 0 ? `${page}\n${block}\n` : page.slice(0, from) + block + page.slice(to + close.length);
  writeFileSync(PAGE, await format(next, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
  console.log(text);
}
