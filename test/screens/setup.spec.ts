import { button, expect, expectSound, fileOf, newBook, paste, test, typeCells } from '../support/screens.ts';

const cell = (page, name) => page.getByRole('gridcell', { name, exact: true });

test('the grid takes a paste, flags faults, undoes, and keeps an unsaved edit through a reload', async ({
  app,
  page,
}) => {
  await app.openExamples();
  await newBook(page, 'Desk');
  await page.getByRole('gridcell').first().click();
  await paste(page, [
    ['Name', 'Value', 'Type', 'Factor', 'Formula', 'Coupon', 'Maturity', 'Curve', 'Notional'],
    ['Stocks', '$1,500,000', '', 'US equity', '', '', '', ''],
    ['Short', '(250,000)', 'Linear', 'Platinum', '', '', '', ''],
    ['Note', '', 'Bond', '', '', '4%', '5', 'USD', '1m'],
    ['Own', '', 'Formula', '', '2 * * Oil', '', '', ''],
  ]);
  await expect(cell(page, '−250,000')).toBeVisible();
  await expect(page.getByText('1 position has a factor with no history')).toBeVisible();
  await button(page, 'Save').click();
  await expect(page.getByText(/At character 5/)).toBeVisible();
  await expectSound(page, 'grid with faults');
  await typeCells(page, ['1000 * change(Oil)']);
  await expect(page.getByRole('alert')).toHaveCount(0);
  await button(page, 'Undo').click();
  await expect(page.getByRole('alert')).toContainText('1 row needs');
  await button(page, 'Redo').click();

  await page.reload();
  await button(page, 'Use a proxy').click();
  await page.getByLabel('Proxy', { exact: true }).selectOption('Gold');
  await button(page, 'Use it').click();
  await cell(page, 'Note').click();
  await page
    .getByRole('combobox', { name: 'Curve' })
    .or(page.getByRole('textbox', { name: 'Curve' }))
    .click();
  await page.getByLabel('Maturity').fill('7');
  await button(page, 'Save').click();
  await expect(page.getByText('Saved.')).toBeVisible();
  const { body } = await app.call('books.get', { id: (await app.call('books.list')).at(-1).id });
  expect(body.notes).toEqual(expect.stringContaining('"Platinum", so it moves with "Gold" at a beta of 1'));
  expect(body.book.positions).toEqual([
    { name: 'Stocks', type: 'linear', factor: 'US equity', value: 1_500_000 },
    { name: 'Short', type: 'linear', factor: 'Gold', value: -250_000, proxy: { for: 'Platinum' } },
    {
      name: 'Note',
      type: 'bond',
      notional: 1_000_000,
      coupon: 0.04,
      maturity: 7,
      curve: { 'USD 2Y': 2, 'USD 5Y': 5, 'USD 10Y': 10, 'USD 30Y': 30 },
    },
    { name: 'Own', type: 'formula', formula: '1000 * change(Oil)' },
  ]);

  await button(page, 'Import holdings').click();
  await page
    .getByLabel('Drop a file here')
    .setInputFiles(fileOf('fund.csv', 'Fund X\n\nTicker;Name;Market Value\nGold;Bars;"1.234,50"\n'));
  await expect(page.getByText('1 share, worth 1,234.5;')).toBeVisible();
  await page.getByLabel('Keep the positions').check();
  await button(page.getByRole('dialog'), 'Add').click();
  await expect(page.getByRole('row', { name: /Bars/ })).toContainText('1,234.5');
});

test('a network is typed by hand, and its cascade is stepped through', async ({ app, page }) => {
  await app.openEmpty();
  await newBook(page, 'Three banks', 'Interbank');
  await page.getByLabel('Factor to add').fill('Loans');
  await button(page, 'Add exposure').click();
  await page.getByRole('gridcell').first().click();
  await paste(page, [
    ['A', 101, 0, 100],
    ['B', 1, 0, ''],
    ['C', 1, 0, ''],
  ]);
  await page.getByRole('button', { name: /^Debts/ }).click();
  await page.getByRole('gridcell').first().click();
  await paste(page, [
    ['A', 'B', 100],
    ['B', 'B', 100],
  ]);
  await button(page, 'Save').click();
  await expect(page.getByText('"B" owes itself')).toBeVisible();
  await typeCells(page, ['C']);
  await page.getByRole('button', { name: /^Banks/ }).click();
  await cell(page, 'A').click();
  await typeCells(page, ['Alpha']);
  await button(page, 'Save').click();
  await expect(page.getByText('Saved.')).toBeVisible();

  await app.visit('Network');
  await page.getByRole('slider', { name: 'Shock' }).fill('-0.3');
  // Alpha is left with 71 of the 100 that it owes, so B has 72.
  await expect(
    page.getByRole('heading', { name: '2 of 3 banks fail, 1 by contagion, and $57 goes unpaid.' }),
  ).toBeVisible();
  await button(page, 'Previous round').click();
  await expect(page.getByText('1 failure so far, $29 unpaid')).toBeVisible();
  await expectSound(page, 'network');
  await button(page, 'Matrix').click();
  await expect(page.getByRole('img', { name: 'Debts' })).toBeVisible();
});
