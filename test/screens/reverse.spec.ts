import { macroTables } from '../reverse/fixtures.ts';
import { button, headline, openAnalysis, openStudies } from '../reverse/screens.ts';
import { marketCsv } from '../support/files.ts';
import { expect, expectSound, expertDetails, fileOf, test } from '../support/screens.ts';

const positions = ['US', 'Euro', 'Gold'].map((name, j) => ({
  name,
  type: 'linear',
  factor: name,
  value: 1e6 / (j + 1),
}));
const desk = { name: 'Desk', data: [{ file: 'prices.csv' }], book: { kind: 'portfolio', currency: 'USD', positions } };
const prices = { 'prices.csv': marketCsv({ US: 'US equity', Euro: 'Euro equity', Gold: 'Gold' }, 800) };

test('the slider moves the regions, offers extrapolation beyond history, and its level can be run', async ({
  app,
  page,
}) => {
  await openStudies(app, [{ ...desk, analyses: [{ id: 'r', kind: 'reverse' }] }], prices);
  await openAnalysis(app, page, 'Desk', 'reverse');
  await expertDetails(page);
  const explorer = page.getByRole('region', { name: 'Explore the regions' });
  await explorer.getByRole('slider').fill('0');
  // The 80% quantile of 799 moves.
  await expect(explorer.getByRole('status')).toContainText('From 160 rows');
  await page.getByLabel('Up').selectOption('US');
  await expect(page.getByLabel('Across')).toHaveValue('Euro');

  await explorer.getByRole('slider').fill('200');
  await expect(explorer.getByRole('alert')).toContainText('History never lost this much');
  await button(page, 'Extrapolate').click();
  await expect(explorer.getByRole('status')).toContainText('Extrapolated beyond history');
  await expect(page.getByRole('img', { name: 'Confidence regions' })).toBeVisible();
  await button(page, 'Run at this level').click();
  await expect(headline(page)).toContainText('Extrapolated beyond history');
  await expect(page.getByLabel('Extrapolate beyond history')).toBeChecked();
  await expectSound(page, 'reverse');
});

test('a completed scenario is saved and judged, and parts are compared given a factor', async ({ app, page }) => {
  await openStudies(app, [desk], prices);
  await openAnalysis(app, page, 'Desk', 'completion');
  await page.getByLabel('Fixed shocks').selectOption('US');
  await page.getByLabel('Shock to US').fill('-10');
  await page.getByLabel('Horizon').fill('10');
  await button(page, 'Run').click();
  await expect(headline(page)).toContainText('Given US −10% in 10 days');
  await expect(page.getByRole('row', { name: /^US/ })).toContainText('Typed');
  await expect(page.getByRole('row', { name: /^Euro/ })).toContainText('Inferred');
  await button(page, 'Save to library').click();
  await button(page, 'Save').click();
  await expect(page.getByText('Saved 1 scenario')).toBeVisible();

  await openAnalysis(app, page, 'Desk', 'plausibility');
  await expect(page.getByRole('heading', { name: 'Plausibility', exact: true })).toBeVisible();
  await page.getByLabel('Copy from the library').selectOption('Given US −10%');
  await button(page, 'Run').click();
  await expect(headline(page)).toContainText(/^“Given US −10%” lies .* in 10 days/);

  await openAnalysis(app, page, 'Desk', 'shortfall');
  await page.getByLabel('Start from').selectOption('A fall in one factor');
  await page.getByLabel('Factor', { exact: true }).selectOption('Euro');
  await page.getByLabel('Size of the move').fill('1%');
  await button(page, 'Add to Pairs to compare').click();
  await page.getByLabel('Pairs to compare 1', { exact: true }).selectOption('Gold');
  await page.getByLabel('Compared with').selectOption('US');
  await button(page, 'Run').click();
  await expect(headline(page)).toContainText('Given a move of −1% in Euro or worse');
  await expect(page.getByRole('row', { name: /^Gold US/ })).toContainText('0.00%');
  await expectSound(page, 'shortfall');
});

test('a dropped supervisory table is marked on the macro regions, under a daily book', async ({ app, page }) => {
  const { history, scenario } = macroTables();
  const economy = { name: 'Economy', data: [{ file: 'history.csv', move: 'absolute' }] };
  await openStudies(app, [desk, economy], { ...prices, 'history.csv': history });
  await openAnalysis(app, page, 'Desk', 'macro');
  await page.getByLabel('Drop a scenario table').setInputFiles(fileOf('history.csv', history));
  await expect(page.getByRole('alert')).toContainText('only history');
  await page.getByLabel('Drop a scenario table').setInputFiles(fileOf('severe.csv', scenario));
  await expect(page.getByText('3 variables')).toBeVisible();
  await button(page, 'Run').click();
  await expect(headline(page)).toContainText(/^With Real GDP growth at .* next quarter/);
  await expertDetails(page);
  await expect(page.getByText('Of 158', { exact: true })).toBeVisible();
  await page.getByLabel('Across').selectOption('Stock Index (Level)');
  await expect(page.getByLabel('Across')).toHaveValue('Stock Index (Level)');
  await expect(page.getByText('“Severe, 2025 Q1” lies outside the data')).toBeVisible();
  await expectSound(page, 'macro');
});
