import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { breakwater } from '../../support/cli.ts';
import { folderWith, hasShared, SHARED } from '../../support/files.ts';
import { button, expect, expectSound, paste, test } from '../../support/screens.ts';

const market = (file, factors) => ({ file: join(SHARED, 'data/markets', file), factors });
const points = { move: 'absolute', unit: 'percent', currency: 'USD' };
const data = [
  market('sp500_stooq.csv', { SPX: { column: 'Close', kind: 'equity', currency: 'USD' } }),
  market('dax_yahoo.csv', { DAX: { column: 'Close', kind: 'equity', currency: 'EUR' } }),
  market('ust10y_fred_DGS10.csv', { UST10Y: { column: 'DGS10', kind: 'rate', tenor: 10, ...points } }),
  market('credit_spread_fred_BAA10Y.csv', { Baa: { column: 'BAA10Y', kind: 'spread', ...points } }),
  market('wti_eia.csv', { WTI: { column: 'Price', kind: 'commodity', move: 'absolute', tags: { commodity: 'oil' } } }),
];
const BOOKS = {
  Balanced: [
    { name: 'US shares', type: 'linear', factor: 'SPX', value: 50e6, tags: { sector: 'Broad' } },
    { name: 'German shares', type: 'linear', factor: 'DAX', value: 10e6, tags: { sector: 'Industrials' } },
    { name: 'Treasuries', type: 'rate', factor: 'UST10Y', dv01: 30_000 },
  ],
  Credit: [
    { name: 'Duration', type: 'rate', factor: 'UST10Y', dv01: 40_000 },
    { name: 'Spread', type: 'rate', factor: 'Baa', dv01: 35_000 },
  ],
};

function desk() {
  const studies = Object.entries(BOOKS).map(([name, positions]) => {
    const own = data.filter(({ factors }) => positions.some(({ factor }) => factor in factors));
    const book = { kind: 'portfolio', currency: 'USD', positions };
    return [`${name}.json`, JSON.stringify({ name, data: own, history: { years: 15, to: '2024-12-31' }, book })];
  });
  studies.push(['Oil.json', JSON.stringify({ name: 'Oil prices', data: data.slice(-1) })]);
  const folder = folderWith(Object.fromEntries(studies));
  const workspace = join(folder, 'Desk.breakwater');
  for (const [file] of studies) {
    const { status, stderr } = breakwater(['run', join(folder, file), '--workspace', workspace]);
    expect(status, stderr).toBe(0);
  }
  return workspace;
}

async function choose(page, menu, item) {
  await button(page, menu).click();
  await page.getByRole('button', { name: new RegExp(`^${item}`) }).click();
}

async function download(page, item) {
  const [file] = await Promise.all([page.waitForEvent('download'), choose(page, 'Export', item)]);
  return readFileSync(await file.path());
}

test('an oil story becomes a reviewed path for the house, although no book holds oil', async ({ app, page }) => {
  test.skip(!hasShared, 'It needs the real market files.');
  await app.openEmpty(desk());
  await app.visit('House scenarios');
  await page.getByRole('link', { name: 'Design a scenario' }).click();
  await page.getByLabel('Name', { exact: true }).fill('Oil supply is cut');
  await page.getByLabel('Filter factors').fill('wti');
  await page.getByLabel('Shock to WTI').fill('+80%');
  await choose(page, 'Choose a story', 'Supply shock');
  await expect(page.getByText('Drives the inference')).toBeVisible();
  await app.settled();
  await button(page, 'Make it a path').click();
  await button(page, 'Make the path').click();

  // The peak is the third quarter, and half is left in the eighth.
  await expect(page.getByLabel('WTI in Quarter 3', { exact: true })).toHaveValue('+80%');
  await expect(page.getByLabel('WTI in Quarter 4', { exact: true })).toHaveAttribute('placeholder', '+72%');
  await page.getByLabel('WTI in Quarter 1', { exact: true }).focus();
  await paste(page, [['+50%', '+70%']]);
  await page.getByRole('slider', { name: 'WTI in Quarter 2' }).press('ArrowUp');
  await expect(page.getByLabel('WTI in Quarter 2', { exact: true })).toHaveValue('+71%');
  await expect(page.getByRole('region', { name: 'Result' })).toHaveAttribute('aria-busy', 'false');
  await expect(page.getByRole('table', { name: 'Loss by book' }).getByRole('row')).toHaveCount(3);
  await expect(page.getByRole('table', { name: 'Severity' })).toContainText('WTI');
  await expectSound(page, 'the path designer');
  await button(page, 'Save').click();

  await choose(page, 'Review', 'Submit for review');
  await page.getByLabel('Your name').fill('Ann Author');
  await button(page, 'Submit').click();
  await expect(page.getByText('In review')).toBeVisible();
  await button(page, 'Approve').click();
  await page.getByLabel('Approved by').fill('Rex Reviewer');
  await button(page.getByRole('dialog'), 'Approve').click();
  await expect(page.getByText(/^Approved by Rex Reviewer/)).toBeVisible();

  const { data: rows } = Papa.parse(String(await download(page, 'Every factor, as CSV')).trim(), { header: true });
  const shocksTo = (factor) => rows.filter((row) => row.Factor === factor).map((row) => Number(row.Shock));
  expect(shocksTo('SPX')).toHaveLength(8);
  expect(Math.max(...shocksTo('SPX'), ...shocksTo('DAX'))).toBeLessThan(0);
  expect(Math.min(...shocksTo('UST10Y'))).toBeGreaterThan(0);
  const sheet = await download(page, 'Scenario sheet');
  expect(sheet.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);

  await page.getByLabel('WTI in Quarter 8', { exact: true }).fill('+10%');
  await expect(page.getByText(/^Approved by/)).toBeHidden();
  await button(page, 'Discard').click();
  await app.visit('House scenarios');
  await expect(
    page.getByRole('row', { name: /Oil supply is cut/ }).getByRole('cell', { name: /\$\d.*Quarter \d/ }),
  ).toHaveCount(2);
});
