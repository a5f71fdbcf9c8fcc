// Takes the pictures in docs/images from a fresh example workspace, whose data is synthetic.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { serve } from '../test/support/cli.ts';
import { folderWith } from '../test/support/files.ts';
import { launchOptions } from './chromium.js';
import { root } from './freshness.js';

const folder = join(root, 'docs', 'images');
mkdirSync(folder, { recursive: true });
const [service, browser] = await Promise.all([serve({ home: folderWith() }), chromium.launch(launchOptions())]);
const page = await browser.newPage({ viewport: { width: 1360, height: 850 } });
const follow = (name) => page.getByRole('link', { name }).first().click();
const press = (name) => page.getByRole('button', { name, exact: true }).first().click();

async function take(name, colorScheme = 'light') {
  await page.emulateMedia({ colorScheme });
  await page.mouse.move(0, 0);
  await page.waitForTimeout(2500);
  await page.screenshot({ path: join(folder, `${name}.png`) });
}

try {
  await page.goto(service.url);
  await take('overview');
  await press('Reverse stress test');
  await take('reverse');
  await follow('Scenario library');
  await press('Equity crash');
  await take('designer');
  await follow('Multi-asset fund');
  await follow('Set-up');
  await page.getByRole('gridcell', { name: 'Written calls' }).click();
  await take('setup');
  await follow('Banking system');
  await follow(/^Network$/);
  await page.getByLabel('Scenario').selectOption('Oil collapse');
  await take('network', 'dark');
  await follow('Compare');
  await take('compare');
} finally {
  await Promise.all([browser.close(), service.stop()]);
}
