// This month's holdings, read as last month's were.
import type { Stored } from '../../../db/versioned.ts';
import type { BookBody, Workspace } from '../../../db/workspace.ts';
import { carryOver, likeness, tradesBetween } from '../../analyses/month-end/trades.ts';
import { bookSchema, type Portfolio } from '../../books/book.ts';
import { type Position, positionFactors } from '../../books/positions.ts';
import { listNames } from '../../errors.ts';
import type { Factor } from '../../market/factor.ts';
import { percent } from '../../present/format.ts';
import { parse } from '../../schema.ts';
import { factorsIn } from '../studies/subjects.ts';
import { ask, type GivenFile, type Plan, SKIP } from './questions.ts';
import type { RollReader } from './reader.ts';

/** A desk seldom turns over half of its names in a month. */
const MIN_LIKENESS = 0.5;
const MAX_PROXIES_OFFERED = 12;

export const positionsOf = ({ book }: BookBody): Position[] => (book?.kind === 'portfolio' ? book.positions : []);

/** Why these may be another book's holdings, if they may. */
function doubtOf(workspace: Workspace, book: Stored<BookBody>, positions: readonly Position[]): string | null {
  if (!positionsOf(book.body).length) return null;
  const own = likeness(positions, positionsOf(book.body));
  const [rival] = workspace.books
    .list()
    .map(({ name, body }) => ({ name, share: likeness(positions, positionsOf(body)) }))
    .filter(({ share }) => share > own && share >= MIN_LIKENESS)
    .sort((a, b) => b.share - a.share);
  const shared = `They have ${percent(own, 0)} in common with “${book.name}”`;
  if (rival)
    return `These look like another book’s holdings. ${shared}, and ${percent(rival.share, 0)} with “${rival.name}”.`;
  return own < MIN_LIKENESS ? `These look like another book’s holdings. ${shared}.` : null;
}

/** The one factor that stood in for all of last month's shares without history. */
function lastProxy(positions: readonly Position[]): string | undefined {
  const proxies = new Set(positions.flatMap((one) => (one.type === 'linear' && one.proxy ? [one.factor] : [])));
  return proxies.size === 1 ? [...proxies][0] : undefined;
}

interface Read {
  file: GivenFile;
  book: Portfolio;
  warnings: string[];
}

async function read(
  { run }: RollReader,
  body: BookBody,
  file: GivenFile,
  factors: Factor[],
  proxy?: string,
): Promise<Read> {
  const { curves, currency, positions } = body.book as Portfolio;
  const known = new Set(factors.map(({ name }) => name));
  const { settings = {}, options } = body.holdingsReading ?? {};
  const market = { factors, curves, currency, proxy: proxy ?? lastProxy(positions) };
  const built = await run('buildBook', { kind: 'portfolio', recipe: 'holdings', settings, options, file, market });
  const book = built.book as Portfolio;
  // What has no history is asked about, or listed.
  const warnings = built.warnings.filter((text) => !text.startsWith('The data has no history of'));
  return { file, book: { ...book, positions: carryOver(positions, book.positions, known) }, warnings };
}

/** Null until the user has said what shares without history should follow. */
async function withHistory(reader: RollReader, plan: Plan, first: Read, factors: Factor[]): Promise<Read | null> {
  const known = new Set(factors.map(({ name }) => name));
  const lacking = first.book.positions.filter((one) => one.type === 'linear' && !known.has(one.factor));
  if (!lacking.length) return first;
  const offered = factors
    .filter(({ kind }) => kind === 'equity')
    .sort((a, b) => Number(Boolean(b.tags?.index)) - Number(Boolean(a.tags?.index)))
    .slice(0, MAX_PROXIES_OFFERED);
  const text = `The data has no history of ${listNames([...new Set(lacking.flatMap(positionFactors))], 4)}. Add those prices to these files, or choose a stand-in.`;
  const choices = offered.map(({ name }) => ({ value: `proxy:${name}`, label: `Let them move with “${name}”` }));
  const answer = ask(plan, first.file, text, choices);
  return answer && answer !== SKIP
    ? read(reader, plan.book.body, first.file, factors, answer.slice('proxy:'.length))
    : null;
}

/** A file of shares and bonds does not list a hedge that was typed in. */
function warnOfLostTypes(before: readonly Position[], after: readonly Position[]): string[] {
  const types = new Set(after.map(({ type }) => type));
  const names = new Set(after.map(({ name }) => name));
  const lost = before.filter(
    ({ type, name }) => !['linear', 'bond', 'cash'].includes(type) && !types.has(type) && !names.has(name),
  );
  if (!lost.length) return [];
  return [
    `The new holdings have nothing like ${listNames(
      lost.map(({ name }) => name),
      4,
    )}, so the figures are without them. If they are still held, add them again.`,
  ];
}

export async function takeHoldings(reader: RollReader, plan: Plan, files: readonly GivenFile[]): Promise<void> {
  const { book, view, preview } = plan;
  const old = book.body.book;
  if (old?.kind !== 'portfolio')
    return files.forEach((file) => ask(plan, file, 'It lists holdings, and only a portfolio has those.', []));
  const factors = [...factorsIn(view.sets).values()];
  const all: Read[] = [];
  for (const file of files) all.push(await read(reader, book.body, file, factors));
  // A book may come in several files, but two months' holdings must not be added up.
  const doubtOfAll = doubtOf(
    reader.workspace,
    book,
    all.flatMap((one) => one.book.positions),
  );
  const kept: Read[] = [];
  for (const one of all) {
    const doubt = kept.length
      ? `It lists holdings, as ${kept[0].file.name} does.`
      : doubtOfAll && doubtOf(reader.workspace, book, one.book.positions);
    const label = kept.length ? 'Hold the positions of both' : 'Take them as this book’s holdings';
    if (doubt && ask(plan, one.file, doubt, [{ value: 'holdings', label }]) !== 'holdings') continue;
    const complete = await withHistory(reader, plan, one, factors);
    if (complete) kept.push(complete);
  }
  if (!kept.length) return;
  const positions = kept.flatMap((one) => one.book.positions);
  const curves = Object.fromEntries(kept.flatMap((one) => Object.entries(one.book.curves ?? {})));
  const fresh = { ...old, currency: kept[0].book.currency, ...(Object.keys(curves).length && { curves }), positions };
  view.body = { ...view.body, book: parse(bookSchema, fresh) };
  preview.warnings.push(...kept.flatMap(({ warnings }) => warnings), ...warnOfLostTypes(old.positions, positions));
  preview.holdings = {
    files: kept.map(({ file }) => file.name),
    positions: positions.length,
    trades: tradesBetween(old.positions, positions),
    unpriced: positions.flatMap((one) =>
      one.type === 'linear' && one.proxy ? [{ name: one.name, value: one.value ?? 0, proxy: one.factor }] : [],
    ),
  };
}
