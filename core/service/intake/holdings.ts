// A holdings file on the workspace's market data: the date on which to value it, and the reading fitted to that market.
import type { BookBody, Workspace } from '../../../db/workspace.ts';
import type { Portfolio } from '../../books/book.ts';
import type { FitOptions } from '../../books/build/fit-market.ts';
import type { Built } from '../../books/build/from-debts.ts';
import type { UserFile } from '../../files/disk.ts';
import type { TableOptions } from '../../files/read/options.ts';
import { dayToIso, isoToDay } from '../../market/calendar.ts';
import { quotedMarket } from '../../market/market.ts';
import type { Services } from '../api/procedure.ts';
import { dataFor, factorsInReach, namesIn, storedValuationDate } from '../studies/subjects.ts';

export interface HoldingsOrder extends Pick<FitOptions, 'proxy' | 'beta'> {
  file: UserFile;
  settings: unknown;
  options?: TableOptions;
  /** The valuation date that the user chose. */
  valuedOn?: string;
}

export interface DatedHoldings extends Built<Portfolio> {
  valuedOn?: string;
  /** Whether the book must state that date, since its data would give another. */
  mustState: boolean;
}

/** Holdings that are further ahead of their data than this would leave little of it in the book's years of history. */
const MAX_DAYS_AHEAD = 730;

/**
 * A new book is valued on its holdings' date, unless its data starts later or ended long before.
 * Otherwise it takes the last date that its
 * factors share. One delisted share does not set that date, so shares count by their median.
 */
export function dateForNewBook(
  workspace: Workspace,
  body: BookBody,
  used: ReadonlySet<string>,
  held?: string,
): string | undefined {
  const series = dataFor(workspace, body)
    .flatMap((set) => set.body.series)
    .filter(({ factor, lastDay }) => used.has(factor.name) && lastDay !== null);
  const sharedOf = (key: 'firstDay' | 'lastDay'): number[] => {
    const daysOf = (isShare: boolean): number[] =>
      series.flatMap((one) => ((one.factor.kind === 'equity') === isShare ? [one[key] as number] : []));
    const shares = daysOf(true).sort((a, b) => a - b);
    return [...daysOf(false), ...shares.slice(shares.length >> 1, (shares.length >> 1) + 1)];
  };
  const day = held ? isoToDay(held) : NaN;
  const isCovered =
    sharedOf('firstDay').every((first) => first < day) &&
    sharedOf('lastDay').every((last) => day - last < MAX_DAYS_AHEAD);
  if (held && isCovered) return held;
  return series.length ? dayToIso(sharedOf('lastDay').reduce((a, b) => Math.min(a, b))) : undefined;
}

export async function importHoldings(
  { workspace, quickPool }: Services,
  body: BookBody,
  order: HoldingsOrder,
): Promise<DatedHoldings> {
  const { file, settings, options, valuedOn: chosen, ...proxy } = order;
  const book = body.book?.kind === 'portfolio' ? body.book : undefined;
  const isNew = !book?.positions.length;
  const inReach = factorsInReach(workspace, body);
  // An empty book takes the currency of its first holdings.
  const market = {
    ...proxy,
    factors: [...inReach.values()],
    curves: book?.curves,
    currency: isNew ? undefined : book.currency,
  };
  const latest = storedValuationDate(workspace, body, new Set(inReach.keys())) ?? undefined;
  const { read, needed } = await quickPool.run('readHoldings', {
    file,
    settings,
    options,
    market: { ...market, asOf: chosen ?? latest },
  });
  const used = new Set(needed);
  const usual = storedValuationDate(workspace, body, used) ?? undefined;
  const ownDate =
    isNew && !body.history.asOf ? dateForNewBook(workspace, body, used, read.asOf ?? read.impliedAsOf) : undefined;
  const valuedOn = chosen ?? ownDate ?? usual;

  const wanted = new Set(used);
  const sets = dataFor(workspace, body).flatMap((set) => {
    const own = new Set(namesIn([set]).filter((name) => wanted.delete(name)));
    return own.size ? [workspace.dataSets.decode(set.body, own)] : [];
  });
  const levels = new Map(quotedMarket(sets, { asOf: valuedOn }).factors.map(({ name, level }) => [name, level]));
  const factors = market.factors.map((factor) =>
    levels.get(factor.name) === undefined ? factor : { ...factor, level: levels.get(factor.name) },
  );
  const built = await quickPool.run('fitHoldings', { read, settings, market: { ...market, factors, asOf: valuedOn } });
  return { ...built, valuedOn, mustState: valuedOn !== undefined && valuedOn !== usual };
}
