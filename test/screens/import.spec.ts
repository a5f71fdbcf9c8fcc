// The review of a holdings file, and what happens to a book when its market data changes.
import { actionsOn } from '../support/actions.ts';
import { marketCsv } from '../support/files.ts';
import { button, expect, expectSound, fileOf, test } from '../support/screens.ts';

const curve = fileOf('curve.csv', marketCsv({ 'UST 2Y': 'USD 2Y', 'UST 10Y': 'USD 10Y' }, 60));
const FUND = `Name,Type,Market Value,Par Value,Coupon (%),Maturity,Barrier,Currency
Ash,Bond,980000,1000000,4,2045-06-01,,USD
Float,Sweep,20000,,,,,USD
Knock-out note,Exotic,5000,,,,95,USD
`;
const bookOf = async (app) => (await app.call('books.get', { id: (await app.call('books.list')).at(-1).id })).body;

test('rows and columns are corrected, remembered, and what is left out stays with the book', async ({ app, page }) => {
  await app.openEmpty();
  const user = actionsOn(page);
  await user.drop([fileOf('fund.csv', FUND)]);
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('2 rows are not modelled');
  await button(dialog, 'Rows').click();
  await dialog.getByLabel('The file’s class').selectOption('Sweep');
  await dialog.getByLabel('Tick all rows').check();
  await dialog.getByLabel('Type of the ticked rows').selectOption('cash');
  await expect(dialog).toContainText('1 bond and 1 cash line, worth 1,000,000');
  await expectSound(page, 'rows');
  await button(dialog, 'Columns').click();
  await expect(dialog.getByRole('row', { name: /Barrier/ })).toContainText('Could change the risk');
  await dialog.getByLabel('Role of Barrier').selectOption('unused');
  await expect(dialog).not.toContainText('Could change the risk');
  await button(dialog, 'Create the book').click();
  await expect(page.getByRole('table', { name: 'Not modelled' })).toContainText('Knock-out note');

  await user.drop([curve]);
  await button(page, 'Import').click();
  await button(page, 'Update the book').click();
  await expect.poll(async () => Object.keys((await bookOf(app)).book.curves ?? {})).toEqual(['USD']);
  await app.visit('Holdings');
  await expect(page.locator('main')).toContainText(/1 row of the file is not modelled.*a value of 5,000/);

  await app.visit('Market data');
  await page.getByRole('button', { name: /to the bin/ }).click();
  await expect(dialog).toContainText('“fund” uses it');
  await button(dialog, 'Cancel').click();
  await user.drop([fileOf('next.csv', FUND.replace('Float', 'Another float'))]);
  await expect(dialog).toContainText('1 bond and 1 cash line');
  await expect(dialog).toContainText('Your corrections to the last file like this are applied.');
});

test('a split is adjusted, a factor renamed, and a revision restored', async ({ app, page }) => {
  await app.openEmpty();
  const rows = Array.from(
    { length: 28 },
    (_, t) => `2025-01-${String(t + 1).padStart(2, '0')},${(t < 14 ? 400 : 100) * (1 + (t % 2) / 100)}`,
  );
  await actionsOn(page).drop([fileOf('prices.csv', `Date,Zorbel\n${rows.join('\n')}`)]);
  await button(page, 'Import').click();
  await expect(page.locator('main')).toContainText('a jump on 2025-01-15 that looks like a 4-for-1 split');
  await button(page, 'Adjust').click();
  await button(page.getByRole('dialog'), 'Adjust').click();
  const [{ id }] = await app.call('data.list');
  const firstOf = async (factor) => (await app.call('data.series', { id, factor })).values[0];
  await expect.poll(() => firstOf('Zorbel')).toBe(100);
  await button(page, 'Rename “Zorbel”').click();
  await page.getByLabel('New name').fill('ZRB');
  await button(page, 'Rename').click();
  await expect(button(page, 'Rename “ZRB”')).toBeVisible();
  await page.getByRole('link', { name: 'Revisions' }).click();
  await expectSound(page, 'revisions');
  await button(page, 'Restore revision 1').click();
  await expect.poll(async () => (await app.call('data.list'))[0].series[0].name).toBe('Zorbel');
  expect(await firstOf('Zorbel')).toBe(400);
});

test('dropped balance sheets and debts make one network', async ({ app, page }) => {
  await app.openEmpty();
  await actionsOn(page).drop([
    fileOf('debts.csv', 'Debtor,Creditor,Amount\nAsh,Elm,30\nElm,Ash,10\n'),
    fileOf('banks.csv', 'Bank,Total assets,Capital\nAsh,100,8\nElm,200,15\n'),
  ]);
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Amounts are in').selectOption('units');
  await dialog.getByLabel('Interbank liabilities', { exact: true }).selectOption('equal');
  await button(dialog, 'Create the book').click();
  await expect(dialog).toContainText('Join it to the balance sheets');
  await dialog.getByLabel('Amounts are in').selectOption('units');
  await button(dialog, 'Join').click();
  await expect
    .poll(async () => (await bookOf(app)).book.banks)
    .toMatchObject([
      { name: 'Ash', assets: 90, externalDebt: 62, owes: { Elm: 30 } },
      { name: 'Elm', assets: 170, externalDebt: 175, owes: { Ash: 10 } },
    ]);
});
