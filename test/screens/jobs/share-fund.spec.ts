import { money, shortMoney } from '../../../core/present/format.ts';
import { actionsOn } from '../../support/actions.ts';
import { marketCsv } from '../../support/files.ts';
import { either, figure, startBook } from '../../support/jobs.ts';
import { fedFiles } from '../../support/regulators.ts';
import { button, expect, expectSound, test } from '../../support/screens.ts';

const prices = either('markets/us_stocks_wide_adjclose_2006_2009.csv', () =>
  marketCsv({ SPY: 'US equity', AAPL: 'Euro equity', MSFT: 'EM equity' }, 1500),
);
const holdings = either(
  'vendors/ishares_IVV_holdings.csv',
  () => 'Ticker,Name,Market Value,Currency\nAAPL,Apple,2e11,USD\nMSFT,Microsoft,9e10,USD\nNEW,Newly listed,1e10,USD\n',
);
const fed = ['1A_Historic_Domestic', '3A_Supervisory_Severely_Adverse_Domestic'].map((table, i) =>
  either(`regulators/2025-Table_${table}.csv`, () =>
    fedFiles()[i].content.replace('Stock Index', 'Dow Jones Total Stock Market Index'),
  ),
);

test('three jobs on a fund of shares', async ({ app, page }) => {
  test.setTimeout(300_000);
  const { user, cli, fromFiles } = await startBook({ app, page }, [prices, holdings], '30bn');
  const library = () => cli('library', 'list', 'w.breakwater', '--json').scenarios;
  const { risk, worth, breach } = fromFiles(holdings, [
    { id: 'risk', kind: 'risk' },
    {
      id: 'worth',
      kind: 'value',
      scenarios: [{ name: 'All', rules: [{ where: { kind: 'equity' }, shock: '-100%' }] }],
    },
    { id: 'breach', kind: 'reverse', threshold: { loss: 30e9 }, horizon: 21, extrapolate: true },
  ]);

  await test.step('prices and holdings to VaR and the worst scenarios, in at most 8 actions', async () => {
    user.expectAtMost(8);
    await expect(figure(page, 'VaR')).toContainText(shortMoney(risk.var, 'USD'));
    const [worst] = library().sort((a, b) => b.loss - a.loss);
    const row = page.getByRole('table', { name: 'Worst scenarios' }).getByRole('row').nth(1);
    await expect(row).toContainText(worst.name);
    await expect(row).toContainText(money(worst.loss, 'USD'));
    await expectSound(page, 'overview');
  });

  await test.step('the Federal Reserve’s scenario with its coverage, in at most 4', async () => {
    const user = actionsOn(page);
    await user.drop(fed);
    await user.click(button(page, 'Import'));
    user.expectAtMost(4);
    await expect(page.getByRole('img', { name: 'Loss quarter by quarter' })).toBeVisible();
    const worst = Math.max(...library().flatMap(({ name, loss }) => (/Adverse/.test(name) ? loss : [])));
    // The stock index halves, in the Federal Reserve's table as in the synthetic one.
    expect(worst / worth.scenarios[0].loss).toBeCloseTo(0.5, 4);
    await expect(page.getByRole('region', { name: 'Result' })).toContainText(shortMoney(worst, 'USD'));
    await expect(figure(page, 'Coverage')).toContainText('100%');
    await expectSound(page, 'path');
  });

  await test.step('after stressing, the test for a breach starts from the limit and a month', async () => {
    await app.choose('reverse');
    await expect(page.getByRole('heading', { name: /way to lose \$30bn in 21 days/ })).toBeVisible();
    const inputs = page.getByRole('form', { name: 'Settings' }).locator('input');
    await expect
      .poll(() => inputs.evaluateAll((all) => all.map(({ value }) => value)))
      .toEqual(expect.arrayContaining(['30,000,000,000', '21']));
  });

  await test.step('what would breach the limit within a month, saved with a narrative, in at most 5', async () => {
    await app.visit('Overview');
    const user = actionsOn(page);
    await user.click(button(page, 'What would breach the limit?'));
    await expect(page.getByRole('heading', { name: /way to lose \$30bn in 21 days/ })).toBeVisible({
      timeout: 120_000,
    });
    await expectSound(page, 'breach');
    await user.click(button(page, 'Save to library'));
    await user.fill(page.getByRole('dialog').getByLabel('Name').first(), 'A bad month');
    await user.fill(page.getByLabel('Narrative'), 'Earnings disappoint.');
    await user.click(button(page, 'Save'));
    user.expectAtMost(5);
    await expect(page.getByText(/^Saved \d scenario/)).toBeVisible();
    const saved = library().find(({ name }) => name === 'A bad month');
    expect(saved.narrative).toMatch(/^Earnings disappoint\./);
    expect(saved.loss / 30e9).toBeCloseTo(1, 4);
    expect(parseFloat(saved.shocks.AAPL) / 100).toBeCloseTo(breach.scenario.AAPL, 4);
  });
});
