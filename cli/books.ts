import { basename } from 'node:path';
import { readUserFile } from '../core/files/disk.ts';
import { tableOptionsSchema } from '../core/files/read/options.ts';
import { accountLines } from '../core/present/account.ts';
import { presentCascade } from '../core/present/network.ts';
import { valuationWarnings } from '../core/present/scenarios/library.ts';
import { parse } from '../core/schema.ts';
import { type BuildOrder, bookTasks } from '../core/service/tasks/books.ts';
import { pick, type Session } from './session.ts';
import { readSettings } from './settings.ts';
import { printNotes, printWarnings, writePresentation } from './terminal.ts';

export interface BuildFlags {
  kind?: BuildOrder['kind'];

  set?: string[];
}

/** Prints a study's `book`. */
export async function build(
  recipe: BuildOrder['recipe'],
  path: string | undefined,
  { kind, set = [] }: BuildFlags,
): Promise<void> {
  const file = path === undefined ? undefined : await readUserFile(path, basename(path));
  const [reading, settings] = readSettings(set, Object.keys(tableOptionsSchema.shape));
  const options = parse(tableOptionsSchema, reading);
  const order = {
    recipe,
    file,
    options,
    kind: kind ?? (recipe === 'holdings' ? 'portfolio' : 'interbank'),
    settings,
  } as const;
  const { book, assumptions, warnings, account } = await bookTasks.buildBook(order);
  console.log(JSON.stringify(book, null, 2));
  printWarnings([...assumptions, ...warnings]);
  if (account) printNotes(accountLines(account));
}

export async function cascade(
  session: Session,
  flags: { book?: string; scenario: string; json?: boolean },
): Promise<void> {
  const bookId = session.book(flags.book).id;
  const { name, body } = pick(await session.call('scenarios.list', { bookId }), flags.scenario, 'scenario');
  const { cascade: result, frame, unmatched } = await session.call('networks.cascade', { bookId, shocks: body.shocks });
  const { book } = (await session.call('books.get', { id: bookId })).body;
  if (book && book.kind !== 'portfolio')
    console.log(flags.json ? JSON.stringify(result) : writePresentation(name, presentCascade(book, result, frame)));
  printWarnings(valuationWarnings([{ name, problem: null, unmatched }]));
}
