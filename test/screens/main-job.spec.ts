import { marketCsv } from '../support/files.ts';
import { expect, fileOf, test, typeCells } from '../support/screens.ts';

test('from a price file to a reverse stress result that outlives a restart', async ({ app, page }) => {
  await app.openEmpty();
  await app.visit('Market data');
  await page.getByLabel('Drop files here').setInputFiles(fileOf('prices.csv', marketCsv({ SPX: 'US equity' })));
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByRole('img', { name: 'SPX' })).toBeVisible();

  await page.getByRole('button', { name: 'New book' }).click();
  await page.getByRole('dialog').getByLabel('Name').fill('Desk');
  await page.getByRole('button', { name: 'Create' }).click();
  await page.getByRole('gridcell').first().click();
  await typeCells(page, ['Stocks', 'linear', 'SPX', '2m']);
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByText('Saved.')).toBeVisible();

  await app.choose('reverse');
  await page.getByLabel('Loss threshold').selectOption('Amount');
  await page.getByRole('textbox', { name: 'Amount' }).fill('40,000');
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  // With one factor the answer is plain: $2m loses $40k when it falls 2%.
  const headline = page.getByRole('heading', { name: 'The likeliest way to lose $40k in 21 days: SPX −2%.' });
  await expect(headline).toBeVisible();
  await page.getByRole('button', { name: 'Save to library' }).click();
  await page.getByRole('dialog').getByLabel('Name').first().fill('Two per cent');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByText('Saved 1 scenario')).toBeVisible();

  await app.restart();
  await app.visit('Runs');
  await page.getByRole('button', { name: 'Reverse stress test' }).click();
  await expect(headline).toBeVisible();
  await app.visit('Library');
  await expect(page.getByRole('button', { name: 'Two per cent', exact: true })).toBeVisible();
});
