// Holdings that have been read, fitted to a market and to the book that they are for.
import { dataOf, type Subject } from '../../analyses/prepare.ts';
import { bookFactors, type Portfolio } from '../../books/book.ts';
import { dateWarnings, type FitOptions, fitToMarket } from '../../books/build/fit-market.ts';
import type { Built } from '../../books/build/from-debts.ts';
import { grossValue } from '../../books/build/sizes.ts';
import { trialValuation } from '../../books/build/trial-valuation.ts';
import { exclusionCaveats } from '../../books/exclusions.ts';
import type { Position } from '../../books/positions.ts';
import { type Caveat, caveatOf, caveatsOf } from '../../caveat.ts';
import { InputError } from '../../errors.ts';
import type { Factor } from '../../market/factor.ts';
import { quotedMarket } from '../../market/market.ts';
import { writeSum } from '../../present/account.ts';
import { IMPORT_METHODS, type ImportSettings } from '../../books/build/import-methods.ts';
import type { UserFile } from '../../files/disk.ts';
import { readPortfolio } from '../../files/books/read-holdings.ts';
import type { TableOptions } from '../../files/read/options.ts';
import { parse } from '../../schema.ts';
import { count } from '../../present/format.ts';

/** The factors to fit holdings to, and the curves and currency that their book already has. */
export interface HoldingsMarket
  extends Pick<FitOptions, 'proxy' | 'beta' | 'unvalued'>, Pick<Portfolio, 'curves' | 'currency'> {
  factors: Factor[];
  /** The valuation date. With it, the factors carry their levels, and the book is valued as a trial. */
  asOf?: string;
}

/** Amounts in the file's currency stay in it, whatever the book's is. */
function inCurrency(book: Portfolio, base: string | undefined): Portfolio {
  const own = book.currency;
  if (!own || !base || own === base) return { ...book, currency: base ?? own };
  const positions = book.positions.map(({ fxRate, ...position }): Position => {
    if (position.type === 'fx-forward') return position;
    if (fxRate !== 1) return { ...position, currency: position.currency ?? own };
    const message = `The file’s amounts are all in ${own}, but the book is in ${base} and they are held in other currencies too. Make ${own} the book’s currency.`;
    throw new InputError('invalid', message, `position "${position.name}"`);
  });
  const exclusions = book.exclusions?.map((one) => ({ ...one, currency: one.currency ?? own }));
  return { ...book, currency: base, positions, ...(exclusions && { exclusions }) };
}

/** Adds caveats to both of the forms in which a reading gives them. */
function withCaveats(built: Built<Portfolio>, more: readonly Caveat[]): Built<Portfolio> {
  const caveats = [...caveatsOf(built), ...more];
  return { ...built, caveats, warnings: caveats.map(({ message }) => message) };
}

async function fitted(read: Built<Portfolio>, market: HoldingsMarket): Promise<Built<Portfolio>> {
  const { factors, curves, currency, asOf, ...options } = market;
  const fitted = fitToMarket({ ...inCurrency(read.book, currency), curves }, factors, { ...options, open: read.open });
  const canBeValued = asOf !== undefined && !fitted.warnings.length;
  const { book, checks } = canBeValued
    ? await trialValuation(fitted.book, { asOf, factors }, read.statedRisk)
    : { book: fitted.book, checks: [] };
  const disagreements = checks
    .filter(({ agrees }) => !agrees)
    .map(({ label, file, ours }) =>
      caveatOf(
        `The book’s ${label} is ${writeSum(Math.round(ours))}, but the file gives ${writeSum(Math.round(file))}. Check the valuation date and the rows’ types.`,
        { code: 'risk-mismatch', severity: 'high' },
      ),
    );
  const late = dateWarnings(read.asOf ?? read.impliedAsOf, asOf ?? null).map((message) =>
    caveatOf(message, { code: 'holdings-date' }),
  );
  const left = read.book.positions.length - book.positions.length;
  const built = {
    ...read,
    book: disagreements.length ? { ...book, caveats: [...(book.caveats ?? []), ...disagreements] } : book,
    summary:
      read.summary && read.summary + (left > 0 ? ` The market data cannot value ${count(left)} of the positions.` : ''),
    assumptions: [...read.assumptions, ...fitted.assumptions],
    review: read.review && { ...read.review, checks: [...read.review.checks, ...checks] },
  };
  return withCaveats(built, [...fitted.caveats, ...disagreements, ...late]);
}

/** The reading as it is shown and sent: with a caveat for its exclusions, and without its working. */
function finished({ open: _, ...built }: Built<Portfolio>): Built<Portfolio> {
  const { exclusions = [], positions, currency } = built.book;
  const isSaid = built.caveats?.some(({ code }) => code === 'exclusions');
  return withCaveats(built, isSaid ? [] : exclusionCaveats(exclusions, grossValue(positions, currency)));
}

export interface ReadOrder {
  file: UserFile;
  settings: unknown;
  options?: TableOptions;
  market?: HoldingsMarket;
}

const settingsOf = (settings: unknown): ImportSettings<'holdings'> => parse(IMPORT_METHODS.holdings, settings ?? {});

const read = ({ file, settings, options, market }: ReadOrder): Promise<Built<Portfolio>> =>
  readPortfolio(file, settingsOf(settings), options, { currency: market?.currency, valuedOn: market?.asOf });

async function fitHoldings(order: {
  read: Built<Portfolio>;
  settings: unknown;
  market?: HoldingsMarket;
}): Promise<Built<Portfolio>> {
  const { market } = order;
  const { unvalued, baseCurrency } = settingsOf(order.settings);
  if (!market) return finished({ ...order.read, book: inCurrency(order.read.book, baseCurrency) });
  return finished(await fitted(order.read, { unvalued, ...market, currency: market.currency ?? baseCurrency }));
}

export const buildHoldings = async (order: ReadOrder): Promise<Built<Portfolio>> =>
  fitHoldings({ ...order, read: await read(order) });

/** The two halves of `buildHoldings`, for a caller that must know the holdings before it can give their market a date. */
export const holdingsTasks = {
  async readHoldings(
    order: ReadOrder & { market: HoldingsMarket },
  ): Promise<{ read: Built<Portfolio>; needed: string[] }> {
    const { factors, curves, currency, proxy } = order.market;
    const holdings = await read(order);
    const { book } = fitToMarket(
      { ...inCurrency(holdings.book, currency ?? settingsOf(order.settings).baseCurrency), curves },
      factors,
      { proxy },
    );
    return { read: holdings, needed: [...bookFactors(book, factors).keys()] };
  },
  fitHoldings,
};

/** A study's data as a market to fit holdings to. */
export const marketOfStudy = (subject: Subject): HoldingsMarket => quotedMarket(dataOf(subject), subject.history);
