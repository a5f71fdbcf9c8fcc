import { basename } from 'node:path';
import { InputError } from '../core/errors.ts';
import { readUserFile } from '../core/files/disk.ts';
import { loadStudy } from '../core/files/load-study.ts';
import { tableOptionsSchema } from '../core/files/read/options.ts';
import { accountLines, reviewLines } from '../core/present/account.ts';
import { presentCascade } from '../core/present/network.ts';
import { valuationWarnings } from '../core/present/scenarios/library.ts';
import { parse } from '../core/schema.ts';
import { type BuildOrder, bookTasks } from '../core/service/tasks/books.ts';
import { marketOfStudy } from '../core/service/tasks/holdings.ts';
import { pick, type Session } from './session.ts';
import { readSettings } from './settings.ts';
import { printNotes, printWarnings, writePresentation } from './terminal.ts';
import { resolvableOf } from '../core/scenarios/library.ts';

export interface BuildFlags {
  kind?: BuildOrder['kind'];
  set?: string[];
  study?: string;
  proxy?: string;
}

/** Prints a study's `book`. */
export async function build(
  recipe: BuildOrder['recipe'],
  paths: (string | undefined)[],
  { kind, set = [], study, proxy }: BuildFlags,
): Promise<void> {
  const [file, second] = await Promise.all(
    paths.map((path) => (path ? readUserFile(path, basename(path)) : undefined)),
  );
  const [reading, settings] = readSettings(set, Object.keys(tableOptionsSchema.shape));
  if (proxy !== undefined && study === undefined)
    throw new InputError(
      'invalid',
      'A proxy is a factor of some data. Name the study that has it with --study.',
      '--proxy',
    );
  const options = parse(tableOptionsSchema, reading);
  const subject = study === undefined ? undefined : (await loadStudy(study)).subject;
  const order = {
    recipe,
    file,
    second,
    options,
    kind: kind ?? (recipe === 'holdings' ? 'portfolio' : 'interbank'),
    settings,
    market: subject && { ...marketOfStudy(subject), proxy },
  } as const;
  const built = await bookTasks.buildBook(order);
  const { book, summary, assumptions, warnings, account, review } = built;
  console.log(JSON.stringify(book, null, 2));
  printWarnings([...assumptions, ...warnings]);
  if (account)
    printNotes([...accountLines(account), ...(review ? reviewLines(review) : []), ...(summary ? [summary] : [])]);
}

export async function cascade(
  session: Session,
  flags: { book?: string; scenario: string; json?: boolean },
): Promise<void> {
  const bookId = session.book(flags.book).id;
  const { name, body } = pick(await session.call('scenarios.list', { bookId }), flags.scenario, 'scenario');
  const {
    cascade: result,
    frame,
    unmatched,
  } = await session.call('networks.cascade', {
    bookId,
    ...resolvableOf(body),
  });
  const { book } = (await session.call('books.get', { id: bookId })).body;
  if (book && book.kind !== 'portfolio')
    console.log(flags.json ? JSON.stringify(result) : writePresentation(name, presentCascade(book, result, frame)));
  printWarnings(valuationWarnings([{ name, problem: null, unmatched }]));
}
