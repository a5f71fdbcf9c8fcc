import { BALANCE_SHEET, CURVE, FED_TABLES } from '../support/bank.ts';
import { button, expect, expectSound, fileOf, test } from '../support/screens.ts';

test('from a balance sheet, a curve and the Fed’s tables to CET1 by quarter', async ({ page, app }) => {
  await page.setViewportSize({ width: 1400, height: 1000 });
  await app.openEmpty();
  const files = { 'curve.csv': CURVE, 'Harbour Bank.csv': BALANCE_SHEET, ...FED_TABLES };
  await page
    .locator('input[type=file]')
    .first()
    .setInputFiles(Object.entries(files).map(([name, text]) => fileOf(name, text)));
  const dialog = page.getByRole('dialog');
  await button(page.getByRole('dialog', { name: 'Import curve.csv' }), 'Import').click();
  await button(dialog, 'Create the book').click();
  await button(page.getByRole('dialog', { name: 'Import scenarios' }), 'Import').click();
  await expect(dialog).toHaveCount(0);
  await app.visit('Overview');

  await button(page, 'Set up as a bank').click();
  const figures = {
    'CET1 capital': '145m',
    'Allowance for credit losses': '15m',
    'Other income, a year': '9m',
    'Expenses, a year': '52m',
  };
  for (const [label, text] of Object.entries(figures)) await dialog.getByLabel(label).fill(text);
  await expect(dialog.getByLabel('Loss model of Commercial and industrial')).toContainText('Its loans’ PD and LGD');
  await dialog.getByLabel('Loss model of Commercial real estate').selectOption('rates');
  await dialog.getByLabel('Yearly charge-off rates').fill('2, 4%');
  await expectSound(page, 'the bank’s figures');
  await button(dialog, 'Save').click();
  // 145 over 50% of 380, plus 420 and 300.
  await expect(
    page.getByRole('heading', { name: 'The bank has assets of 1.39bn, and a CET1 ratio of 15.9%.' }),
  ).toBeVisible();
  await expect(page.getByRole('region', { name: 'Bank' }).getByText(/% of Tier 1/)).toHaveCount(2);
  await expectSound(page, 'the bank’s overview');

  await page.getByRole('link', { name: 'Project capital' }).click();
  await expect(page.getByLabel('Baseline')).toHaveValue('Supervisory Baseline');
  await page.getByLabel('What would take CET1 to').fill('7');
  await button(page, 'Run').click();
  await expect(
    page.getByRole('heading', {
      name: /Under “Supervisory Severely Adverse”, the CET1 ratio falls from 15.9% to a low of/,
    }),
  ).toBeVisible();
  await expect(
    page.getByRole('table', { name: 'Income and capital' }).getByRole('columnheader', { name: '2027 Q1' }),
  ).toBeAttached();
  // One quarter at 2% a year, and eight at 4%.
  await expect(page.getByRole('row', { name: /Commercial real estate Given rates/ })).toContainText('8.5%');
  await expectSound(page, 'the projection');
  await button(page, 'Save to library').click();
  await button(dialog, 'Save').click();
  await expect(page.getByText('Saved 1 scenario')).toBeVisible();
});
