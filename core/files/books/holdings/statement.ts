// A fund's, a broker's or a bank's file as a book. Every row becomes a position or an exclusion, and every column is
// used, kept as a tag, or listed as unused.
import type { Portfolio } from '../../../books/book.ts';
import type { Built } from '../../../books/build/from-debts.ts';
import type { OpenTerms } from '../../../books/build/review.ts';
import type { Exclusion } from '../../../books/exclusions.ts';
import { MAX_POSITIONS } from '../../../books/positions.ts';
import { CaveatLog } from '../../../caveat.ts';
import { InputError, listNames } from '../../../errors.ts';
import type { TableOptions } from '../../read/options.ts';
import type { Records } from '../../read/records.ts';
import { placeOf } from '../../read/sheet.ts';
import { uniqueNames } from '../named-columns.ts';
import { settleAmounts } from './amounts.ts';
import { classify } from './classify.ts';
import type { Assignment, HoldingsSettings } from './columns.ts';
import { couponReader } from './coupons.ts';
import { readCurrencies } from './currencies.ts';
import { impliedDate, readDates } from './dates.ts';
import { notionalOf } from './derivatives.ts';
import { withoutPlainDurations } from './durations.ts';
import { totalOf } from './figures.ts';
import { positionOf, tagReader } from './positions.ts';
import { type Assumption, ASSUMPTIONS, type Reading } from './reading.ts';
import { reconcile } from './reconcile.ts';
import { firstKnown, isDebt, isKnown, readRows, rounded, type Row } from './rows.ts';
import { settleSigns } from './signs.ts';
import { HoldingsTable } from './table.ts';

/** What is known of the book that the holdings are for. */
export interface Destination {
  currency?: string;
  /** The market's date. */
  valuedOn?: string;
}

function exclusionOf(reading: Reading, row: Row): Exclusion {
  const { currencies } = reading;
  const rate = currencies.rateOf(row);
  const value = row.value * (currencies.inBase ? 1 : firstKnown(rate, 1));
  const notional = notionalOf(reading, row) * firstKnown(rate, 1);
  const isForeign = !isKnown(rate) && !currencies.inBase;
  return {
    name: row.label,
    value: isKnown(value) ? rounded(value) : null,
    notional: isKnown(notional) ? rounded(notional) : null,
    reason: row.evidence,
    ...(isForeign && { currency: row.currency }),
  };
}

function reportAssumptions(table: HoldingsTable, assumed: Map<Assumption, Row[]>, rows: readonly Row[]): void {
  const gross = totalOf(rows, ({ value }) => Math.abs(value));
  for (const [code, own] of assumed) {
    const positions = own.map(({ label }) => label);
    const amount = totalOf(own, ({ value }) => Math.abs(value));
    const share = amount / gross || 0;
    const isSmall = share < 0.01 && own.every(isDebt);
    const message = `${own.length > 1 ? 'These rows' : 'Rows like this'} ${ASSUMPTIONS[code].slice(0, -1)}: ${listNames([...new Set(positions)], 3)}.`;
    table.warn(message, { code, positions, amount, share, severity: isSmall ? 'low' : 'medium' });
  }
}

function warnOfUnusedColumns(table: HoldingsTable, { review }: Assignment): void {
  const headers = review.filter(({ bearsOnRisk }) => bearsOnRisk).map(({ header }) => header);
  if (headers.length)
    table.warn(
      `No figure takes account of ${listNames(headers, 4)}, which could change the risk. Give each such column its role, or mark it as unused.`,
      { code: 'unused-column', severity: 'high' },
    );
}

/** Takes out a bank's own funds, which are what the other rows come to, and debts that have been repaid. */
function heldRows({ records }: HoldingsTable, rows: readonly Row[]): Row[] {
  const isClosed = (row: Row): boolean => isDebt(row) && row.value === 0 && !row.quantity;
  records.leaveOut(
    rows.filter(({ isCapital }) => isCapital).map(({ r }) => r),
    'capital',
  );
  records.leaveOut(
    rows.filter(isClosed).map(({ r }) => r),
    'closed',
  );
  return rows.filter((row) => !row.isCapital && !isClosed(row));
}

export function readStatement(
  records: Records,
  columns: Assignment,
  settings: HoldingsSettings,
  options: TableOptions,
  destination: Destination,
): Built<Portfolio> {
  const place = placeOf(records.sheet);
  if (records.rows.length > MAX_POSITIONS)
    throw new InputError(
      'too-large',
      `A book holds at most ${MAX_POSITIONS.toLocaleString('en-US')} positions. Split the file, or add up rows that are alike.`,
      place,
    );
  const log = new CaveatLog();
  const table = new HoldingsTable(records, columns.at, settings, options, log);
  const all = readRows(table);
  classify(table, all);
  settleSigns(
    table,
    all.filter(({ isCapital }) => !isCapital),
  );
  const currencies = readCurrencies(table, all, destination.currency);
  const written = new Map(all.map(({ r, value }) => [r, value]));
  const checks = settleAmounts(table, all, currencies);
  const rows = heldRows(table, all);
  const dates = readDates(table, rows, destination.valuedOn);
  const couponOf = couponReader(table, rows, dates);
  const impliedAsOf = dates.asOf ? undefined : impliedDate(table, rows, dates, couponOf);
  dates.reference = impliedAsOf ?? dates.reference;

  const spots = new Map(
    rows
      .filter(({ type }) => type === 'share' || type === 'fund')
      .map((row) => [row.ticker, row.price * row.priceUnit]),
  );
  const assumed = new Map<Assumption, Row[]>();
  const reading: Reading = {
    table,
    currencies,
    dates,
    couponOf,
    spotOf: (ticker) => spots.get(ticker) ?? NaN,
    assume: (code, row) => void (assumed.get(code) ?? assumed.set(code, []).get(code))?.push(row),
  };
  const tagsOf = tagReader(reading, columns.tags);
  const made = rows.flatMap((row) => {
    const outcome = positionOf(reading, row, tagsOf);
    if (typeof outcome !== 'string') return [outcome];
    row.type = 'excluded';
    row.evidence = outcome;
    return [];
  });
  const exclusions = rows.filter(({ type }) => type === 'excluded').map((row) => exclusionOf(reading, row));
  if (!made.length)
    throw new InputError(
      'no-table',
      `No row could be made a position. ${exclusions.at(0)?.reason ?? ''} Give the columns their roles, or name the columns "name", "factor" and "size".`,
      place,
    );
  const { positions } = uniqueNames(withoutPlainDurations(table, made));
  const open: OpenTerms = {
    forwardValues: new Map(made.flatMap(({ forward }, k) => (forward ? [[positions[k].name, forward] as const] : []))),
    margins: new Set(made.flatMap(({ lacksMargin }, k) => (lacksMargin ? [positions[k].name] : []))),
  };
  reportAssumptions(table, assumed, rows);
  warnOfUnusedColumns(table, columns);
  // A forward needs a base currency. Where the file gives none, it is the dollar or else the currency bought.
  const legs = positions.flatMap((one) => (one.type === 'fx-forward' ? [one.buy.currency, one.sell.currency] : []));
  const currency = currencies.base ?? (legs.includes('USD') ? 'USD' : legs.at(0));
  const book: Portfolio = {
    kind: 'portfolio',
    ...(currency && { currency }),
    positions,
    ...(exclusions.length > 0 && { exclusions }),
  };
  return {
    book,
    asOf: dates.asOf,
    impliedAsOf,
    open,
    assumptions: [],
    ...reconcile(reading, rows, columns, checks, written),
    ...log.fields,
  };
}
