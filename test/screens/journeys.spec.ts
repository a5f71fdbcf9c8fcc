// Three whole jobs, with neither JSON nor the docs. To walk them on the real files instead, and save a picture of each
// step in both sizes and themes, name a folder in BREAKWATER_WALK.
import { join } from 'node:path';
import { Random } from '../../core/numerics/random.ts';
import { marketCsv } from '../support/files.ts';
import { either as realOrSynthetic } from '../support/jobs.ts';
import { fedFiles } from '../support/regulators.ts';
import { button, expect, expectSound, newBook, paste, test } from '../support/screens.ts';

const WALK = process.env.BREAKWATER_WALK;
if (WALK) test.setTimeout(900_000);

const either = (path, synthetic) => realOrSynthetic(path, synthetic, !!WALK);

function walker({ app, page }, journey) {
  let count = 0;
  return async (name) => {
    await app.settled();
    await expectSound(page, name);
    count++;
    for (const [width, height] of WALK
      ? [
          [1920, 1080],
          [1280, 800],
        ]
      : []) {
      for (const colorScheme of ['dark', 'light']) {
        await Promise.all([page.setViewportSize({ width, height }), page.emulateMedia({ colorScheme })]);
        await page.waitForTimeout(250);
        await page.screenshot({ path: join(WALK, `${journey}-${count}-${width}-${colorScheme}.png`) });
      }
    }
  };
}

async function importSeries({ app, page }, file, column, name, step = undefined) {
  await app.visit('Market data');
  await page.getByLabel('Drop files here').setInputFiles(file);
  await page.getByLabel(`Factor name for ${column}`, { exact: true }).fill(name);
  await step?.(`import ${name}`);
  await button(page, 'Import').click();
  await expect(page.getByRole('img', { name, exact: true })).toBeVisible();
}

async function setUpFund(fixtures, step = undefined) {
  const { app, page } = fixtures;
  await app.openEmpty();
  await step?.('welcome');
  await importSeries(
    fixtures,
    either('markets/sp500_stooq.csv', () => marketCsv({ Close: 'US equity' }, 3000)),
    'Close',
    'S&P 500',
    step,
  );
  await importSeries(
    fixtures,
    either('markets/ust10y_fred_DGS10.csv', () => marketCsv({ DGS10: 'USD 10Y' }, 3000)),
    'DGS10',
    'UST 10Y',
    step,
  );
  await step?.('market data');
  await newBook(page, 'Treasury desk');
  await page.getByRole('gridcell').first().click();
  await paste(page, [
    ['Name', 'Type', 'Factor', 'Value', 'DV01'],
    ['US equities', 'Linear', 'S&P 500', '50m', ''],
    ['Ten-year notes', 'Rate', 'UST 10Y', '', '42,500'],
  ]);
  await button(page, 'Add a limit').click();
  await page.getByLabel('Amount').fill('15m');
  await step?.('set-up');
  await button(page, 'Save').click();
  await expect(page.getByText('Saved.')).toBeVisible();
}

async function runAnalysis({ app, page }, kind, fill = undefined) {
  await app.choose(kind);
  await fill?.();
  await button(page, 'Run').click();
  await expect(page.getByText(/^Run \d+ ·/)).toBeVisible({ timeout: 120_000 });
}

async function approve(page, { lowCoverage = false } = {}) {
  await button(page, 'Approve').click();
  await page.getByLabel('Approved by').fill('Head of risk');
  if (lowCoverage) await page.getByLabel('Approve with low coverage').check();
  await button(page.getByRole('dialog'), 'Approve').click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
}

test('from equity and Treasury files to an approved reverse-stress scenario', async ({ app, page }) => {
  const step = walker({ app, page }, 1);
  await setUpFund({ app, page }, step);
  await runAnalysis({ app, page }, 'reverse', () => step('before the run'));
  await expect(page.getByRole('heading', { name: /likeliest.*S&P 500 −/ })).toBeVisible();
  await step('reverse stress');
  await button(page, 'Save to library').click();
  await page.getByRole('dialog').getByLabel('Name', { exact: true }).first().fill('Likeliest bad day');
  await button(page, 'Save').click();
  await app.visit('Library');
  await button(page, 'Likeliest bad day').click();
  await approve(page);
  await expect(page.getByText(/Approved by Head of risk/)).toBeVisible();
  await step('approved');
});

function balanceSheets() {
  const random = new Random(4);
  const rows = Array.from({ length: 20 }, (_, i) => {
    const assets = Math.round(50_000 * Math.exp(random.normal()));
    return [
      `Bank ${i + 1}`,
      assets,
      ...[0.04, 0.1, 0.3].map((share) => Math.round(assets * share * (0.5 + random.uniform()))),
    ].join(',');
  });
  return ['Bank_name,Total assets,Common tier1 equity capital,Institutions,Corporates', ...rows].join('\n');
}

test('from balance sheets to a network, extrapolated scenarios and the cascade', async ({ app, page }) => {
  const step = walker({ app, page }, 2);
  await app.openEmpty();
  await importSeries(
    { app, page },
    either('markets/dax_yahoo.csv', () => marketCsv({ 'Adj Close': 'Euro equity' }, 3000)),
    'Adj Close',
    'Equities',
  );
  await newBook(page, 'European banks', 'Interbank');
  await button(page, 'Build').click();
  await button(page, 'From balance-sheet totals').click();
  await page
    .getByLabel('Drop a file here')
    .setInputFiles(either('networks/eba_2016_bank_balance_sheets.csv', balanceSheets));
  await page.getByLabel('Interbank liabilities', { exact: true }).selectOption('Assume equal to interbank assets');
  await page.getByLabel('Amounts are in').selectOption('Millions');
  await button(page, 'Add to Exposures').click();
  await page.getByLabel('Assets', { exact: true }).selectOption('Corporates');
  await page.getByLabel('Move with').selectOption('Equities');
  await expect(page.getByText(/Interbank liabilities are not in the data/)).toBeVisible();
  await step('totals');
  await button(page.getByRole('dialog'), 'Add').click();
  await page.getByLabel('Of outside assets').fill('80');
  await button(page, 'Save').click();
  await expect(page.getByText('Saved.')).toBeVisible();
  await expect(page.getByLabel('Notes and assumptions')).toHaveValue(/maximum entropy/);
  await step('banks');
  await app.visit('Network');
  await expect(page.getByRole('img', { name: 'Who owes whom' })).toBeVisible();
  await step('network');

  await runAnalysis({ app, page }, 'extrapolate');
  await step('extrapolated');
  await button(page, 'Show cascade').click();
  await expect(page.getByRole('dialog').getByRole('heading', { name: /of \d+ banks fail/ })).toBeVisible();
  await step('cascade');
});

test('from the Federal Reserve’s files to a plausibility check and a verified pack', async ({ app, page }) => {
  const step = walker({ app, page }, 3);
  await setUpFund({ app, page });
  await app.visit('Library');
  await step('empty library');
  await button(page, 'Import a file').click();
  const names = ['1A_Historic_Domestic', '3A_Supervisory_Severely_Adverse_Domestic'];
  await page
    .getByLabel('Drop scenario files here')
    .setInputFiles(fedFiles().map(({ content }, i) => either(`regulators/2025-Table_${names[i]}.csv`, () => content)));
  await expect(page.getByRole('img', { name: 'Loss quarter by quarter' })).toBeVisible();
  await step('mapping');
  await button(page, 'Import').click();
  // The synthetic table has no index of shares.
  await approve(page, { lowCoverage: !WALK });
  await step('library');

  await runAnalysis({ app, page }, 'plausibility', () =>
    page.getByLabel('Copy from the library').selectOption({ index: 1 }),
  );
  await expect(page.getByRole('heading', { name: /202\d Q\d” lies/ })).toBeVisible();
  await step('plausibility');

  await app.visit('Reports');
  await page.getByRole('link', { name: 'New pack' }).click();
  await page.getByLabel('Title').fill('Severely adverse');
  const [download] = await Promise.all([
    page.waitForEvent('download', { timeout: 120_000 }),
    button(page, 'Make pack').click(),
  ]);
  if (WALK) await download.saveAs(join(WALK, 'pack.zip'));
  await step('pack');
  await page.getByRole('link', { name: 'Verify' }).click();
  await page.getByLabel('Drop a pack').setInputFiles(await download.path());
  await expect(page.getByRole('heading', { name: '“Severely adverse” verifies.' })).toBeVisible({ timeout: 120_000 });
  await step('verified');
});
