// A holdings file, read with the settings that the book's last one was read with.
import type { BookBody } from '../../../db/workspace.ts';
import { carryOver } from '../../analyses/month-end/trades.ts';
import type { Portfolio } from '../../books/book.ts';
import { type Position, positionFactors } from '../../books/positions.ts';
import { type Caveat, caveatsOf } from '../../caveat.ts';
import { listNames } from '../../errors.ts';
import { quotedMarket } from '../../market/market.ts';
import { BOOK_ALONE, factorsIn } from '../studies/subjects.ts';
import { unlessUnsuited } from './measure.ts';
import type { Dialogue, GivenFile } from './questions.ts';
import type { RollReader } from './reader.ts';
import { type Source, subjectOf } from './views.ts';

const MAX_PROXIES_OFFERED = 12;

export const positionsOf = ({ book }: BookBody): Position[] => (book?.kind === 'portfolio' ? book.positions : []);

export interface ReadHoldings {
  file: GivenFile;
  book: Portfolio;
  /** The date that the file states, if it does. */
  asOf: string | null;
  /** The factor that the user chose for shares with no history. */
  proxy?: string;
  /** What the import assumed, for the book's notes. */
  notes: string[];
  caveats: Caveat[];
}

/** The one factor that stood in for all of last month's shares without history. */
function lastProxy(positions: readonly Position[]): string | undefined {
  const proxies = new Set(positions.flatMap((one) => (one.type === 'linear' && one.proxy ? [one.factor] : [])));
  return proxies.size === 1 ? [...proxies][0] : undefined;
}

const staleFundValue = ({ name }: GivenFile): Caveat => ({
  code: 'stale-fund-value',
  severity: 'high',
  message: `The weights in ${name} are applied to the fund value that was typed for an earlier file. Import it in Set-up to give this month’s.`,
  action: { label: 'Open Set-up', screen: 'setup' },
});

export async function readHoldings(
  { run }: RollReader,
  body: BookBody,
  sets: readonly Source[],
  file: GivenFile,
  { proxy, on }: { proxy?: string; on?: ReturnType<typeof quotedMarket> } = {},
): Promise<ReadHoldings> {
  const { curves, currency, positions } = body.book as Portfolio;
  const known = factorsIn(sets);
  const { settings: last = {}, options } = body.holdingsReading ?? {};
  // A date that was typed for an earlier file says nothing of this one.
  const { asOf: _asOf, ...settings } = last;
  const levels = new Map(on?.factors.map(({ name, level }) => [name, level]));
  const factors = [...known.values()].map((factor) =>
    levels.has(factor.name) ? { ...factor, level: levels.get(factor.name) } : factor,
  );
  const market = { factors, curves, currency, proxy: proxy ?? lastProxy(positions), asOf: on?.asOf ?? undefined };
  const built = await run('buildBook', { kind: 'portfolio', recipe: 'holdings', settings, options, file, market });
  const book = built.book as Portfolio;
  return {
    file,
    proxy,
    book: { ...book, positions: carryOver(positions, book.positions, new Set(known.keys())) },
    asOf: built.asOf ?? null,
    notes: [...(built.summary ? [built.summary] : []), ...built.assumptions],
    // Shares with no history are asked about, or listed in the preview.
    caveats: [
      ...(settings.fundValue ? [staleFundValue(file)] : []),
      ...caveatsOf(built).filter(({ code }) => code !== 'no-history'),
    ],
  };
}

/** The holdings with a history for every share. Null until the user has said what those without one should follow. */
export async function withHistory(
  reader: RollReader,
  dialogue: Dialogue,
  body: BookBody,
  sets: readonly Source[],
  read: ReadHoldings,
): Promise<ReadHoldings | null> {
  const known = factorsIn(sets);
  const lacking = read.book.positions.filter((one) => one.type === 'linear' && !known.has(one.factor));
  if (!lacking.length) return read;
  const offered = [...known.values()]
    .filter(({ kind }) => kind === 'equity')
    .sort((a, b) => Number(Boolean(b.tags?.index)) - Number(Boolean(a.tags?.index)))
    .slice(0, MAX_PROXIES_OFFERED);
  const names = listNames([...new Set(lacking.flatMap(positionFactors))], 4);
  const text = `The data has no history of ${names}. Add those prices to these files, or choose a proxy.`;
  const choices = offered.map(({ name }) => ({ value: `proxy:${name}`, label: `Let them move with “${name}”` }));
  const answer = dialogue.askOrSkip(read.file, text, choices);
  return answer ? readHoldings(reader, body, sets, read.file, { proxy: answer.slice('proxy:'.length) }) : null;
}

/** The file read again on its own date's market, which sets what it leaves open, such as a floater's margin or a forward's other leg. */
export async function readOnDate(
  reader: RollReader,
  body: BookBody,
  sets: Source[],
  read: ReadHoldings,
  asOf: string | null,
): Promise<ReadHoldings> {
  const sourced =
    asOf &&
    (await unlessUnsuited(subjectOf(reader.workspace, { body: { ...body, book: read.book }, sets }, BOOK_ALONE)));
  if (!sourced) return read;
  return readHoldings(reader, body, sets, read.file, {
    proxy: read.proxy,
    on: quotedMarket(sourced.subject.data, { asOf }),
  });
}
