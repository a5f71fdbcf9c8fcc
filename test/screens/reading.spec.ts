import { button, expect, expectSound, fileOf, newBook, test } from '../support/screens.ts';

const HEADER = 'Name,Ticker,Market value (000s)';
const STATEMENT = `March\n${HEADER}\nAsh,A,1\nBirch,B,2\n\nApril\n${HEADER}\nShares\nAsh,A,12\nBirch,B,8\nCork,C,30\nTotal,,50\n`;

test('an import of holdings asks which table, and gives an account of itself', async ({ app, page }) => {
  await app.openEmpty();
  await newBook(page, 'Fund');
  await button(page, 'Import holdings').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Drop a file here').setInputFiles(fileOf('statement.csv', STATEMENT));
  await expect(dialog.getByRole('alert')).toContainText('Which is meant?');
  await dialog.getByLabel('Table', { exact: true }).selectOption({ label: 'April (rows 9 to 12)' });
  const account = dialog.getByRole('list', { name: 'What was read' });
  await button(dialog, 'Summary').click();
  await expect(account).toContainText('Left out row 12: a total');
  await expect(account).toContainText('comes to 50,000; the file says 50,000');
  await expectSound(page, 'holdings');
  await button(dialog, 'Units and reading').click();
  await dialog.getByLabel('Skip rows').fill('11');
  await dialog.getByLabel('Skip rows').blur();
  await button(dialog, 'Summary').click();
  await expect(account).toContainText('comes to 20,000');
  await button(dialog, 'Add').click();
  await expect(page.getByRole('row', { name: /Ash/ })).toContainText('12,000');
});

test('an import of scenarios takes an encoding, and says which units it took', async ({ app, page }) => {
  await app.openExamples();
  await page.keyboard.press('Control+k');
  await page.keyboard.type('library balanced');
  await page.keyboard.press('Enter');
  await button(page, 'Add').click();
  await page.getByRole('button', { name: /^From a file/ }).click();
  const dialog = page.getByRole('dialog');
  const text = Buffer.from('Scenario,Shares\n,%\né,-8\nCrash,-25\nTotal,-33', 'latin1');
  await dialog.getByLabel('Drop scenario files here').setInputFiles(fileOf('shocks.csv', text));
  await dialog.getByText('How the file is read').click();
  await dialog.getByLabel('Encoding').fill('windows-1251');
  await dialog.getByLabel('Encoding').blur();
  await expect(dialog.getByRole('list', { name: 'What was read' })).toContainText(/a total.*“%” was taken as percent/);
  await dialog
    .getByLabel(/^Variable for/)
    .first()
    .selectOption('Shares');
  await expect(dialog.getByRole('row', { name: /й/ })).toBeVisible();
});
