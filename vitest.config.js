import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/build.ts',
    setupFiles: 'test/support/seed.ts',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    isolate: false,
    // Vitest would leave one core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    maxConcurrency: 2,
  },
});
