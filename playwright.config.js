import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/chromium.js';

export default defineConfig({
  testDir: 'test/screens',
  globalSetup: './test/support/build-screens.ts',
  timeout: 180_000,
  expect: { timeout: 30_000 },
  workers: 2,
  reporter: 'list',
  use: { viewport: { width: 1280, height: 800 }, actionTimeout: 30_000, launchOptions: launchOptions() },
});
