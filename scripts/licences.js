// The packages that end up in the product, and their licences.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './freshness.js';

const locked = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8')).packages;

/** The folders of these packages and of all that they need, by the lock file. Optional packages are left out. */
export function withDependencies(names) {
  const found = new Set();
  const add = (name, from) => {
    const folder = `${from && `${from}/`}node_modules/${name}`;
    if (!locked[folder]) return from && add(name, from.slice(0, Math.max(0, from.lastIndexOf('/node_modules/'))));
    if (found.has(folder)) return;
    found.add(folder);
    for (const next of Object.keys(locked[folder].dependencies ?? {})) add(next, folder);
  };
  for (const name of names) add(name, '');
  return [...found].sort();
}

/** Every package that the source names, whether it is bundled or not. */
function imported() {
  const own = Object.keys({ ...locked[''].dependencies, ...locked[''].devDependencies });
  const source = ['core', 'db', 'cli', 'examples', 'renderer']
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((file) => join(root, folder, file)))
    .filter((file) => /\.(ts|svelte|css)$/.test(file))
    .map((file) => readFileSync(file, 'utf8'))
    .join('\n');
  const names = new Set(
    Array.from(source.matchAll(/(?:from |import |import\()'((?:@[\w.-]+\/)?[\w.-]+)/g), ([, name]) => name),
  );
  return own.filter((name) => names.has(name) && name !== 'node');
}

/** The licence and notice files at the top of a folder, as one text. */
export const licenceIn = (folder) =>
  readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map(({ name }) => readFileSync(join(folder, name), 'utf8').trim())
    .join('\n\n');

/** `others` are further [title, text] pairs. Packages with the same text share one copy of it. */
export function licences(others) {
  // The kernels hold parts of AssemblyScript's standard library, but nothing of its compiler's dependencies.
  const folders = [...withDependencies(imported()), 'node_modules/assemblyscript'].filter((folder) =>
    existsSync(join(root, folder)),
  );
  const entries = folders.map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));
    const stated = license ?? locked[folder].license ?? 'see below';
    return [
      `${name} ${version} (${stated})`,
      licenceIn(join(root, folder)) || 'The package names its licence, but holds no text of it.',
    ];
  });
  const byText = new Map();
  for (const [title, text] of [...others, ...entries]) byText.set(text, [...(byText.get(text) ?? []), title]);
  return [...byText].map(([text, titles]) => `${'='.repeat(80)}\n${titles.join('\n')}\n\n${text}\n`).join('\n');
}
