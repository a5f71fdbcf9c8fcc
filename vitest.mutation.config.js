// The tests for scripts/mutation.js. The others run the built command or its workers, which hold no mutant.
import { globSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

const runsBuild = (file) => /support\/(service|cli|dated-fund|desk)\.ts|child_process/.test(readFileSync(file, 'utf8'));
const isSlow = (file) => /invariants|rounding/.test(file);

export default defineConfig({
  test: {
    include: globSync('test/**/*.test.ts').filter((file) => !runsBuild(file) && !isSlow(file)),
    setupFiles: 'test/support/seed.ts',
    testTimeout: 120_000,
  },
});
