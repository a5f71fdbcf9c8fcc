import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../support/files.ts';
import { button, expect, expectSound, newBook, test } from '../support/screens.ts';

test('a browser creates and opens workspaces, and reopens one whose file was overwritten', async ({ app, page }) => {
  const home = folderWith();
  const first = join(folderWith(), 'First.breakwater');
  await app.openEmpty(first, home);
  await newBook(page, 'Ash');
  await button(page, 'Workspaces').click();
  await page.getByLabel('Name or path').fill('Second');
  await button(page, 'Create').click();
  await expect(page).toHaveTitle(/^Second/);
  await newBook(page, 'Elm');
  await button(page, 'Workspaces').click();
  await expect(page.getByRole('button', { name: /^First/ })).toBeVisible();
  await expectSound(page, 'workspaces');
  await page.getByRole('button', { name: /^First/ }).click();
  await expect(page.getByRole('link', { name: 'Ash', exact: true })).toBeVisible();

  copyFileSync(join(home, 'Second.breakwater'), first);
  await expect(page.getByText('Another program has overwritten the workspace')).toBeVisible();
  await button(page, 'Reopen it').click();
  await expect(page).toHaveTitle(/^First/);
  await expect(page.getByRole('link', { name: 'Elm' })).toBeVisible();
});
