import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readZip } from '../../core/files/zip.ts';
import { actionsOn } from './actions.ts';
import { breakwater } from './cli.ts';
import { folderWith, hasShared, SHARED } from './files.ts';
import { button, expect, fileOf } from './screens.ts';

/** The real file where there is one, and otherwise synthetic text. */
export const either = (path, synthetic, real = hasShared) =>
  fileOf(basename(path), real ? readFileSync(join(SHARED, 'data', path)) : synthetic());

/** From an empty workspace to a stressed book with a library. Gives the count so far, and the command line beside it. */
export async function startBook({ app, page }, files, limit = undefined) {
  const cwd = folderWith(Object.fromEntries(files.map(({ name, buffer }) => [name, buffer])));
  await app.openEmpty(join(cwd, 'w.breakwater'), folderWith());
  const user = actionsOn(page);
  await user.drop(files);
  await user.click(button(page, 'Import'));
  if (limit) await user.fill(page.getByLabel('Loss limit'), limit);
  await user.click(button(page, 'Create the book'));
  const starter = page.getByRole('dialog', { name: 'A starter library' });
  await expect(starter).toBeVisible({ timeout: 60_000 });
  await user.click(button(starter, 'Save'));
  await expect(page.getByRole('table', { name: 'Worst scenarios' })).toBeVisible();

  const cli = (...args) => {
    const { status, stdout, stderr } = breakwater(args, { cwd });
    expect(status, stderr).toBe(0);
    return args.includes('--json') ? JSON.parse(stdout) : stdout;
  };
  /** Builds the book from the holdings file again, on the exported data, and runs analyses on it. */
  function fromFiles(holdings, analyses) {
    cli('export', 'w.breakwater', '--out', 'study.zip');
    const exported = Object.fromEntries(readZip({ name: 'study', bytes: readFileSync(join(cwd, 'study.zip')) }));
    const name = Object.keys(exported).find((path) => path.endsWith('.json'));
    const study = JSON.parse(Buffer.from(exported[name]).toString());
    const book = JSON.parse(cli('book', 'holdings', holdings.name, '--study', join(folderWith(exported), name)));
    const folder = folderWith({ ...exported, [name]: { ...study, book, analyses } });
    return cli('run', join(folder, name), '--json').results;
  }
  return { user, cli, fromFiles };
}

/** The text of a figure, by its label. */
export const figure = (page, label) => page.getByRole('term').filter({ hasText: label }).first().locator('..');
