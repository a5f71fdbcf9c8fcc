import { expect, expectSound, test } from '../support/screens.ts';

test('every screen and every analysis is accessible and shows no raw value, in light and dark', async ({
  app,
  page,
}) => {
  test.setTimeout(400_000);
  await app.openExamples();
  const [books, analyses, runs] = await Promise.all(
    ['books.list', 'analyses.list', 'runs.list'].map((name) => app.call(name)),
  );
  const [first, second] = await app.call('scenarios.list', { bookId: books[0].id });
  const book = `books/${books[0].id}`;
  const routes = [
    ...['overview', 'holdings', 'analyses', 'risk', 'find', 'returns', 'history', 'library', `library/${first.id}`].map(
      (screen) => `${book}/${screen}`,
    ),
    ...books.map(({ id }) => `books/${id}/setup`),
    ...analyses.map(
      ({ kind }) => `books/${runs.findLast((run) => run.kind === kind)?.bookId ?? books[0].id}/analyses/${kind}`,
    ),
    ...[
      'manual',
      'data',
      'runs',
      'compare',
      `compare/scenarios/${books[0].id}/${first.id}-${second.id}`,
      'compare/runs/1-2',
    ],
    ...['submissions', 'submissions/verify', 'submissions/past', 'records', 'records/bin', 'records/backup'],
  ];
  for (const [i, route] of routes.entries()) {
    // The themes and the sizes share their markup, so they take turns.
    await page.emulateMedia({ colorScheme: i % 2 ? 'dark' : 'light' });
    await page.setViewportSize(i % 4 < 2 ? { width: 1100, height: 700 } : { width: 1440, height: 900 });
    await page.evaluate((hash) => (location.hash = hash), `#/${route}`);
    await app.settled();
    await expect(page.getByRole('alert'), route).toHaveCount(0);
    await expectSound(page, route);
  }
});
