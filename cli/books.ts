import { basename } from 'node:path';
import { InputError } from '../core/errors.ts';
import { readUserFile } from '../core/files/disk.ts';
import { fileOptionsSchema } from '../core/market/data-source.ts';
import { presentCascade } from '../core/present/network.ts';
import { valuationWarnings } from '../core/present/scenarios/library.ts';
import { parse } from '../core/schema.ts';
import { type BuildOrder, bookTasks } from '../core/service/tasks/books.ts';
import { pick, type Session } from './session.ts';
import { printWarnings, writePresentation } from './terminal.ts';

export interface BuildFlags {
  kind?: BuildOrder['kind'];

  set?: string[];
}

/** A value is JSON where that makes a number or a list, and otherwise text. */
function readSetting(entry: string): [string, unknown] {
  const [, key, text] = /^(\w+)=(.*)$/s.exec(entry) ?? [];
  if (!key) throw new InputError('invalid', `Write "${entry}" as KEY=VALUE.`, '--set');
  try {
    return [key, JSON.parse(text)];
  } catch {
    return [key, text];
  }
}

/** Prints a study's `book`. */
export async function build(
  recipe: BuildOrder['recipe'],
  path: string | undefined,
  { kind, set = [] }: BuildFlags,
): Promise<void> {
  const file = path === undefined ? undefined : await readUserFile(path, basename(path));
  const { sheet, encoding, separator, decimal, headerRow, ...settings } = Object.fromEntries(set.map(readSetting));
  const options = parse(fileOptionsSchema, { sheet, encoding, separator, decimal, headerRow });
  const order = {
    recipe,
    file,
    options,
    kind: kind ?? (recipe === 'holdings' ? 'portfolio' : 'interbank'),
    settings,
  } as const;
  const { book, assumptions, warnings } = await bookTasks.buildBook(order);
  console.log(JSON.stringify(book, null, 2));
  printWarnings([...assumptions, ...warnings]);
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
