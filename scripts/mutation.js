// npm run mutation -- FOLDER [COUNT] [SEED]: the share of Stryker's mutants that the tests kill, on a seeded sample of lines.
// All of a folder's mutants would take many hours. The tests that count are those that run the source in their own process.
import { globSync, readFileSync } from 'node:fs';
import { Stryker } from '@stryker-mutator/core';
import { Random } from '../core/numerics/random.ts';

const [folder, count = '60', seed = '1'] = process.argv.slice(2);
if (!folder) throw new Error('Name a folder, such as core/books.');

/** A line with an operator, a condition or a return: not an import, a comment, a type or a message. */
const isCode = (line) =>
  /[^=<>][-+*/<>] |===|&&|\|\||\bif \(|\breturn\b/.test(line) &&
  !/^\s*(import|\/\/|\/?\*|export (type|interface))|['`].{40,}/.test(line);

const lines = globSync(`${folder}/**/*.ts`)
  .sort()
  .flatMap((file) =>
    readFileSync(file, 'utf8')
      .split('\n')
      .flatMap((line, k) => (isCode(line) ? [`${file}:${k + 1}-${k + 1}`] : [])),
  );
const random = new Random(Number(seed));
const sample = lines
  .map((line) => [random.uniform(), line])
  .sort((a, b) => a[0] - b[0])
  .slice(0, Number(count))
  .map(([, line]) => line);

const results = await new Stryker({
  mutate: sample,
  testRunner: 'vitest',
  plugins: ['@stryker-mutator/vitest-runner'],
  vitest: { configFile: 'vitest.mutation.config.js' },
  mutator: { excludedMutations: ['StringLiteral'] },
  ignorePatterns: ['dist', 'release', 'docs/images'],
  ignoreStatic: true,
  disableTypeChecks: false,
  dryRunTimeoutMinutes: 20,
  reporters: ['progress-append-only'],
}).runMutationTest();

const tested = results.filter(({ status }) => ['Killed', 'Timeout', 'Survived', 'NoCoverage'].includes(status));
const missed = tested.filter(({ status }) => status === 'Survived' || status === 'NoCoverage');
for (const { fileName, location, replacement, status } of missed)
  console.log(`${status}: ${fileName}:${location.start.line} ${replacement}`);
console.log(
  `${folder}: ${tested.length - missed.length} of ${tested.length} mutants killed, on ${sample.length} of ${lines.length} lines.`,
);
