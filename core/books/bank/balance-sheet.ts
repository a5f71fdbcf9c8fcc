// A book's balances in its own currency, and how their interest reprices. Exchange rates are today's throughout.
import { located } from '../../errors.ts';
import type { Market } from '../../market/market.ts';
import type { Portfolio } from '../book.ts';
import { conversionOf } from '../conversion.ts';
import { curveFinder } from '../fixed-income/book-curves.ts';
import { quotesAt } from '../fixed-income/curve.ts';
import type { Accrual } from '../instruments/accrual.ts';
import { MarketView } from '../market-view.ts';
import { instrumentOf, type Position } from '../positions.ts';

export interface Entry {
  position: Position;
  /** In the book's currency. */
  accruals: Accrual[];
  /** On the balance sheet: negative for a liability, and 0 for a derivative. */
  balance: number;
  /** The rates that its new ones follow, with their tenors. Undefined where the market has none for it. */
  curve: { name: string; points: Record<string, number> } | undefined;
}

function entriesOf(book: Portfolio, { asOf, factors }: Market): Entry[] {
  const market = new MarketView(factors, asOf);
  const curveOf = curveFinder(book, factors);
  const known = new Set(factors.map(({ name }) => name));
  const inUse = new Map(
    Object.entries(book.curves ?? {})
      .filter(([, { points }]) => Object.keys(points).every((point) => known.has(point)))
      .map(([name, { points }]) => [name, { name, points }]),
  );
  return book.positions.map((position) => {
    try {
      const rate = conversionOf(position, book.currency, market)?.rate ?? 1;
      const accruals = instrumentOf(position).accruals(position, market);
      for (const accrual of accruals) accrual.balance *= rate;
      const stated = 'curve' in position ? position.curve : undefined;
      const curve =
        typeof stated === 'object'
          ? { name: JSON.stringify(stated), points: stated }
          : inUse.get(curveOf({ curve: stated, currency: position.currency }) ?? '');
      const balance = accruals.reduce((total, accrual) => total + (accrual.isNotional ? 0 : accrual.balance), 0);
      return { position, accruals, balance, curve };
    } catch (error) {
      throw located(error, `position "${position.name}"`);
    }
  });
}

export interface Totals {
  /** With the rows of its file that are not modelled, and before the allowance. */
  assets: number;
  /** Positive. */
  liabilities: number;
  /** What neither the liabilities, the allowance nor CET1 funds. */
  gap: number;
}

export function totalsOf({ bank, exclusions = [] }: Portfolio, entries: readonly Entry[]): Totals {
  const balances = [...entries.map(({ balance }) => balance), ...exclusions.map(({ value }) => value ?? 0)];
  const assets = balances.reduce((total, balance) => total + Math.max(balance, 0), 0);
  const liabilities = balances.reduce((total, balance) => total - Math.min(balance, 0), 0);
  return { assets, liabilities, gap: assets - liabilities - (bank?.allowance ?? 0) - (bank?.cet1 ?? 0) };
}

/** The entries, with the overnight funding that a bank's `fundingRate` stands for. */
export function fundedEntries(book: Portfolio, market: Market): Entry[] {
  const entries = entriesOf(book, market);
  const rate = book.bank?.fundingRate;
  if (rate === undefined) return entries;
  const { gap } = totalsOf(book, entries);
  const [funding] = entriesOf(
    { ...book, positions: [{ name: 'Funding that is not listed', type: 'cash', value: -gap, rate }] },
    market,
  );
  return gap > 0 ? [...entries, funding] : entries;
}

type LineCurve = NonNullable<Entry['curve']>;

/** Balances that take a new rate for the same term on the same curve. */
interface RepricingLine {
  curve: LineCurve;
  /** In months. 0 is overnight. */
  term: number;
  /** Its interest is an expense. */
  isLiability: boolean;
  /** The most that its rate can fall, as a decimal. Null where it has no floor. */
  room: number | null;
  /** By month from today: the balance that is first repriced then. */
  amounts: Float64Array;
}

export interface InterestProfile {
  /** For each month, if rates stay as they are today. Expense is positive. */
  income: Float64Array;
  expense: Float64Array;
  lines: RepricingLine[];
  /** Each line's rate in a row of moves, or today without one. Overnight balances follow the curve's shortest rate. */
  rates(moves?: Float64Array): Float64Array;
}

/** The interest of a constant balance sheet over so many months. Each repricing falls on the nearest month's end. */
export function interestProfile(entries: readonly Entry[], market: Market, months: number): InterestProfile {
  const view = new MarketView(market.factors, market.asOf);
  const still = new Float64Array(market.factors.length);
  const readerOf = (curve: LineCurve, terms: number[]): ((moves: Float64Array, at: number) => Float64Array) =>
    quotesAt(curve.points, terms, view);
  const today = new Map<string, number>();
  function rateToday(curve: LineCurve, term: number): number {
    const key = `${term} ${curve.name}`;
    if (!today.has(key)) today.set(key, readerOf(curve, [term])(still, 0)[0]);
    return today.get(key) as number;
  }
  // Changes in the yearly interest, by month. Their running totals are taken at the end.
  const income = new Float64Array(months + 1);
  const expense = new Float64Array(months + 1);
  const lines = new Map<string, RepricingLine>();
  for (const { accruals, curve } of entries) {
    for (const { balance, rate: stated, repricing, isNotional } of accruals) {
      // Both legs of a swap are netted in income.
      const isLiability = balance < 0 && !isNotional;
      const steps = isLiability ? expense : income;
      const signed = isLiability ? -balance : balance;
      const rate = stated ?? (curve !== undefined && repricing ? rateToday(curve, repricing.term) : 0);
      steps[0] += signed * rate;
      if (!repricing || curve === undefined) continue;
      const term = repricing.term && Math.max(1, Math.round(12 * repricing.term));
      const room = repricing.floorsAtZero ? Math.max(0, Math.round(1e5 * rate) / 1e5) : null;
      const key = `${term} ${isLiability} ${room} ${curve.name}`;
      const line = lines.get(key) ?? { curve, term, isLiability, room, amounts: new Float64Array(months + 1) };
      lines.set(key, line);
      const step = repricing.margin === undefined ? 0 : rateToday(curve, repricing.term) + repricing.margin - rate;
      repricing.schedule((years, share) => {
        const month = Math.round(12 * years);
        line.amounts[month] += signed * share;
        steps[month] += signed * share * step;
      }, months / 12);
    }
  }
  const monthly = (steps: Float64Array): Float64Array => {
    let yearly = 0;
    return steps.subarray(0, months).map((step) => (yearly += step) / 12);
  };
  const byCurve = [...Map.groupBy(lines.values(), ({ curve }) => curve.name)];
  const readers = byCurve.map(([, own]) =>
    readerOf(
      own[0].curve,
      own.map(({ term }) => term / 12),
    ),
  );
  return {
    income: monthly(income),
    expense: monthly(expense),
    lines: byCurve.flatMap(([, own]) => own),
    rates(moves = still) {
      const rates = new Float64Array(lines.size);
      for (let c = 0, at = 0; c < readers.length; at += byCurve[c++][1].length) rates.set(readers[c](moves, 0), at);
      return rates;
    },
  };
}

/** The 19 time buckets of Basel's standardised framework (SRP31.96), each with its upper end in months. */
const BUCKET_ENDS = [0, 1, 3, 6, 9, 12, 18, 24, 36, 48, 60, 72, 84, 96, 108, 120, 180, 240, Infinity];

const spanOf = (months: number): string => (months < 12 ? `${months}M` : `${months / 12}Y`);

export interface GapBucket {
  name: string;
  assets: number;
  /** Positive. */
  liabilities: number;
  derivatives: number;
}

/** The principal that first takes a new rate in each bucket. What earns no interest is left out. */
export function repricingGap(entries: readonly Entry[]): GapBucket[] {
  const buckets = BUCKET_ENDS.map((end, k) => ({
    name: !end ? 'Overnight' : end === Infinity ? `Over ${spanOf(BUCKET_ENDS[k - 1])}` : `To ${spanOf(end)}`,
    assets: 0,
    liabilities: 0,
    derivatives: 0,
  }));
  // A few days' grace keeps a date that is six calendar months away in the bucket that ends there.
  const byMonth = Array.from({ length: 242 }, (_, month) => buckets[BUCKET_ENDS.findIndex((end) => end >= month)]);
  for (const { balance, repricing, isNotional } of entries.flatMap(({ accruals }) => accruals)) {
    const side = isNotional ? 'derivatives' : balance < 0 ? 'liabilities' : 'assets';
    const amount = side === 'liabilities' ? -balance : balance;
    repricing?.schedule(
      (years, share) =>
        (byMonth[years && Math.min(241, Math.max(1, Math.ceil(12 * years - 0.1)))][side] += amount * share),
      Infinity,
    );
  }
  return buckets;
}
