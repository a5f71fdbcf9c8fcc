import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readZip } from '../../../core/files/zip.ts';
import { shortMoney } from '../../../core/present/format.ts';
import { actionsOn } from '../../support/actions.ts';
import { figuresOf, holdingsCsv, MONTH_ENDS, priceOf, pricesCsv } from '../../support/dated-prices.ts';
import { figure } from '../../support/jobs.ts';
import { button, expect, expectSound, fileOf, test } from '../../support/screens.ts';

const [MAY, JUNE] = MONTH_ENDS;
const FUNDS = {
  Alpha: { AAA: 100_000, BBB: 200_000, CCC: 50_000 },
  Beta: { BBB: 40_000, DDD: 90_000, EEE: 10_000 },
  Gamma: { CCC: 300_000, EEE: 120_000, FFF: 80_000 },
  Delta: { AAA: 15_000, DDD: 25_000, FFF: 35_000 },
  Epsilon: { AAA: 500_000, EEE: 70_000 },
  Zeta: { CCC: 12_000, DDD: 160_000 },
};
const totalOf = (funds) =>
  Object.values(funds).reduce((total, held) => {
    for (const [ticker, quantity] of Object.entries(held)) total[ticker] = (total[ticker] ?? 0) + quantity;
    return total;
  }, {});
const withCurrency = (csv) => csv.replace('Market Value', 'Market Value,Currency').replace(/(\.\d{4})$/gm, '$1,USD');
const filesOf = (funds, date) => [
  fileOf('prices.csv', pricesCsv(date)),
  ...Object.entries(funds).map(([name, held]) => fileOf(`${name} ${date}.csv`, withCurrency(holdingsCsv(date, held)))),
];
const usd = (amount) => shortMoney(amount, 'USD');
const shoot = (page, name) => process.env.WALK && page.screenshot({ path: join(process.env.WALK, `firm-${name}.png`) });

test('a head of risk’s jobs on six funds', async ({ app, page }) => {
  test.setTimeout(300_000);
  await app.openEmpty();
  const dialog = page.getByRole('dialog');
  const paper = page.getByRole('article', { name: 'Preview of the paper' });
  const link = (name) => page.locator('main').getByRole('link', { name, exact: true });
  const side = (name) => page.getByRole('navigation', { name: 'Workspace' }).getByRole('link', { name, exact: true });

  await test.step('their files to the committee paper, in at most 25 actions', async () => {
    const user = actionsOn(page);
    await user.drop(filesOf(FUNDS, MAY));
    await user.click(button(dialog, 'Import'));
    for (const name of Object.keys(FUNDS)) {
      await expect(dialog.getByLabel('Book’s name')).toHaveValue(name);
      if (name === 'Gamma') await user.fill(dialog.getByLabel('Loss limit'), '5m');
      await user.click(button(dialog, 'Create the book'));
    }
    await user.click(button(page, 'Add up the books…'));
    await user.click(button(dialog, 'Create'));
    await user.click(button(page, 'Add the starter library'));
    await user.click(button(page, 'Stress all books'));
    const firm = figuresOf(totalOf(FUNDS), MAY);
    await expect(figure(page, 'VaR')).toContainText(usd(firm.var), { timeout: 90_000 });
    await expectSound(page, 'dashboard');
    await shoot(page, 'dashboard');
    await user.click(side('Firm'));
    await user.click(side('Library'));
    await user.check(page.getByLabel('Select all'));
    await user.click(button(page, 'Approve'));
    await user.fill(dialog.getByLabel('Approved by'), 'Chief risk officer');
    await user.click(button(dialog, 'Approve'));
    await user.click(side('Reports'));
    await expect(paper).toContainText(
      `Firm is worth ${usd(firm.value)}, with a VaR of ${usd(firm.var)}. Gamma breaches a limit`,
    );
    await user.fill(page.getByLabel('Commentary', { exact: true }), 'May was quiet.');
    await expect(paper).toContainText('May was quiet.');
    await expectSound(page, 'paper');
    await shoot(page, 'paper');
    const pdf = await user.download(button(page, 'Save as PDF'));
    user.expectAtMost(25);
    expect(readFileSync(pdf, 'latin1').match(/\/Type \/Page\b/g).length).toBeLessThanOrEqual(10);
    if (process.env.WALK) copyFileSync(pdf, join(process.env.WALK, 'firm.pdf'));
  });

  const traded = { ...FUNDS, Beta: { ...FUNDS.Beta, BBB: 60_000 } };
  await test.step('the next month, in at most 8', async () => {
    const user = actionsOn(page);
    await user.drop(filesOf(traded, JUNE));
    await expect(dialog.getByRole('heading', { name: '7 of 7 books will be updated.' })).toBeVisible();
    await expectSound(page, 'update');
    await shoot(page, 'update');
    await user.click(button(dialog, 'Update'));
    await expect(dialog.getByRole('link', { name: 'Prepare the report' })).toBeVisible({ timeout: 120_000 });
    await shoot(page, 'updated');
    await user.click(dialog.getByRole('link', { name: 'Prepare the report' }));
    const june = figuresOf(totalOf(traded), JUNE);
    await expect(paper).toContainText(`with a VaR of ${usd(june.var)}`);
    await expect(paper).toContainText(`changes in positions added ${usd(20_000 * priceOf('BBB', MAY))}`);
    await expect(paper).not.toContainText('May was quiet.');
    const word = await user.download(button(page, 'As Word'));
    user.expectAtMost(8);
    const text = Buffer.from(readZip({ name: 'paper', bytes: readFileSync(word) }).get('word/document.xml')).toString();
    expect(text).toContain(`Firm is worth ${usd(june.value)}`);
  });

  await test.step('a drill-down reaches a position', async () => {
    await app.visit('Firm');
    await app.choose('breakdown');
    await button(page, 'Gamma').click();
    await expect(page.getByRole('row', { name: /Gamma: CCC/ })).toBeVisible();
    await expectSound(page, 'drill-down');
    await shoot(page, 'drill-down');
  });

  await test.step('a breach gets its comment, a trade is tried, and a hedge is found', async () => {
    await app.visit('Gamma');
    await app.choose('limits');
    await button(page, JUNE).click();
    await dialog.getByLabel('Comment').fill('To be hedged.');
    await button(dialog, 'Save').click();
    await expect(page.getByRole('row', { name: /To be hedged/ })).toBeVisible();
    await shoot(page, 'limits');
    await link('What-if').click();
    await page.getByLabel('Type').selectOption('quantity');
    await page.getByLabel('Factor').selectOption('CCC');
    await page.getByRole('textbox', { name: 'Units' }).fill('-300000');
    await expect(page.getByRole('heading', { name: /^VaR falls/ })).toContainText(
      usd(figuresOf({ EEE: 120_000, FFF: 80_000 }, JUNE).var),
    );
    await expectSound(page, 'what-if');
    await shoot(page, 'what-if');
    await link('Hedges').click();
    await button(page, 'Suggest from the largest risks').click();
    await expect(page.getByRole('group', { name: 'Candidate 3' })).toBeVisible();
    await button(page, 'Find the cheapest hedge').click();
    await expect(page.getByRole('heading', { name: /the worst loss from .* to \$5m/ })).toBeVisible();
    await expectSound(page, 'hedge');
    await shoot(page, 'hedge');
  });

  await test.step('the update is undone', async () => {
    await app.visit('Month by month');
    await expectSound(page, 'history');
    await shoot(page, 'history');
    await button(page, 'Undo last update').click();
    await button(dialog, 'Undo').click();
    await app.visit('Dashboard');
    await expect(figure(page, 'VaR')).toContainText(usd(figuresOf(totalOf(FUNDS), MAY).var));
  });
});
