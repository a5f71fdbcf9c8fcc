// A fund's or a custodian's holdings file as bonds, shares and cash, by its usual headers.
import type { Portfolio } from '../../books/book.ts';
import type { Built } from '../../books/build/from-debts.ts';
import type { ImportSettings } from '../../books/build/import-methods.ts';
import type { Position } from '../../books/positions.ts';
import { InputError, listNames } from '../../errors.ts';
import { dayToIso } from '../../market/calendar.ts';
import { ratingOf } from '../../market/ratings.ts';
import { writeSum } from '../../present/account.ts';
import { percent, plural } from '../../present/format.ts';
import { parseDate } from '../read/dates.ts';
import type { TableOptions } from '../read/options.ts';
import type { Records } from '../read/records.ts';
import { placeOf } from '../read/sheet.ts';
import { readBondTerms } from './bond-terms.ts';
import { AT_PAR, type Columns } from './holding-columns.ts';
import { BLANK, uniqueNames } from './holdings.ts';
import { unsignedDebts } from './sides.ts';
import { readSizes } from './sizes.ts';

type RowKind = 'bond' | 'share' | 'cash' | 'derivative' | 'unknown';

const DERIVATIVE = /futur|swap|option|forward|^fx\b|\bcds\b|derivative|warrant/i;
const CASH = /\bcash\b|money market|deposit|\brepos?\b|collateral|margin/i;
const CASH_NAME = /^(\w{3} |us dollar |net )?cash\b|\bcash( balance| account| equivalents?)?$|money market/i;
/** With a rate and a maturity, these are valued as bonds. */
const TERM_MONEY = /deposit|\brepos?\b/i;
const BOND = /bond|fixed income|\bnotes?\b|debt|treasur/i;

function kindOf(records: Records, columns: Columns, r: number): RowKind {
  const has = (c: number): boolean => !BLANK.test(records.text(r, c));
  const stated = records.text(r, columns.assetClass);
  if (DERIVATIVE.test(stated) && !CASH.test(stated)) return 'derivative';
  const hasTerms = has(columns.coupon) && /\d/.test(records.text(r, columns.maturity));
  if (CASH.test(stated)) return hasTerms && TERM_MONEY.test(stated) ? 'bond' : 'cash';
  if (hasTerms && !/equit|stock/i.test(stated)) return 'bond';
  if (!stated && [columns.name, columns.factor].some((c) => CASH_NAME.test(records.text(r, c)))) return 'cash';
  // A bond that lacks its terms is no share, although its issuer has a ticker. A fund of bonds has a price of its own.
  if (
    (BOND.test(stated) && !/fund|etf/i.test(stated) && columns.maturity >= 0) ||
    (!stated && has(columns.coupon) && has(columns.maturity))
  )
    return 'unknown';
  return has(columns.factor) || (columns.factor < 0 && (!stated || /equit|stock|share|fund|etf/i.test(stated)))
    ? 'share'
    : 'unknown';
}

/** The date in a title such as "Fund Holdings as of, Apr 06, 2023". */
function dateOf({ titles }: Records): string | undefined {
  const stated = titles
    .map((cells) => /\b(?:as (?:of|at)|valuation date|holdings date)\W+(.+)$/i.exec(cells.join(' '))?.[1])
    .find(Boolean);
  const day = stated ? parseDate(stated) : null;
  return day === null ? undefined : dayToIso(day);
}

function sizeReader(
  records: Records,
  columns: Columns,
  recipe: ImportSettings<'holdings'>,
): (r: number, kind: RowKind) => number {
  const { value, notional, price, weight } = columns;
  if (value < 0 && notional >= 0 && price >= 0) {
    records.units.add(
      `Values are “${records.columns[notional]}” times “${records.columns[price]}”, which for a bond is per 100.`,
    );
    return (r, kind) =>
      records.money(r, notional) * (kind === 'cash' ? 1 : records.number(r, price) / (kind === 'bond' ? 100 : 1));
  }
  if (value >= 0 || weight >= 0) return readSizes(records, value >= 0 ? value : weight, recipe);
  if (notional >= 0 && columns.maturity >= 0) return (r) => records.money(r, notional);
  const message = `No column is known to hold values. Name one as "size". Choose from ${listNames(records.columns, 14)}.`;
  throw new InputError('no-column', message, placeOf(records.sheet));
}

/** The book's currency, and each row's. Where a file has a local currency, its amounts are all in the fund's. */
function currenciesOf(
  records: Records,
  columns: Columns,
  sizeOf: (r: number) => number,
): { base?: string; inBase: boolean; of(r: number): string | undefined } {
  const code = (r: number, c: number): string | undefined => /^[a-z]{3}$/i.exec(records.text(r, c))?.[0].toUpperCase();
  const commonest = (c: number): string | undefined => {
    const totals = new Map<string | undefined, number>();
    for (const r of records.rows) totals.set(code(r, c), (totals.get(code(r, c)) ?? 0) + Math.abs(sizeOf(r)));
    return [...totals].filter(([currency]) => currency).sort((a, b) => b[1] - a[1])[0]?.[0];
  };
  const { currency, localCurrency, value } = columns;
  const header = records.columns[value] ?? '';
  const inHeader = /\b(USD|EUR|GBP|CHF|JPY|CAD|AUD)\b/i.exec(header)?.[1].toUpperCase();
  const own = localCurrency >= 0 ? localCurrency : currency;
  return {
    base: inHeader ?? commonest(currency >= 0 ? currency : localCurrency),
    inBase: localCurrency >= 0 || !!inHeader || /base/i.test(header) || (value < 0 && columns.price < 0),
    of: (r) => code(r, own),
  };
}

export function readStatement(
  records: Records,
  columns: Columns,
  recipe: ImportSettings<'holdings'>,
  options: TableOptions,
): Built<Portfolio> {
  const text = (r: number, c: number): string | undefined =>
    BLANK.test(records.text(r, c)) ? undefined : records.text(r, c);
  const figure = (r: number, c: number): number => (c < 0 ? NaN : records.maybeNumber(r, c));
  const kinds = new Map(records.rows.map((r) => [r, kindOf(records, columns, r)]));
  const read = sizeReader(records, columns, recipe);
  const isHeld = (r: number): boolean => !['derivative', 'unknown'].includes(kinds.get(r) ?? '');
  const lacksValue = (r: number): boolean => columns.value >= 0 && Number.isNaN(figure(r, columns.value));
  const written = (r: number): number => (!isHeld(r) && lacksValue(r) ? 0 : read(r, kinds.get(r) ?? 'share'));
  const owed = unsignedDebts(records, columns, records.rows.filter(isHeld), written);
  const sizeOf = (r: number): number => (owed.has(r) ? -written(r) : written(r));
  const currencies = currenciesOf(records, columns, sizeOf);
  const bonds = records.rows.filter((r) => kinds.get(r) === 'bond');
  const terms = readBondTerms(records, columns, bonds, (r) => currencies.of(r) ?? currencies.base, options);
  const sections = records.sections();
  const labelOf = (r: number): string =>
    text(r, columns.name) ?? text(r, columns.factor) ?? text(r, columns.id) ?? `Row ${r + 1}`;

  /** Face value, in the units of the row's market value. */
  function notionalOf(r: number, value: number, foreign: boolean): number {
    const [face, price, rate] = [columns.notional, columns.price, columns.fxRate].map((c) => figure(r, c));
    const implied = price > 0 ? (100 * value) / price : NaN;
    const heading = records.columns[columns.value] ?? '';
    if (columns.notional < 0 && columns.price < 0 && AT_PAR.test(heading)) {
      records.units.add(`“${heading}” is taken as the face value, and each is worth par. Add a column "Price" if not.`);
      return value;
    }
    if (Number.isNaN(face) && Number.isNaN(implied))
      throw records.fault(
        r,
        columns.coupon,
        'A bond needs its face value or its price, and this row has neither. Add a column "Par Value".',
      );
    if (Number.isNaN(face)) return implied;
    // A face value takes the sign of its market value, which may be the only one that has a sign.
    const stated = Math.abs(records.money(r, columns.notional)) * Math.sign(value || face);
    if (!foreign) return stated;
    const nearest = [stated / rate, stated * rate].sort(
      (a, b) => Math.abs(Math.log(a / value)) - Math.abs(Math.log(b / value)),
    )[0];
    return rate > 0 ? nearest : implied || stated;
  }

  function positionOf(r: number): Position {
    const value = sizeOf(r);
    const currency = currencies.of(r);
    const bond = terms.get(r);
    const foreign = !!currency && currency !== currencies.base;
    const sector = text(r, columns.sector);
    const rating = text(r, columns.rating);
    const [country, id, solvency] = [columns.country, columns.id, columns.solvency].map((c) => text(r, c));
    const found = { sector, rating: ratingOf(rating), country, id, solvency };
    const tags = Object.fromEntries(Object.entries(found).filter(([, tag]) => tag)) as Record<string, string>;
    const group = text(r, columns.group) ?? sector?.replaceAll('and/or', 'and').replaceAll('/', '-') ?? sections.get(r);
    const common = {
      name: bond ? `${labelOf(r)} ${percent(bond.coupon)} ${bond.maturity}` : labelOf(r),
      ...(group && { group }),
      ...(foreign && { currency, ...(currencies.inBase && { fxRate: 1 }) }),
      ...(Object.keys(tags).length && { tags }),
    };
    if (kinds.get(r) === 'cash') return { type: 'cash', ...common, value };
    if (!bond) return { type: 'linear', ...common, factor: text(r, columns.factor) ?? labelOf(r), value };
    const price = figure(r, columns.price);
    const worth =
      columns.value >= 0 || (columns.notional < 0 && columns.weight >= 0)
        ? { value }
        : !Number.isNaN(price) && { price };
    return { type: 'bond', ...common, notional: notionalOf(r, value, foreign && currencies.inBase), ...bond, ...worth };
  }

  const held = records.rows.filter(isHeld);
  if (!held.length)
    throw new InputError(
      'no-table',
      'No row is a bond, a share or cash. Name the columns "name", "factor" and "size".',
      placeOf(records.sheet),
    );
  const { positions } = uniqueNames(held.map(positionOf));
  const total = (rows: readonly number[]): number => rows.reduce((sum, r) => sum + sizeOf(r), 0);
  const worth = total(held);
  const whole = total(records.rows);
  const shareOf = (amount: number): string => `${writeSum(amount)}, ${percent(amount / whole || 0, 1)} of the book`;
  const warnings = (['derivative', 'unknown'] as const).flatMap((kind) => {
    const rows = records.rows.filter((r) => kinds.get(r) === kind);
    if (!rows.length) return [];
    const gross = rows.reduce((sum, r) => sum + Math.abs(figure(r, columns.exposure) || 0), 0);
    const names = `${listNames(rows.map(labelOf), 6)} (worth ${shareOf(total(rows))}${kind === 'derivative' && gross ? `; notional ${shareOf(gross)}` : ''})`;
    return kind === 'derivative'
      ? `Left out ${plural(rows.length, 'derivative')}, whose risk no figure will count: ${names}. Add each in Holdings, a future as a linear position of its notional value.`
      : `Left out ${plural(rows.length, 'row')} with neither a ticker nor a coupon and a maturity: ${names}. The book is short of them. Fill those in, or add them in Holdings.`;
  });
  const counted = Object.entries({ bond: 'bond', share: 'share', cash: 'cash line' }).flatMap(([kind, word]) => {
    const count = held.filter((r) => kinds.get(r) === kind).length;
    return count ? [plural(count, word)] : [];
  });
  const account = records.account(columns.value < 0 ? undefined : columns.value, written);
  const mixed = !currencies.inBase && positions.some(({ currency }) => currency);
  const stated = account.total?.stated ?? null;
  const says =
    account.total && !owed.size
      ? `; the file${stated === null ? '’s rows add up to' : ' says'} ${writeSum(stated ?? whole)}`
      : '';
  const summary = `${new Intl.ListFormat('en').format(counted)}${mixed ? ', each in its own currency' : `, worth ${writeSum(worth)}${says}`}.`;
  const book = { kind: 'portfolio' as const, ...(currencies.base && { currency: currencies.base }), positions };
  return { book, summary, asOf: dateOf(records), assumptions: [], warnings, account };
}
