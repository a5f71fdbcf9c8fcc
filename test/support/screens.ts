import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { serve } from './cli.ts';
import { folderWith } from './files.ts';

export { expect };

/** `app` drives the real service. Every test fails on a console error or a request that leaves it. */
export const test = base.extend({
  app: async ({ page }, use) => {
    const problems = [];
    let running;
    let options;
    // A refused request is logged by the browser itself, and so is the event stream when the service stops.
    const expected = /status of 4\d\d|ERR_(CONNECTION|INCOMPLETE|EMPTY)/;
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
    const start = async (given) => {
      await running?.stop();
      running = await serve((options = given));
      await page.goto(running.url);
      await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
    };
    await use({
      openEmpty: (workspace = join(folderWith(), 'Desk.breakwater')) => start({ workspace }),
      openExamples: () => start({ home: folderWith() }),
      restart: () => start(options),
      /** Follows a link in the side bar. */
      visit: (name) =>
        page.getByRole('navigation', { name: 'Workspace' }).getByRole('link', { name, exact: true }).click(),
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

/** For `setInputFiles`. */
export const fileOf = (name, content) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
