// The valuation dates that an update measures for one book, each with the book as it will stand on it.
import { isDeepStrictEqual } from 'node:util';
import type { BookBody } from '../../../db/workspace.ts';
import { isLateDownload, monthNumber, previousMonthEnd } from '../../analyses/month-end/dates.ts';
import { notesAfterUpdate } from '../../analyses/month-end/notes.ts';
import type { HoldingsPreview } from '../../analyses/month-end/preview.ts';
import { tradesBetween } from '../../analyses/month-end/trades.ts';
import { bookSchema, type Portfolio } from '../../books/book.ts';
import type { Position } from '../../books/positions.ts';
import { repeatCaveats } from '../../caveat.ts';
import { longDate } from '../../present/month-end/scale.ts';
import { parse } from '../../schema.ts';
import { type DatedMonth, lastPriced, pinnedAt } from './book-state.ts';
import { carriedTo, type DatedBody } from './carry.ts';
import { isCarried } from './history.ts';
import { positionsOf, type ReadHoldings } from './holdings.ts';
import { hashOf, type Placed, type Placing } from './place-holdings.ts';
import { keptPositions } from './typed-positions.ts';

export interface Step extends DatedBody {
  holdingsOn: string | null;
  /** The month that its change is measured from: one that is stored, or an earlier step. */
  from: DatedMonth | Step | null;
  /** The version of this month that it takes the place of. */
  supersedes?: DatedMonth;
  /** Dates with only prices, which it replaces in the history. */
  replaces: string[];
  holdings?: HoldingsPreview;
  holdingsFiles?: string[];
  interim?: true;
}

export const isStep = (month: DatedMonth | Step): month is Step => 'body' in month;

const byDate = (a: { asOf: string | null }, b: { asOf: string | null }): number =>
  (a.asOf ?? '').localeCompare(b.asOf ?? '');
const isOpenAndCarried = (month: DatedMonth): boolean => isCarried(month) && !month.closed && !month.wasRestated;

/** As it will be stored, with no key that is only undefined. */
export const asStored = <Body>(body: Body): Body => JSON.parse(JSON.stringify(body)) as Body;

/** The dates to measure, oldest first. `again` asks for the book's own date, because its prices or positions were changed. */
async function datesToMeasure(
  { reader, state, sets }: Placing,
  placed: Placed,
  again: boolean,
): Promise<(string | null)[]> {
  const dates = new Set(placed.byDate.keys());
  const ownHoldings = [...dates, ...state.months.filter((month) => !isCarried(month)).map(({ asOf }) => asOf)];
  const lastHoldings = ownHoldings.sort().findLast((date) => date !== null);
  // The months after new holdings are carried from them, up to the next with its own, whose change must be explained again.
  for (const date of placed.byDate.keys()) {
    for (const month of state.months.filter(({ asOf }) => asOf && date && asOf > date)) {
      if (!month.closed) dates.add(month.asOf);
      if (!isCarried(month)) break;
    }
  }
  const newest = [...placed.byDate].sort(([a], [b]) => byDate({ asOf: a }, { asOf: b })).at(-1)?.[1][0];
  const body = newest ? { ...state.book.body, book: newest.book } : state.book.body;
  const priced = await lastPriced(reader.workspace, { body, sets });
  const isLate = (date: string | null): boolean => !!date && !!lastHoldings && isLateDownload(lastHoldings, date);
  const lastMonth = state.months[state.months.length - 1].asOf;
  if (priced && (!lastMonth || priced > lastMonth || priced > (state.asOf ?? '')) && !isLate(priced)) {
    if (!state.months.some(({ asOf, closed }) => closed && asOf === priced)) dates.add(priced);
  }
  const movesOn = [...dates].some((date) => (date ?? '') > (state.asOf ?? ''));
  if (again && !movesOn) dates.add(state.asOf);
  // Prices that came a few days after the month end give way to the holdings of that month end.
  const givesWay = (date: string | null): boolean =>
    placed.byDate.has(lastHoldings ?? null) &&
    isLate(date) &&
    state.months.some((month) => month.asOf === date && isOpenAndCarried(month));
  return [...dates].filter((date) => !givesWay(date)).sort((a, b) => byDate({ asOf: a }, { asOf: b }));
}

const listed = <Item>(items: Item[]): Item[] | undefined => (items.length ? items : undefined);

function withHoldings(body: BookBody, read: readonly ReadHoldings[], kept: readonly Position[]): BookBody {
  const curves = Object.fromEntries(read.flatMap(({ book }) => Object.entries(book.curves ?? {})));
  const book = {
    ...body.book,
    currency: read[0].book.currency,
    ...(Object.keys(curves).length && { curves }),
    exclusions: listed(read.flatMap(({ book }) => book.exclusions ?? [])),
    caveats: listed(read.flatMap(({ book }) => book.caveats ?? [])),
    positions: [...read.flatMap(({ book }) => book.positions), ...kept],
  };
  return { ...body, book: parse(bookSchema, book) };
}

function previewOf(
  read: readonly ReadHoldings[],
  held: readonly Position[],
  book: Portfolio,
  kept: readonly Position[],
): HoldingsPreview {
  return {
    files: read.map(({ file }) => file.name),
    positions: book.positions.length,
    trades: tradesBetween(held, book.positions),
    unpriced: book.positions.flatMap((one) =>
      one.type === 'linear' && one.proxy ? [{ name: one.name, value: one.value ?? 0, proxy: one.factor }] : [],
    ),
    kept: kept.map(({ name }) => name),
  };
}

/** The book on `asOf`: the holdings that were read for it, or else those of `source`, carried forward. */
async function stepOn(
  placing: Placing,
  source: DatedBody,
  asOf: string | null,
  read?: readonly ReadHoldings[],
): Promise<Omit<Step, 'from' | 'replaces'>> {
  const { reader, dialogue, state, sets } = placing;
  const current = state.book.body;
  const carried = await carriedTo(reader, sets, source, asOf, (text, details) =>
    read && details?.code === 'settled' ? undefined : dialogue.warn(text, details),
  );
  // Limits and other terms are today's, whichever month the positions come from.
  const base = pinnedAt({ ...current, book: carried.book }, asOf, state.asOf);
  const holdingsOn = read ? asOf : (source.body.dated?.holdingsOn ?? source.asOf);
  const fresh = read?.flatMap(({ notes }) => notes) ?? [];
  const isSameMonth = asOf === state.asOf && !read;
  const notes = isSameMonth || !current.notes ? current.notes : notesAfterUpdate(current.notes, fresh, state.asOf);
  const body = { ...base, notes, dated: { holdingsOn } };
  if (!read) return { asOf, holdingsOn, body: asStored(body) };
  const held = positionsOf(carried);
  const kept = keptPositions(reader.workspace, dialogue, state, held, read);
  const filled = asStored(withHoldings(body, read, kept));
  for (const { caveats } of read) repeatCaveats(caveats, dialogue.warn);
  return {
    asOf,
    holdingsOn,
    body: filled,
    holdings: previewOf(read, held, filled.book as Portfolio, kept),
    holdingsFiles: read.map(({ file }) => hashOf(file)),
  };
}

function warnOfGaps({ dialogue, state }: Placing, { asOf, holdingsOn, from }: Step): void {
  if (!asOf) return;
  const name = `“${state.book.name}”`;
  const { book } = state.book.body;
  if (book?.kind === 'portfolio' && book.bank)
    dialogue.warn(
      `The capital, allowance, income and expenses of ${name} are still those typed for an earlier date. Bring them up to date on its Overview.`,
      {
        code: 'expired-input',
        severity: 'high',
        action: { label: 'Open the Overview', screen: 'overview' },
      },
    );
  const skipped = from?.asOf ? monthNumber(asOf) - monthNumber(from.asOf) - 1 : 0;
  if (from?.asOf && skipped > 0)
    dialogue.warn(
      `${name} goes from ${longDate(from.asOf)} to ${longDate(asOf)}, which skips ${skipped === 1 ? 'a month' : `${skipped} months`}. The change covers the whole gap. The missing holdings can be added later.`,
      { code: 'skipped-month' },
    );
  if (holdingsOn && holdingsOn < asOf && state.book.body.book?.kind === 'portfolio')
    dialogue.warn(
      `No holdings came with these prices, so ${name} still has those of ${longDate(holdingsOn)}. They keep their quantities and follow their prices.`,
      { code: 'holdings-carried' },
    );
}

export async function planSteps(placing: Placing, placed: Placed, again: boolean): Promise<Step[]> {
  const { reader, state } = placing;
  const { books } = reader.workspace;
  const steps: Step[] = [];
  let timeline: (DatedMonth | Step)[] = [...state.months];
  /** The book as it stands has the user's latest edits, so it speaks for its own date. */
  const bodyOf = (month: DatedMonth | Step): DatedBody => {
    if (isStep(month)) return month;
    const isLatest = month === state.months.at(-1);
    return isLatest
      ? { body: state.book.body, asOf: state.asOf }
      : { body: books.get(month.book.id, month.book.revision).body, asOf: month.asOf };
  };
  for (const asOf of await datesToMeasure(placing, placed, again)) {
    const supersedes = state.months.find((month) => month.asOf === asOf);
    const earlier = timeline.filter((month) => byDate(month, { asOf }) < 0);
    const read = placed.byDate.get(asOf);
    const followsNewHoldings = supersedes && isCarried(supersedes) && steps.length > 0;
    const source = (followsNewHoldings ? undefined : supersedes) ?? earlier.at(-1) ?? timeline[0];
    const step = await stepOn(placing, bodyOf(source), asOf, read);
    const replaces = state.months.flatMap((month) => {
      if (!asOf || !month.asOf || month.asOf === asOf || !isOpenAndCarried(month)) return [];
      const isEarlierInMonth = month.asOf < asOf && monthNumber(month.asOf) === monthNumber(asOf);
      return isEarlierInMonth || (read && isLateDownload(asOf, month.asOf)) ? [month.asOf] : [];
    });
    timeline = timeline.filter((month) => month !== supersedes && !replaces.includes(month.asOf ?? ''));
    const previous =
      asOf &&
      previousMonthEnd(
        timeline.flatMap((month) => month.asOf ?? []),
        asOf,
      );
    // A book's first month has no month before it, so a correction is measured from its earlier version.
    const from = timeline.find((month) => previous && month.asOf === previous) ?? supersedes ?? null;
    const whole: Step = { holdingsFiles: supersedes?.holdingsFiles, ...step, from, supersedes, replaces };
    if (!supersedes) warnOfGaps(placing, whole);
    steps.push(whole);
    timeline = [...timeline, whole].sort(byDate);
  }
  if (!placed.interim.length) return steps;
  const from = timeline[timeline.length - 1];
  const shown = await stepOn(placing, bodyOf(from), from.asOf, placed.interim);
  if (isDeepStrictEqual(shown.body.book, state.book.body.book)) return steps;
  placing.dialogue.warn(
    `The new holdings of “${state.book.name}” are shown on the old prices until their own arrive. The last month end keeps its figures.`,
    { code: 'holdings-ahead', severity: 'high' },
  );
  return [...steps, { ...shown, holdingsFiles: undefined, from, replaces: [], interim: true }];
}
