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
  await page.getByRole('table', { name: 'Scenario losses' }).waitFor();
  await take('dashboard');
  await follow('Balanced fund');
  await take('overview');
  await follow('Library');
  await take('library');
  await press('Equity crash');
  await take('designer');
  await follow('Overview');
  await press('What would breach the limit?');
  await page.getByRole('heading', { name: /way to lose \$20m/ }).waitFor();
  await take('reverse');
  await follow('Reports');
  await page.getByText('Books', { exact: true }).nth(1).click();
  for (const name of ['60/40 monthly fund', 'Reinsurance market', 'Banking system', 'Community bank'])
    await page.getByRole('checkbox', { name }).uncheck();
  await page.getByText('Books', { exact: true }).nth(1).click();
  await take('report');
  await follow('Bond and swap fund');
  await follow('Holdings');
  await take('holdings');
  await follow('Dashboard');
  await follow('Community bank');
  await follow('Capital');
  await take('capital');
  await follow('Dashboard');
  await follow('Banking system');
  await follow(/^Network$/);
  await page.getByLabel('Scenario').selectOption('Oil collapse');
  await take('network', 'dark');
} finally {
  await Promise.all([browser.close(), service.stop()]);
}
