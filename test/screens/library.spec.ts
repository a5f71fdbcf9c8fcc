import { readFileSync } from 'node:fs';
import { readZip, writeZip } from '../../core/files/zip.ts';
import { breakwater } from '../support/cli.ts';
import { folderWith } from '../support/files.ts';
import { button, expect, fileOf, test } from '../support/screens.ts';

test('the designer values as you type, and an unsaved edit survives a reload', async ({ app, page }) => {
  await app.openExamples();
  await page.keyboard.press('Control+k');
  await page.keyboard.type('design balanced');
  await page.keyboard.press('Enter');
  const result = page.getByRole('region', { name: 'Result' });
  await page.getByLabel('Shock to US equity').fill('down');
  await expect(result.getByRole('alert')).toContainText('not a shock');
  await page.getByLabel('Shock to US equity').fill('-10');
  await expect(result).toContainText('$3,800,000');
  await expect(result).toContainText('Plausibility');

  await page.getByLabel('Filter factors').fill('equity');
  await page.getByLabel('Shock for the factors shown').fill('-10%');
  await button(page, 'Set 3 factors').click();
  await expect(result).toContainText('$6,000,000');
  await page.getByLabel('Filter factors').fill('');

  await page.getByRole('slider', { name: 'USD 10Y' }).hover();
  const point = await page.getByRole('slider', { name: 'USD 10Y' }).boundingBox();
  await page.mouse.down();
  await page.mouse.move(point.x, point.y - 20);
  await page.mouse.up();
  await expect(page.getByLabel('Shock to USD 10Y')).toHaveValue(/^\+\d+bp$/);

  await button(page, 'Infer the rest').click();
  await expect(page.getByRole('row', { name: /Credit spread/ }).first()).toContainText('Inferred');
  await button(page, 'Scale').click();
  await page.getByLabel('Target loss', { exact: false }).last().fill('12m');
  await page.keyboard.press('Enter');
  await expect(result).toContainText('$12,000,000');

  const name = '<img src=x onerror=alert(1)>';
  await page.getByLabel('Name', { exact: true }).fill(name);
  await page.reload();
  await expect(result).toContainText('$12,000,000');
  await page.keyboard.press('Control+s');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);

  await page.getByLabel('Shock to Gold').fill('+7%');
  await button(page, 'Save').click();
  await expect(page.getByText('revision 2')).toBeVisible();
  await button(page, 'Revisions').click();
  await expect(page.getByRole('row', { name: /Shock: Gold/ })).toContainText('+7%');
  await button(page, 'Restore revision 1').click();
  await expect(result).toContainText('$12,000,000');
});

test('from a generated scenario, through approval and comparison, to a pack that verifies', async ({ app, page }) => {
  await app.openExamples();
  await app.visit('Balanced fund');
  await button(page, 'Stress this book').click();
  await page
    .getByRole('dialog', { name: 'A starter library' })
    .getByRole('button', { name: 'Save', exact: true })
    .click();
  await expect(page.getByText(/Saved \d+ scenarios/)).toBeVisible();
  await app.visit('Library');
  await page.getByLabel('Set', { exact: true }).selectOption('Starter library');
  await page.getByLabel('Select all').check();
  await button(page, 'Approve').click();
  await page.getByLabel('Approved by').fill('Head of risk');
  await expect(button(page.getByRole('dialog'), 'Approve')).toBeDisabled();
  await page.getByLabel('Approve with low coverage').check();
  await button(page.getByRole('dialog'), 'Approve').click();
  await expect(page.getByRole('row', { name: /March 2020/ })).toContainText('Approved');
  await button(page, 'Compare').click();
  await expect(page.getByRole('table', { name: 'Factor by factor' })).toContainText('US equity');
  await page.getByRole('link', { name: 'Scenarios by books' }).click();
  await page
    .getByRole('row', { name: /March 2020/ })
    .first()
    .getByRole('cell')
    .nth(2)
    .click();
  await expect(page.getByRole('dialog').getByRole('table', { name: 'Losses', exact: true })).toContainText(
    'US equities',
  );
  await page.keyboard.press('Escape');

  await app.visit('Reports');
  await page.getByRole('link', { name: 'New pack' }).click();
  await page.getByLabel('Title').fill('Year end');
  const [download] = await Promise.all([
    page.waitForEvent('download', { timeout: 120_000 }),
    button(page, 'Make pack').click(),
  ]);
  const bytes = readFileSync(await download.path());
  expect(breakwater(['verify', 'pack.zip'], { cwd: folderWith({ 'pack.zip': bytes }) })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('“Year end” verifies'),
  });

  const files = readZip({ name: 'pack', bytes });
  const path = [...files.keys()].find((name) => name.endsWith('results.json'));
  files.set(path, Buffer.from(String(files.get(path)).replace(/"var": [\d.]+/, '"var": 1')));
  await page.getByRole('link', { name: 'Verify' }).click();
  await page.getByLabel('Drop a pack').setInputFiles(fileOf('changed.zip', writeZip(files)));
  await expect(page.getByRole('alert')).toContainText('result/var is 1, but running it again gives', {
    timeout: 120_000,
  });
});

test('a changed book marks its runs, one action runs them again, and the bin gives things back', async ({
  app,
  page,
}) => {
  await app.openExamples();
  await app.visit('Balanced fund');
  const [{ id, revision }] = await app.call('books.list');
  const { body } = await app.call('books.get', { id });
  body.book.positions[0].value *= 2;
  await app.call('books.save', { base: { id, revision }, body });
  await button(page, 'Run again').click();
  await expect(page.getByRole('dialog')).toContainText(
    /VaR goes from \$[\d,]+ to \$[\d,]+\. The runs differ in book\./,
  );
  await page.getByRole('dialog').getByRole('link', { name: 'Compare' }).first().click();
  await expect(page.getByRole('row', { name: /US large caps › value/ })).toContainText('76,000,000');

  // A book cannot go to the bin while a group holds it.
  const firm = (await app.call('books.list')).find(({ isGroup }) => isGroup);
  await app.call('bin.put', { targets: [{ kind: 'book', id: firm.id }] });
  await app.visit('Balanced fund');
  await button(page, 'Move “Balanced fund” to the bin').click();
  await app.visit('Records');
  await page.getByRole('link', { name: 'Bin', exact: true }).click();
  await button(page.getByRole('row', { name: /Balanced fund/ }), 'Restore').click();
  await app.visit('Balanced fund');
  await expect(page.getByRole('table', { name: 'Latest findings' })).toContainText('Backtest');
});

test('a page reloaded during a job finds it again, and can cancel it', async ({ app, page }) => {
  await app.openExamples();
  const [{ id: bookId }] = await app.call('books.list');
  await page.evaluate((id) => (location.hash = `#/books/${id}/analyses/backtest`), bookId);
  const before = await app.call('runs.list');
  await app.call('runs.start', {
    bookId,
    kind: 'backtest',
    settings: { model: 't-copula', window: 500, draws: 1_000_000 },
  });
  await page.reload();
  const form = page.getByRole('form', { name: 'Settings' });
  await expect(form.getByRole('progressbar')).toBeVisible();
  await form.getByRole('button', { name: 'Cancel' }).click();
  await expect(button(page, 'Run')).toBeEnabled();
  expect(await app.call('runs.list')).toEqual(before);
});

test('Ctrl Z undoes a shock in the designer, and a move to the bin', async ({ app, page }) => {
  await app.openExamples();
  await app.visit('Balanced fund');
  await app.visit('Library');
  await button(page, 'Equity crash').click();
  await expect(page.getByText('$14.7m').first()).toBeVisible();
  await page.getByLabel('Shock to US equity').fill('-50');
  await page.keyboard.press('Tab');
  await expect(page.getByText('$24.2m').first()).toBeVisible();
  await page.getByRole('heading', { level: 1 }).click();
  await page.keyboard.press('Control+z');
  await expect(page.getByText('$14.7m').first()).toBeVisible();

  await page.getByRole('button', { name: /to the bin/ }).click();
  await expect(button(page, 'Stagflation')).toBeVisible();
  await expect(button(page, 'Equity crash')).toHaveCount(0);
  await page.keyboard.press('Control+z');
  await expect(button(page, 'Equity crash')).toBeVisible();
});
