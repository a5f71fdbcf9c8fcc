import { join } from 'node:path';
import { dayToIso } from '../../core/market/calendar.ts';
import { linearBook } from '../support/analyse.ts';
import { breakwater } from '../support/cli.ts';
import { folderWith, marketCsv } from '../support/files.ts';
import { expect, expertDetails, moreSettings, test } from '../support/screens.ts';

const run = (page) => page.getByRole('button', { name: 'Run', exact: true }).click();
const chart = (page, name) => page.getByRole('img', { name, exact: true });

test('a t copula shows its charts and saves its worst draws; a backtest and a league table follow', async ({
  app,
  page,
}) => {
  await app.openExamples();
  await app.visit('60/40 monthly fund');
  await app.choose('risk');
  await expect(page.getByRole('combobox', { name: 'Model' })).toHaveValue('t-copula');
  await page.getByLabel('Horizon', { exact: true }).fill('3');
  await moreSettings(page);
  await page.getByRole('combobox', { name: 'Margins' }).selectOption('Empirical');
  await run(page);
  await expect(page.getByRole('heading', { name: /in 3 months by overlapping moves/ })).toBeVisible();
  await expertDetails(page);
  const titles = ['Simulated losses', 'Correlation', 'Tail dependence', 'Past losses and the model', 'Q–Q plot'];
  for (const title of [...titles, 'Loadings of the rate components', 'Variance of rates explained']) {
    await expect(chart(page, title)).toBeVisible();
  }
  await page.getByRole('combobox', { name: 'Split' }).selectOption('By group');
  await expect(page.getByRole('cell', { name: 'Bonds/Bunds' })).toBeVisible();
  await page.getByRole('button', { name: 'Save to library' }).click();
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByText(/Saved \d+ scenario/)).toBeVisible();

  await app.choose('backtest');
  await expect(chart(page, 'Losses against VaR and ES')).toBeVisible();
  await expect(page.getByRole('heading', { name: 'Breach log' })).toBeVisible();

  await app.choose('league');
  await expect(page.getByText(/5 models, 97.5%/)).toBeVisible();
  await page.getByLabel('Curve PCA, normal').check();
  await moreSettings(page);
  await expect(page.getByRole('textbox', { name: 'Rate components' })).toBeVisible();
  await run(page);
  await expect(page.getByText(/6 models, 97.5%/)).toBeVisible();
  await expect(page.getByRole('cell', { name: 'PCA normal' }).first()).toBeVisible();
});

test('another system’s daily VaR is backtested under a monthly book, once its sign is given', async ({ app, page }) => {
  const lines = Array.from({ length: 300 }, (_, t) => `${dayToIso(10_957 + t)},${t % 50 ? 4 : -15},10`);
  const folder = folderWith({
    'prices.csv': marketCsv({ SPX: 'US equity' }),
    'desk.csv': ['Date,PnL,VaR', ...lines].join('\n'),
    'study.json': {
      name: 'Desk',
      data: [{ file: 'prices.csv' }, { file: 'desk.csv', move: 'given' }],
      history: { frequency: 'monthly', from: '2021-01-01' },
      book: linearBook({ SPX: 100 }),
      analyses: [{ id: 'history', kind: 'history' }],
    },
  });
  const workspace = join(folder, 'Desk.breakwater');
  expect(breakwater(['run', join(folder, 'study.json'), '--workspace', workspace]).status).toBe(0);
  await app.openEmpty(workspace);
  await app.choose('imported-backtest');
  await page.getByLabel('P&L series').selectOption('PnL');
  await page.getByLabel('VaR series').selectOption('VaR');
  await run(page);
  await expect(page.getByText(/This is required/)).toBeVisible();
  await page.getByLabel('In the P&L, a loss is').selectOption('A negative number');
  await run(page);
  await expect(page.getByRole('heading', { name: /breached 5 times in the last 250 .* amber/ })).toBeVisible();
  await expect(chart(page, 'Rolling traffic light')).toBeVisible();
});
