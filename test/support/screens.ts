import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { placeOf, PLACES } from '../../renderer/screens/analyses/places.ts';
import { serve } from './cli.ts';
import { folderWith } from './files.ts';

export { expect };

let examples;

/** `app` drives the real service. Every test fails on a console error or a request that leaves it. */
export const test = base.extend({
  app: async ({ page }, use) => {
    const problems = [];
    let running;
    let options;
    // A refused request is logged by the browser itself, and so is the event stream when the service stops.
    const expected = /status of 4\d\d|ERR_(CONNECTION|INCOMPLETE|EMPTY|SOCKET)/;
    page.on(
      'console',
      (message) => message.type() === 'error' && !expected.test(message.text()) && problems.push(message.text()),
    );
    page.on('pageerror', (error) => problems.push(error.stack));
    page.on(
      'request',
      (request) =>
        /^(http:\/\/127\.0\.0\.1:|data:|blob:)/.test(request.url()) ||
        problems.push(`Outside request: ${request.url()}`),
    );
    let waiting = new Set();
    page.on('request', (request) => request.url().endsWith('/events') || waiting.add(request));
    for (const event of ['requestfinished', 'requestfailed']) page.on(event, (request) => waiting.delete(request));
    const start = async (given) => {
      await running?.stop();
      running = await serve((options = given));
      await page.goto(running.url);
      waiting = new Set();
      await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
    };
    await use({
      openEmpty: (workspace = join(folderWith(), 'Desk.breakwater'), home = undefined) => start({ workspace, home }),
      /** The first call is a real first launch; later ones get a copy of what it made. */
      async openExamples() {
        const home = folderWith(examples && { 'Examples.breakwater': examples });
        await start({ home });
        examples ??= readFileSync(join(home, 'Examples.breakwater'));
      },
      restart: () => start(options),
      /** Waits until the page has stopped asking for things. */
      settled: async () => {
        for (let quiet = 0; quiet < 3; quiet = waiting.size ? 0 : quiet + 1) await page.waitForTimeout(40);
      },
      /** Follows a link in the side bar. */
      async visit(name) {
        const side = page.getByRole('navigation', { name: 'Workspace' });
        const link = side.getByRole('link', { name, exact: true });
        const unfold = side.getByRole('button', { name: 'All books', expanded: false });
        await this.settled();
        if (!(await link.count()) && (await unfold.count())) await unfold.click();
        await link.click();
      },
      /** Opens an analysis of the open book, by its place and its tab, or else under Other methods. */
      async choose(kind) {
        const { title, tabs } = PLACES[placeOf(kind)];
        await this.visit(title);
        const views = page.getByRole('navigation', { name: 'Views' });
        const purpose = {
          'irrbb-outlier': 'bank',
          'nii-outlier': 'bank',
          'pnl-attribution': 'bank',
          solvency: 'insurer',
          'fund-var': 'fund',
        }[kind];
        if (purpose) await page.getByLabel('Kind of book').selectOption(purpose);
        if (tabs[kind]) await views.getByRole('link', { name: tabs[kind], exact: true }).click();
        else await views.getByLabel('Other methods').selectOption(kind);
        await this.settled();
      },
      /** Calls the API as the page would, to set the scene. */
      call: async (name, input = {}) => {
        const response = await page.request.post(new URL(`/api/${name}`, running.url).href, { data: input });
        expect(response.ok(), await response.text()).toBe(true);
        return response.json();
      },
    });
    await running?.stop();
    expect(problems).toEqual([]);
  },
});

/** No accessibility violation, no raw value, and nothing wider than the window. */
export async function expectSound(page, place) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  expect
    .soft(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      place,
    )
    .toEqual([]);
  expect.soft(await page.locator('body').innerText(), place).not.toMatch(/\bNaN\b|undefined|\[object|Infinity/);
  expect
    .soft(await page.locator('main').evaluate((main) => main.scrollWidth - main.clientWidth), place)
    .toBeLessThanOrEqual(1);
}

/** Types along a row of the editing grid, from its cursor. */
export async function typeCells(page, texts) {
  for (const text of texts) {
    await page.keyboard.type(text);
    await page.keyboard.press('Tab');
  }
}

export const button = (within, name) => within.getByRole('button', { name, exact: true });

export const moreSettings = (page) => page.getByText('More settings', { exact: true }).click();

export const expertDetails = (page) => page.getByText('Details for experts', { exact: true }).click();

export async function newBook(page, name, kind = 'Portfolio') {
  await button(page, 'New book').click();
  await page.getByRole('dialog').getByLabel('Name').fill(name);
  await page.getByRole('radio', { name: new RegExp(`^${kind}`) }).check();
  await button(page, 'Create').click();
  await expect(page.getByRole('grid')).toBeVisible();
}

/** Pastes text as a spreadsheet would put it on the clipboard. */
export const paste = (page, rows) =>
  page.evaluate(
    (text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      document.activeElement.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    },
    rows.map((cells) => `${cells.join('\t')}\r\n`).join(''),
  );

/** For `setInputFiles`. */
export const fileOf = (name, content) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
