import { readFileSync } from 'node:fs';
import { readZip } from '../../../core/files/zip.ts';
import { money, shortMoney } from '../../../core/present/format.ts';
import { marketCsv } from '../../support/files.ts';
import { either, figure, startBook } from '../../support/jobs.ts';
import { button, expect, expectSound, fileOf, test } from '../../support/screens.ts';

const curve = either('markets/ust_par_curve_2025.csv', () =>
  marketCsv(Object.fromEntries([2, 5, 10, 30].map((years) => [`UST ${years}Y`, `USD ${years}Y`])), 300),
);

test('a bond fund’s holdings and a curve to a valued and stressed book, in at most 8 actions', async ({
  app,
  page,
}) => {
  const holdings = either(
    'books/ishares_LQD_holdings.csv',
    () =>
      'Name,Market Value,Par Value,Coupon (%),Maturity,Currency\nAsh,980000,1000000,4,2035-06-01,USD\nElm,2100000,2000000,6,2044-03-15,USD\n',
  );
  const { user, fromFiles } = await startBook({ app, page }, [holdings, curve]);
  user.expectAtMost(8);
  const { worth, risk } = fromFiles(holdings, [
    { id: 'worth', kind: 'valuation' },
    { id: 'risk', kind: 'risk' },
  ]);
  await expect(figure(page, 'Value')).toContainText(shortMoney(worth.value, 'USD'));
  await expect(figure(page, 'VaR')).toContainText(shortMoney(risk.var, 'USD'));
  await app.visit('Holdings');
  await expect(page.locator('main')).toContainText(money(worth.value, 'USD'));
  await expectSound(page, 'holdings');
});

test('a bank’s holdings and curve to its IRRBB outlier test in a pack, in at most 12', async ({ app, page }) => {
  const holdings = fileOf(
    'bank.csv',
    `Name,Side,Currency,Amount,Rate (%),Maturity
Fixed mortgages,Asset,USD,600000000,5.5,2040-06-30
Corporate loans,Asset,USD,300000000,6,2029-03-31
Term deposits,Liability,USD,700000000,3.5,2026-12-31`,
  );
  const { user, cli, fromFiles } = await startBook({ app, page }, [holdings, curve]);
  await expect(figure(page, 'Value')).toContainText('$200m');
  await user.click(page.getByRole('link', { name: 'Regulatory', exact: true }));
  await user.fill(page.getByLabel('Tier 1 capital'), '150m');
  await user.click(button(page, 'Run'));
  const { eve } = fromFiles(holdings, [{ id: 'eve', kind: 'irrbb-outlier', tier1: 150e6 }]);
  const finding = `parallel up, costs ${shortMoney(eve.loss, 'USD')}`;
  await expect(page.getByRole('heading', { name: finding })).toBeVisible();
  await expectSound(page, 'outlier test');
  await user.click(page.getByRole('link', { name: 'Reports' }));
  await user.click(page.getByRole('link', { name: 'New pack' }));
  await expect(page.getByRole('article', { name: 'Preview of the report' })).toContainText(finding);
  const pack = await user.download(button(page, 'Make pack'));
  user.expectAtMost(12);

  expect(cli('verify', pack, '--json').verdict).toBe('reproduced');
  const [, results] = [...readZip({ name: 'pack', bytes: readFileSync(pack) })].find(([path]) =>
    path.endsWith('results.json'),
  );
  expect(Object.values(JSON.parse(Buffer.from(results).toString())).map(({ result }) => result)).toContainEqual(
    expect.objectContaining({ isOutlier: true, loss: expect.closeTo(eve.loss, 2) }),
  );
});
