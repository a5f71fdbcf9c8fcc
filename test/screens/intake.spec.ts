import { setTimeout as sleep } from 'node:timers/promises';
import { marketCsv } from '../support/files.ts';
import { startBook } from '../support/jobs.ts';
import { expect, fileOf, test } from '../support/screens.ts';

test('holdings that make the first book are not offered as its next month, if it opens before they are done with', async ({
  app,
  page,
}) => {
  // The dialog's last request waits, while the window opens the new book.
  let created = false;
  await page.route('**/api/books.create', (route) => ((created = true), route.continue()));
  await page.route('**/api/books.names', async (route) => {
    if (created) {
      created = false;
      await sleep(1500);
    }
    await route.continue();
  });
  await page.route('**/api/books.list', async (route) => (await sleep(200), route.continue()));
  await startBook({ app, page }, [
    fileOf('prices.csv', marketCsv({ AAPL: 'US equity', MSFT: 'EM equity' })),
    fileOf('holdings.csv', 'Ticker,Name,Market Value,Currency\nAAPL,Apple,2e6,USD\nMSFT,Microsoft,9e5,USD\n'),
  ]);
  await expect(page.getByRole('dialog')).toHaveCount(0);
});
