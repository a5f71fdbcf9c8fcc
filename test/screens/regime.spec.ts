import { expect, expertDetails, moreSettings, test } from '../support/screens.ts';

test('from the regime view to a constrained scenario and its backtest', async ({ app, page }) => {
  const run = () => page.getByRole('button', { name: 'Run', exact: true }).click();
  await app.openExamples();
  await app.visit('Balanced fund');
  await app.choose('regimes');
  await page.getByLabel('As of').fill('2020-03-20');
  await moreSettings(page);
  await page.getByLabel('Preset features').selectOption('scenario');
  await page.getByLabel('Volatility index').selectOption('Equity volatility');
  await page.getByLabel('Dollar index').selectOption('EURUSD');
  await page.getByRole('button', { name: 'Add to Features' }).click();
  await page.getByLabel('Of', { exact: true }).selectOption('Oil');
  await run();
  await expect(
    page.getByRole('heading', { name: /likeliest regime on 2020-03-20 .*Equity volatility (very )?high/ }),
  ).toBeVisible();
  await expect(page.getByRole('img', { name: 'Regime probabilities' })).toBeVisible();
  await expertDetails(page);
  await expect(page.getByText(/“Oil change, 5 days”/)).toBeVisible();

  await app.choose('regime-scenario');
  await moreSettings(page);
  await page.getByRole('button', { name: 'Add to Constraints' }).click();
  await page.getByRole('group', { name: 'Constraints' }).getByLabel('Factor').selectOption('USD 10Y');
  await page.getByLabel('Move is at least').fill('+300bp');
  await run();
  await expect(page.getByText(/holds 0 distinct worst windows that meet the constraints/)).toBeVisible();
  await page.getByLabel('Move is at least').fill('+10bp');
  await run();
  await expect(page.getByRole('heading', { name: /that meets the constraints loses at most/ })).toBeVisible();
  await expect(page.getByRole('row', { name: /^USD 10Y \+[1-9]\d[.\d]*\sbp \+[1-9]\d/ })).toBeVisible();
  await page.getByRole('button', { name: 'Save to library' }).click();
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByText(/Saved \d scenario/)).toBeVisible();

  await app.choose('regime-scenario-backtest');
  await page.getByLabel('Score from').fill('2025-06-01');
  await run();
  await expect(page.getByRole('heading', { name: /The 95% target was exceeded after/ })).toBeVisible();
  await page.getByRole('combobox', { name: 'Factor' }).first().selectOption('Gold');
  await expect(page.getByRole('combobox', { name: 'Factor' }).last()).toHaveValue('Gold');
});
