import { button, headline, openAnalysis, openStudies } from '../reverse/screens.ts';
import { marketCsv } from '../support/files.ts';
import { expect, expectSound, expertDetails, test } from '../support/screens.ts';

const data = [{ file: 'prices.csv' }];
const prices = { 'prices.csv': marketCsv({ US: 'US equity', Euro: 'Euro equity', Gold: 'Gold' }, 800) };
const EXPOSURES = [{ US: 900, Gold: 100 }, { Euro: 1000 }, { US: 400, Euro: 400 }];
const short = (exposures) => Object.fromEntries(Object.entries(exposures).map(([name, size]) => [name, -size]));

const BOOKS = {
  portfolio: {
    positions: ['US', 'Euro', 'Gold'].map((factor, i) => ({ name: `P${i}`, type: 'linear', factor, value: 1000 })),
  },
  reinsurance: {
    agents: EXPOSURES.map((exposures, i) => ({ name: `P${i}`, capital: 20, exposures: short(exposures) })),
  },
  interbank: {
    banks: EXPOSURES.map((exposures, i) => ({
      name: `P${i}`,
      assets: 1000,
      externalDebt: 950,
      exposures,
      owes: { [`P${(i + 1) % 3}`]: 200 },
    })),
  },
};

for (const [kind, members] of Object.entries(BOOKS)) {
  test(`scenarios beyond history on the ${kind} book, with their representatives saved`, async ({ app, page }) => {
    await openStudies(app, [{ name: 'Desk', data, book: { kind, currency: 'USD', ...members } }], prices);
    await openAnalysis(app, page, 'Desk', 'extrapolate');
    await page.getByLabel('Loss threshold').selectOption('Amount');
    await page.getByRole('textbox', { name: 'Amount' }).fill('400');
    await button(page, 'Run').click();
    await expect(headline(page)).toContainText(/^A loss beyond \$400 in a day averages \$\d+, judging by 50 scenarios/);
    await expertDetails(page);
    await expect(page.getByRole('row', { name: /^Observed exceedances/ })).toContainText('No scenarios at this level');
    await page.getByLabel('Up').selectOption('Gold');
    await expect(page.getByRole('img', { name: 'History and generated scenarios' })).toBeVisible();
    if (kind === 'interbank') await expectSound(page, kind);
    if (kind !== 'portfolio') {
      await button(page, 'Show cascade').click();
      await page.getByRole('dialog').getByLabel('Scenario').first().selectOption({ index: 4 });
      await expect(page.getByRole('dialog').getByRole('cell', { name: 'P1', exact: true })).toBeVisible();
      await page.keyboard.press('Escape');
    }
    await button(page, 'Save to library').click();
    await button(page, 'Save').click();
    await expect(page.getByText('Saved 5 scenarios')).toBeVisible();
  });
}
