import { join } from 'node:path';
import { breakwater } from '../support/cli.ts';
import { folderWith } from '../support/files.ts';
import { expect } from '../support/screens.ts';

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const headline = (page) => page.getByRole('article').getByRole('heading', { level: 2 });

/** Opens a workspace that holds these studies. `files` are their data. */
export async function openStudies(app, studies, files) {
  const folder = folderWith({ ...files, ...Object.fromEntries(studies.map((study, i) => [`${i}.json`, study])) });
  const workspace = join(folder, 'Desk.breakwater');
  for (const i of studies.keys()) {
    const { status, stderr } = breakwater(['run', join(folder, `${i}.json`), '--workspace', workspace]);
    expect(status, stderr).toBe(0);
  }
  await app.openEmpty(workspace);
}

export async function openAnalysis(app, page, bookName, kind) {
  const { id } = (await app.call('books.list')).find(({ name }) => name === bookName);
  await page.evaluate((hash) => (location.hash = hash), `#/books/${id}/analyses/${kind}`);
}
