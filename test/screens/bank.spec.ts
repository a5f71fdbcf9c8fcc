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
  const confirm = async (title) => {
    await expect(dialog.getByRole('heading', { name: title }).first()).toBeVisible();
    await dialog.locator('button.primary').click();
  };
  for (const k of [1, 2, 3, 4]) {
    await page.waitForTimeout(7000);
    await page.screenshot({ path: `/tmp/ins_b${k}.png` });
    if (!(await dialog.count())) break;
    console.log((await dialog.innerText()).slice(0, 200), await dialog.locator('button.primary').innerText());
    await dialog.locator('button.primary').click();
  }
  await page.waitForTimeout(8000);
  await page.screenshot({ path: `/tmp/ins_b5.png` });
});
