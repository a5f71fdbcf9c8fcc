// From a book and its data to the market on the valuation date, and the history of moves.
import { type Book, bookFactors, factorRoles, type Limit, needsMarketData } from '../books/book.ts';
import { InputError, type Warn } from '../errors.ts';
import type { Frequency } from '../market/calendar.ts';
import { type DataSet, factorsOf } from '../market/data-set.ts';
import { type Factor, factorNames, unknownFactor } from '../market/factor.ts';
import { identified, inRole } from '../market/guess.ts';
import { type Adjustment, buildHistory, buildMarket, type History, type HistorySpec } from '../market/history.ts';
import { warnOfFrequency } from '../market/history-warnings.ts';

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
  currency: string | null;
  limits: Limit[];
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

export interface Prepared {
  /** With kinds. */
  data: DataSet[];
  frame: Frame;
  /** Of the valuation date's levels. */
  warnings: string[];
  /** The moves, once it has said what there is to say of them. It refuses where there are none. */
  history(warn: Warn): History;
}

function noData(): never {
  throw new InputError('no-data', 'This analysis needs market history. Add data for the factors of the book.', 'data');
}

/** One date's levels are enough for some analyses, so too few moves is a fault only once they are asked for. */
export function prepareSubject(subject: Subject, extra: readonly string[] = []): Prepared {
  const { book, history: spec } = subject;
  const data = dataOf(subject);
  const available = factorsOf(data);
  const known = factorNames(available);
  const bare = { rows: 0, first: null, last: null, frequency: spec.frequency };
  const terms = { currency: book?.currency ?? null, limits: book?.limits ?? [] };
  const holders = book ? bookFactors(book, available) : new Map<string, string>();
  if (book && !data.length && !needsMarketData(book)) {
    const factors = [...holders.keys()].map((name): Factor => ({ name, move: 'given', kind: 'other' }));
    return { data, frame: { asOf: spec.asOf ?? null, factors, ...bare, ...terms }, warnings: [], history: noData };
  }
  const names = new Set(known);
  for (const [name, part] of holders) if (!names.has(name)) throw unknownFactor(name, known, part);
  const inUse = factorsInUse(subject, available, extra) ?? [...known, ...extra];
  const [warnings, ofHistory]: string[][] = [[], []];
  const market = buildMarket(data, inUse, spec, (text) => warnings.push(text));
  const frame: Frame = { asOf: market.asOf, factors: [...market.factors], ...bare, ...terms };
  try {
    const history = buildHistory(data, inUse, spec, (text) => ofHistory.push(text), { market, holders });
    warnOfFrequency(history, (text) => ofHistory.push(text));
    const { factors, frequency, rows, dates, adjustments } = history;
    const span = { first: dates?.[0] ?? null, last: dates?.at(-1) ?? null };
    return {
      data,
      frame: { ...frame, factors, frequency, rows, ...span, ...(adjustments?.length && { adjustments }) },
      warnings,
      history: (warn) => (ofHistory.forEach((text) => warn(text)), history),
    };
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== 'too-few-rows') throw error;
    return {
      data,
      frame,
      warnings,
      history() {
        throw error;
      },
    };
  }
}
