// From a book and its data to the market on the valuation date, and the history of moves.
import { type Book, bookFactors, compileBook, factorRoles, type Limit, needsMarketData } from '../books/book.ts';
import { requireCurves } from '../books/fixed-income/book-curves.ts';
import { groupCaveats } from '../books/group.ts';
import { judgesAnyScenario, limitsInMoney } from '../books/limits.ts';
import { bookValue } from '../books/tags.ts';
import type { LossModel } from '../books/loss-model.ts';
import { hasSpecificRisk, proxiedShare } from '../books/proxied.ts';
import { type Caveat, CaveatLog, repeatCaveats } from '../caveat.ts';
import { InputError, listNames, type Warn } from '../errors.ts';
import type { Frequency } from '../market/calendar.ts';
import { type DataSet, factorsOf } from '../market/data/data-set.ts';
import { type Factor, factorNames, unknownFactor } from '../market/factor.ts';
import { identified, inRole } from '../market/identify/guess.ts';
import {
  type Adjustment,
  buildHistory,
  buildMarket,
  type History,
  type HistorySpec,
  selectSeries,
} from '../market/history/history.ts';
import { warnOfFrequency, warnOfReturnUnits } from '../market/history/history-warnings.ts';
import type { Market } from '../market/market.ts';
import { SPECIFIC_RISK, withSpecificRisk } from '../market/history/specific-risk.ts';
import { carryFollowed } from '../market/history/followed.ts';

/** A book with its market: what every analysis of it starts from. */
export interface Subject {
  data: DataSet[];
  history: HistorySpec;
  book?: Book;
}

/** What it takes to put a result into words and units. */
export interface Frame {
  /** The valuation date. Null where the data has no dates, and absent in runs of format 1. */
  asOf?: string | null;
  /** With their levels on that date. */
  factors: Factor[];
  frequency: Frequency;
  rows: number;
  first: string | null;
  last: string | null;
  /** Where the history is not simply the moves between the dates that all factors share. */
  adjustments?: Adjustment[];
  /** The share of the book's gross value that stands on a proxy or an extended history, if any does. */
  proxied?: number;
  currency: string | null;
  /** Those that any scenario's loss counts against. */
  limits: Limit[];
  /** Every limit, where some have a measure of their own. */
  allLimits?: Limit[];
}

/**
 * The factors in use, by the rule of the study format. Null, without a book, means all of them. `available` holds
 * the pairs through which positions are converted.
 */
export function factorsInUse(
  { book, history }: Omit<Subject, 'data'>,
  available: readonly Factor[],
  extra: readonly string[] = [],
): string[] | null {
  return book ? [...new Set([...bookFactors(book, available).keys(), ...(history.factors ?? []), ...extra])] : null;
}

/** The data with a kind on every factor, and each guess settled by what the book uses the factor as. */
export function dataOf({ data, book }: Pick<Subject, 'data' | 'book'>): DataSet[] {
  const roles = book && factorRoles(book);
  return data.map(identified).map((set) => ({
    ...set,
    series: set.series.map(({ factor, values }) => ({
      factor: inRole(factor, roles?.get(factor.name), values),
      values,
    })),
  }));
}

function limitsOf(book: Book | undefined, value: number | null): Pick<Frame, 'limits' | 'allLimits'> {
  const all = limitsInMoney(book?.limits ?? [], value);
  return { limits: all.filter(judgesAnyScenario), ...(all.some(({ measure }) => measure) && { allLimits: all }) };
}

export interface Prepared {
  /** With kinds: the factors in use, as they were loaded. */
  data(): DataSet[];
  market: Market;
  frame: Frame;
  /** Of the valuation date's levels. */
  caveats: Caveat[];
  /** The moves, once it has said what there is to say of them. It refuses where there are none. */
  history(warn: Warn): History;
  /** The factors' moves on every date between two closes, whatever the history's own dates and frequency. */
  everyDate(from: string, to: string): History;
  /** The history, not cut to its `years`. */
  allYears(): History;
  /** The factors whose earlier moves were made from others'. */
  extended: ReadonlySet<string>;
}

function noData(): never {
  throw new InputError('no-data', 'This analysis needs market history. Add data for the factors of the book.', 'data');
}

function noRisk(): never {
  throw new InputError(
    'no-data',
    'The book is all cash in its own currency, so no market move changes its value. Add a position.',
    'book',
  );
}

/** One date's levels are enough for some analyses, so too few moves is a fault only once they are asked for. */
export function prepareSubject(subject: Subject, extra: readonly string[] = [], specificRisk = true): Prepared {
  const { book, history: spec } = subject;
  const data = dataOf(subject);
  const available = factorsOf(data);
  const known = factorNames(available);
  const bare = { rows: 0, first: null, last: null, frequency: spec.frequency };
  const terms = { currency: book?.currency ?? null, ...limitsOf(book, null) };
  const holders = book ? bookFactors(book, available) : new Map<string, string>();
  const isStill =
    book?.kind === 'portfolio' &&
    book.positions.length > 0 &&
    book.positions.every(({ type }) => type === 'cash') &&
    !factorsInUse(subject, available, extra)?.length;
  if (book && (isStill || (!data.length && !needsMarketData(book)))) {
    // A bank's factors are returns, so the window reads a typed −20 as −20%.
    const unit = book.kind === 'interbank' && { unit: 'decimal' as const };
    const factors = [...holders.keys()].map((name): Factor => ({ name, move: 'given', kind: 'other', ...unit }));
    const market = { asOf: spec.asOf ?? null, factors };
    const none = {
      data: () => [],
      caveats: [],
      history: isStill ? noRisk : noData,
      everyDate: isStill ? noRisk : noData,
      allYears: isStill ? noRisk : noData,
      extended: new Set<string>(),
    };
    return { ...none, market, frame: { ...market, ...bare, ...terms } };
  }
  const names = new Set(known);
  for (const [name, part] of holders) if (!names.has(name)) throw unknownFactor(name, known, part);
  const inUse = factorsInUse(subject, available, extra) ?? [...known, ...extra];
  if (book?.kind === 'portfolio') requireCurves(book, available);
  const ofMarket = new CaveatLog();
  const ofHistory = new CaveatLog();
  const loaded = buildMarket(data, inUse, spec, ofMarket.warn);
  const isProxied = book?.kind === 'portfolio' && hasSpecificRisk(book);
  const specific = isProxied && specificRisk;
  if (isProxied && !specific)
    ofMarket.warn(
      'Holdings without history move only with their proxies in these scenarios. Their specific risk is counted in VaR and ES, but not here.',
      { code: 'specific-risk-left-out', severity: 'low' },
    );
  const market = { ...loaded, factors: [...loaded.factors, ...(specific ? [SPECIFIC_RISK] : [])] };
  function build(own: HistorySpec, warn: Warn, everyMove = false): History {
    const proxies = own.proxies?.map(({ proxy }) => proxy) ?? [];
    const followed = own.factors?.filter((name) => !proxies.includes(name)) ?? [];
    const history = buildHistory(
      carryFollowed(data, holders, { followed, frequency: own.frequency }, warn),
      inUse,
      own,
      warn,
      { market: loaded, holders, everyMove },
    );
    return specific ? withSpecificRisk(history, market.factors, !everyMove) : { ...history, factors: market.factors };
  }
  const prepared = {
    data: () => selectSeries(data, inUse),
    market,
    caveats: ofMarket.caveats,
    // What there is to say about the data is said of the history.
    everyDate: (from: string, to: string) => build({ ...spec, frequency: 'daily', from, to }, () => {}, true),
    allYears: () => build({ ...spec, years: undefined }, () => {}),
  };
  try {
    const history = build(spec, ofHistory.warn);
    warnOfFrequency(history, ofHistory.warn);
    warnOfReturnUnits(history, heldInMoney(book), ofHistory.warn);
    const { frequency, rows, dates, adjustments } = history;
    const span = { frequency, rows, first: dates?.[0] ?? null, last: dates?.at(-1) ?? null };
    return {
      ...prepared,
      frame: { ...market, ...span, ...terms, ...(adjustments?.length && { adjustments }) },
      history: (warn) => (repeatCaveats(ofHistory.caveats, warn), history),
      extended: new Set(history.extended),
    };
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== 'too-few-rows') throw error;
    return {
      ...prepared,
      frame: { ...market, ...bare, ...terms },
      history() {
        throw error;
      },
      extended: new Set(),
    };
  }
}

/** The factors of positions that are amounts of money. A series of profits is held at a value of about 1. */
function heldInMoney(book: Book | undefined): Set<string> {
  const positions = book?.kind === 'portfolio' ? book.positions : [];
  return new Set(
    positions.flatMap((one) => (one.type === 'linear' && Math.abs(one.value ?? 0) >= 1000 ? [one.factor] : [])),
  );
}

/** The book's loss model on the prepared market, and the frame with the share of the book that is proxied. */
export async function compileOn(
  book: Book,
  { market, frame: bare, extended }: Prepared,
): Promise<{ model: LossModel; frame: Frame }> {
  const compiled = await compileBook(book, market);
  const ofValue = book.limits?.filter(({ share }) => share) ?? [];
  const value = ofValue.length ? bookValue(compiled) : null;
  const frame = ofValue.length ? { ...bare, ...limitsOf(book, value) } : bare;
  const caveats = book.kind === 'portfolio' ? groupCaveats(book, market.asOf, frame.frequency) : [];
  if (ofValue.length && !(value && value > 0)) {
    const message = `The book has no positive value, so these limits, which are shares of it, are not applied: ${listNames(ofValue.map(({ name }) => name))}. Give them amounts.`;
    caveats.push({
      message,
      code: 'limit-not-measured',
      severity: 'high',
      action: { label: 'Open Set-up', screen: 'setup' },
    });
  }
  const model = caveats.length ? { ...compiled, caveats: [...caveats, ...(compiled.caveats ?? [])] } : compiled;
  if (book.kind !== 'portfolio' || !(extended.size || book.positions.some(({ proxy }) => proxy)))
    return { model, frame };
  const proxied = proxiedShare(book.positions, model.holdings?.().map(({ value }) => value) ?? [], extended);
  return { model, frame: proxied ? { ...frame, proxied } : frame };
}
