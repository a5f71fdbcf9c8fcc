// node bench/scale-case.ts SIZE: a day's work on one desk, printed as JSON.
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';
import { serveOnLoopback } from '../cli/loopback.ts';
import { withScratchFile } from '../core/service/scratch.ts';
import { serialise } from '../core/service/studies/serialise.ts';
import { launchOptions } from '../scripts/chromium.js';
import { Desk, pricesCsv, withStall } from './desk.ts';
import { peakMegabytes, seconds } from './measure.ts';
import type { Measured, Size } from './scale.ts';

const { factors, days, positions, banks, runs } = JSON.parse(process.argv[2]) as Size;
const measured: Measured = { times: {}, stall: 0, megabytes: 0 };

async function step(name: string, work: () => Promise<unknown>): Promise<void> {
  const { time, stall } = await withStall(work);
  measured.times[name] = time;
  measured.stall = Math.max(measured.stall, stall);
  if (process.env.BREAKWATER_TRACE) console.error(name, time, stall, peakMegabytes());
}

async function openScreens(desk: Desk, bookId: number): Promise<void> {
  const [host, browser] = await Promise.all([serveOnLoopback(desk.service.fetch), chromium.launch(launchOptions())]);
  const page = await browser.newPage();
  await page.goto(`${host.url}#/submissions/verify`);
  await page.getByRole('heading', { level: 1 }).waitFor();
  const screens = {
    'Draw the list of runs': ['runs', 'td >> text=Current'],
    'Draw the positions': [`books/${bookId}/setup`, 'text="Position 1"'],
    'Draw a series': ['data', 'canvas'],
  };
  for (const [name, [route, sign]] of Object.entries(screens)) {
    measured.times[name] = await seconds(async () => {
      await page.evaluate((hash) => (location.hash = hash), `#/${route}`);
      await page.locator(sign).first().waitFor();
    });
  }
  await Promise.all([browser.close(), host.close()]);
}

await withScratchFile(async (path) => {
  const desk = new Desk(path, fileURLToPath(new URL('../dist/renderer', import.meta.url)));
  const csv = pricesCsv(factors, days);
  await step('Import', () => desk.importPrices(csv));
  const portfolio = await desk.addPortfolio(positions, factors);
  const network = await desk.addBanks(banks, factors);
  await step('VaR and ES', () => desk.run(portfolio, 'risk'));
  await step('Backtest', () => desk.run(portfolio, 'backtest', { window: 500 }));
  await step('Reverse stress test', () => desk.run(portfolio, 'reverse'));
  await step('VaR and ES of the banks', () => desk.run(network, 'risk'));

  const { workspace } = desk.service.services;
  const {
    outcome,
    inputs: [book, ...data],
  } = workspace.runs.get(4);
  const serialised = serialise(outcome);
  workspace.transaction(() => Array.from({ length: runs - 4 }, () => workspace.runs.add(book, data, serialised)));
  await step('List the runs', () => desk.call('runs.list', {}));
  await openScreens(desk, portfolio);
  await desk.service.close();
});
console.log(JSON.stringify({ ...measured, megabytes: peakMegabytes() }));
