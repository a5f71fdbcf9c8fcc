import { button, expect, expectSound, newBook, paste, test } from '../support/screens.ts';

test('each type is typed in, found by search, and opens to its terms, cash flows and chart', async ({ page, app }) => {
  await app.openExamples();
  await newBook(page, 'Mixed fund');
  await page.getByRole('gridcell').first().click();
  const header = [
    'Name',
    'Type',
    'Factor',
    'Notional',
    'Coupon',
    'Maturity',
    'Price',
    'Calls',
    'Floating margin',
    'Mortgage pool',
    'Stated duration',
    'Contracts',
    'Multiplier',
    'Buy',
    'Sell',
    'Tags',
  ];
  const typed = [
    {
      Name: 'Acme 6% 2035',
      Type: 'Bond',
      Notional: '10m',
      Coupon: '6%',
      Maturity: '2035-06-30',
      Price: '101',
      Calls: '2027-06-30 = 100',
      Tags: 'rating = Baa3',
    },
    {
      Name: 'Term loan',
      Type: 'Bond',
      Notional: '5m',
      Coupon: '5.3%',
      Maturity: '2030-08-31',
      Price: '100',
      'Floating margin': '1.2%',
    },
    {
      Name: 'UMBS 30',
      Type: 'Bond',
      Notional: '8m',
      Coupon: '4%',
      Maturity: '2052-05-01',
      Price: '94',
      'Mortgage pool': 'Yes',
      'Stated duration': '5',
    },
    { Name: 'Index hedge', Type: 'Future', Factor: 'US equity', Contracts: '-10', Multiplier: '50' },
    { Name: 'Euro hedge', Type: 'FX forward', Buy: 'USD 1.27m', Sell: 'EUR 1m', Maturity: '2026-09-30' },
  ];
  await paste(page, [header, ...typed.map((row) => header.map((label) => row[label] ?? ''))]);
  await expect(page.getByRole('columnheader', { name: 'Calls' })).toBeAttached();
  await expect(page.getByRole('columnheader', { name: 'Index ratio' })).toHaveCount(0);
  await page.getByLabel('All terms').check();
  await expect(page.getByRole('columnheader', { name: 'Index ratio' })).toBeAttached();
  await button(page, 'Use this curve: USD').click();
  await button(page, 'Save').click();
  await expect(page.getByText('Saved.')).toBeVisible();

  await app.visit('Holdings');
  const table = page.getByRole('table', { name: 'Positions' });
  await expect(table.getByRole('row', { name: /Index hedge/ })).toContainText(/\$0.*−\$[\d,]+/);
  await expect(table.getByRole('row', { name: /UMBS 30/ })).toContainText('fitted');
  await expectSound(page, 'holdings');
  await page.getByLabel('Search the positions').fill('baa3');
  await expect(page.getByText('1 of 5 match.')).toBeVisible();
  await button(table, 'Acme 6% 2035').click();
  const detail = page.getByRole('dialog', { name: 'Acme 6% 2035' });
  await expect(detail.getByRole('list', { name: 'Assumptions' })).toContainText('Hull–White');
  await expect(detail.getByRole('table', { name: 'Terms' })).toContainText('BBB-');
  await expect(detail.getByRole('row', { name: /2026-06-30/ })).toContainText('$300,000');
  await expect(detail.getByText('Value against interest rates')).toBeVisible();
  await expectSound(page, 'position');
});
