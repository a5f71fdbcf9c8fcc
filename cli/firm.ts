// Groups of books, the firm's dashboard, and each book's limits.
import {
  booksTable,
  describeFirm,
  firmFigures,
  heatMap,
  inOrder,
  scenariosByHarm,
} from '../core/present/firm/dashboard.ts';
import { breachLog, describeLimits, limitsTable } from '../core/present/firm/limits.ts';
import { InputError } from '../core/errors.ts';
import type { Session } from './session.ts';
import { printWarnings, say, writePresentation } from './terminal.ts';

export async function group(
  session: Session,
  { name, currency }: { name: string; currency?: string },
  wanted: string[],
): Promise<void> {
  const books = await session.call('books.list', {});
  const id = books.find((book) => book.name === name)?.id;
  const bookIds = wanted.length
    ? wanted.map((one) => session.book(one).id)
    : books.flatMap((book) => (book.kind === 'portfolio' && !book.isGroup ? book.id : []));
  await session.call('groups.save', { id, name, currency, bookIds });
  say(
    `${name} holds ${books
      .filter((book) => bookIds.includes(book.id))
      .map((book) => book.name)
      .join(', ')}.`,
  );
}

export async function dashboard(
  session: Session,
  { json, stress, money }: { json?: boolean; stress?: boolean; money?: boolean },
): Promise<void> {
  if (stress) printWarnings((await session.finish(session.call('firm.stress', {}))).skipped);
  const books = inOrder(await session.call('firm.dashboard', {}));
  if (json) return console.log(JSON.stringify(books, null, 2));
  const tables = [booksTable(books), heatMap(books, scenariosByHarm(books), money ? 'money' : 'share')].filter(
    ({ rows }) => rows.length,
  );
  console.log(
    writePresentation('Dashboard', {
      label: 'All books',
      headline: describeFirm(books),
      figures: firmFigures(books),
      charts: [],
      tables,
      note: '',
    }),
  );
  printWarnings(books.flatMap(({ name, problem }) => (problem ? `${name} cannot be valued. ${problem}` : [])));
}

interface LimitFlags {
  book?: string;
  json?: boolean;
  limit?: string;
  date?: string;
  comment?: string;
}

export async function limits(session: Session, { book, json, limit, date, comment }: LimitFlags): Promise<void> {
  const { id: bookId, name } = session.book(book);
  if (comment !== undefined) {
    const { breaches } = await session.call('firm.book', { bookId });
    const breach = breaches.find((one) => one.name === limit && (date ?? one.asOf) === one.asOf);
    if (!breach)
      throw new InputError(
        'not-found',
        'Name a breach from the log with --limit, and with --date if it is not the latest.',
        '--limit',
      );
    await session.call('limits.comment', { bookId, asOf: breach.asOf, limit: breach.name, text: comment });
  }
  const summary = await session.call('firm.book', { bookId });
  if (summary.problem) throw new InputError('invalid', summary.problem, name);
  if (json)
    return console.log(
      JSON.stringify({ asOf: summary.asOf, limits: summary.limits, breaches: summary.breaches }, null, 2),
    );
  const tables = [limitsTable(summary.limits, summary), breachLog(summary.breaches, summary.currency)].filter(
    ({ rows }) => rows.length,
  );
  console.log(
    writePresentation(name, {
      label: 'Limits',
      headline: describeLimits(summary.limits),
      figures: [],
      charts: [],
      tables,
      note: '',
    }),
  );
}
