import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readZip } from '../../../core/files/zip.ts';
import { money } from '../../../core/present/format.ts';
import { actionsOn } from '../../support/actions.ts';
import { breakwater } from '../../support/cli.ts';
import { folderWith } from '../../support/files.ts';
import { dates, monthFiles } from '../../support/months.ts';
import { button, expect, expectSound, fileOf, test } from '../../support/screens.ts';

const shoot = (page, name) => process.env.WALK && page.screenshot({ path: join(process.env.WALK, `${name}.png`) });

test('this month’s two files to a signed pack, in at most 6 actions', async ({ app, page }) => {
  const cwd = folderWith(monthFiles);
  const run = (...args) => {
    const { status, stdout, stderr } = breakwater(args, { cwd });
    expect(status, stderr).toBe(0);
    return stdout;
  };
  const names = ['download (3).csv', 'export.csv'];
  run('run', 'study.json', '--workspace', 'w.breakwater');
  run('library', 'import', 'w.breakwater', 'library.json');
  run('backup', 'w.breakwater', '--out', 'twin.breakwater');
  const expected = JSON.parse(run('roll', 'twin.breakwater', ...names, '--json')).changes;
  await app.openEmpty(join(cwd, 'w.breakwater'), folderWith());
  await app.settled();

  const user = actionsOn(page);
  const dialog = page.getByRole('dialog');
  await user.drop(names.map((name) => fileOf(name, monthFiles[name])));
  await expect(dialog.getByRole('row', { name: /Oil holding Bought/ })).toBeVisible({ timeout: 30_000 });
  await expectSound(page, 'what will change');
  await shoot(page, 'preview');
  await user.click(button(dialog, 'Update'));
  const { before, after } = expected.find(({ measure }) => measure === 'var');
  const row = dialog.getByRole('table', { name: 'Every figure' }).getByRole('row', { name: /^VaR/ });
  await expect(row).toContainText(money(after, 'USD'), { timeout: 30_000 });
  await expect(row).toContainText(money(before, 'USD'));
  await shoot(page, 'changed');
  await user.click(dialog.getByRole('link', { name: 'Prepare the report' }));
  const report = page.getByRole('article', { name: 'Preview of the report' });
  // 30% of $72m, against $20m.
  await expect(report).toContainText('1 limit is breached. “Stress limit” is 108% used, by “Crash (draft)”.', {
    timeout: 30_000,
  });
  await expectSound(page, 'the report');
  await shoot(page, 'report');
  await user.click(button(page, 'New key…'));
  await user.click(button(page, 'Create'));
  await expect(page.getByLabel('Sign with')).toHaveValue('Market risk');
  const pack = await user.download(button(page, 'Make pack'));
  user.expectAtMost(6);

  const key = await actionsOn(page).download(button(page, 'Save public key'));
  expect(JSON.parse(run('verify', pack, '--trust', key, '--json'))).toMatchObject({
    verdict: 'reproduced',
    accepted: true,
  });
  const files = readZip({ name: 'pack', bytes: readFileSync(pack) });
  const json = (end) => JSON.parse(Buffer.from([...files].find(([path]) => path.endsWith(end))[1]).toString());
  expect(json('manifest.json').books[0].change.changes).toEqual(expect.arrayContaining(expected));
  expect(Object.values(json('results.json'))).toContainEqual(
    expect.objectContaining({ result: expect.objectContaining({ var: after }) }),
  );

  await page.getByRole('button', { name: /^Contents/ }).click();
  await expect(page.getByRole('checkbox', { name: /^Include/, checked: true })).toHaveCount(2);
  await shoot(page, 'contents');
  await page.evaluate((id) => (location.hash = `#/books/${id}/history`), json('manifest.json').books[0].bookId);
  await expect(button(page, dates.before)).toBeVisible();
  await expectSound(page, 'history');
  await shoot(page, 'history');
  await button(page, dates.before).click();
  await expect(page.getByRole('row', { name: /Gold holding \$15,000,000/ })).toBeVisible();
  await shoot(page, 'month');
});
