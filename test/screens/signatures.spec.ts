import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/files.ts';
import { button, expect, expectSound, fileOf, test } from '../support/screens.ts';

const shoot = (page, name) => process.env.WALK && page.screenshot({ path: join(process.env.WALK, `${name}.png`) });

test('a pack is signed with a new key, and trusted once the reader gives that key', async ({ app, page }) => {
  const saved = async (name) => {
    const [download] = await Promise.all([
      page.waitForEvent('download', { timeout: 120_000 }),
      button(page, name).click(),
    ]);
    return fileOf(download.suggestedFilename(), readFileSync(await download.path()));
  };
  const verdict = (name) => expect(page.getByRole('heading', { name })).toBeVisible({ timeout: 120_000 });
  await app.openExamples();
  await app.visit('Reports');
  await page.getByRole('link', { name: 'New pack' }).click();
  await page.getByLabel('Title').fill('Year end');
  await button(page, 'New key…').click();
  await page.getByRole('dialog').getByLabel('Name').fill('Market risk');
  await button(page, 'Create').click();
  await expect(page.getByLabel('Sign with')).toHaveValue('Market risk');
  const key = await saved('Save public key');
  const pack = await saved('Make pack');
  await expect(page.getByText(/^Signed by the key/)).toBeVisible();
  await shoot(page, 'signed');
  await page.reload();
  await expect(page.getByLabel('Sign with')).toHaveValue('Market risk');

  await page.getByRole('link', { name: 'Verify' }).click();
  await page.getByLabel('Drop a pack').setInputFiles(pack);
  await verdict('Verdict: reproduced');
  await expect(page.getByText('a key that you have not trusted')).toBeVisible();
  await page.getByLabel('public key').setInputFiles(key);
  await expect(page.getByText('Signed by a key that you trust')).toBeVisible({ timeout: 120_000 });

  await page.getByLabel('Drop a pack').setInputFiles(join(ROOT, 'test/fixtures/format-1/pack.zip'));
  await verdict('was not signed by a key that you trust. Verdict: revised.');
  await expect(page.getByText('As stored').first()).toBeVisible();
  await expectSound(page, 'verify');
  await shoot(page, 'revised');
});
