import { marketCsv } from '../support/files.ts';
import { expect, expectSound, fileOf, test } from '../support/screens.ts';

const button = (page, name) => page.getByRole('button', { name, exact: true });

test.beforeEach(async ({ app }) => {
  await app.openEmpty();
  await app.visit('Market data');
});

test('an ambiguous file asks, imports, and takes newer rows as a revision', async ({ app, page }) => {
  const header = 'Kurse\nDate;Open;High;Low;Close\n';
  await page
    .getByLabel('Drop files here')
    .setInputFiles(fileOf('DAX.csv', `${header}01/02/2024;1;1;1;1.000,5\n02/02/2024;1;1;1;1.010,5\n`));
  await expect(page.getByText('can be read in more than one order')).toBeVisible();
  await expect(button(page, 'Import')).toBeDisabled();
  await page.getByLabel('Date order').selectOption('Day first (31/12/24)');
  await expect(page.getByText('2024-02-01 to 2024-02-02')).toBeVisible();
  await expect(page.getByLabel('Factor name for Close')).toHaveValue('DAX');
  await expect(page.getByLabel('Import Open')).not.toBeChecked();
  await expectSound(page, 'import');
  await button(page, 'Import').click();
  await expect(page.getByRole('img', { name: 'DAX' })).toBeVisible();

  await page
    .getByLabel('File to append')
    .setInputFiles(fileOf('new.csv', 'Date,Close\n2024-02-02,1011\n2024-02-05,990\n'));
  await expect(page.getByRole('table', { name: 'Restated values' })).toContainText('1,010.5');
  await button(page, 'Append').click();
  await expect(page.getByText('3 rows · revision 2')).toBeVisible();
  await button(page, 'Edit').click();
  await page.getByLabel('Move for DAX').selectOption('Log');
  await button(page, 'Save').click();
  await page.getByRole('link', { name: 'Revisions' }).click();
  await expect(page.getByRole('table', { name: 'Revisions' })).toContainText('restates 1');
  await expect(page.getByText('revision 3')).toBeVisible();
  const [{ id }] = await app.call('data.list');
  expect(await app.call('data.series', { id, factor: 'DAX' })).toMatchObject({
    factor: { move: 'log' },
    values: [1000.5, 1011, 990],
  });
});

test('a pasted table shows what a short factor costs, and a proxy wins it back', async ({ app, page }) => {
  const lines = marketCsv({ Old: 'US equity', Young: 'EM equity' }, 60).split('\n');
  await button(page, 'Paste a table').click();
  await page
    .getByLabel('Cells copied')
    .fill(lines.map((line, t) => (t && t <= 20 ? line.replace(/[^,]*$/, '') : line).replaceAll(',', '\t')).join('\n'));
  await button(page, 'Continue').click();
  await button(page, 'Import').click();
  await page.getByRole('link', { name: 'Quality' }).click();
  const cost = page.getByRole('heading', { name: 'costs 20 of 60 rows; Young lacks 20' });
  await expect(cost).toBeVisible();

  const positions = ['Old', 'Young'].map((name) => ({ name, type: 'linear', factor: name, value: 1 }));
  const { id } = await app.call('books.create', { body: { name: 'Desk', book: { kind: 'portfolio', positions } } });
  await page.getByRole('link', { name: 'Alignment of Desk' }).click();
  await button(page, 'Backfill from a proxy').click();
  await expect(cost).toBeVisible();
  await page.getByLabel('Short factor 1').selectOption('Young');
  await page.reload();
  await page.getByLabel('Proxy 1', { exact: true }).selectOption('Old');
  await expect(page.getByRole('heading', { name: 'a value on all 60 rows' })).toBeVisible();
  await expectSound(page, 'alignment');
  await button(page, 'Save to the book').click();
  await expect(page.getByText('New runs of this book record')).toBeVisible();
  expect((await app.call('books.get', { id })).body.history.proxies).toEqual([
    { factor: 'Young', proxy: 'Old', beta: 1 },
  ]);
});

test('synthetic data is generated from a form, and labelled', async ({ page }) => {
  await button(page, 'Synthetic data').click();
  await page.getByLabel('Factors', { exact: true }).fill('3');
  await button(page, 'Generate').click();
  await expect(page.getByText('3 factors · synthetic')).toBeVisible();
  await expect(page.getByRole('img', { name: 'F1' })).toBeVisible();
});
