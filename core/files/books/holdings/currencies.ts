// The book's currency, and whether a file's values are in that or each in its row's own. The file's own figures decide.
import { canBePair, usualPerDollar } from '../../../market/currencies.ts';
import { isInflationLinked } from '../../../market/vocabulary/classes.ts';
import { currencyCodeIn } from '../../../market/vocabulary/places.ts';
import { currencyOfSign, currencyUnitOf } from '../../../market/vocabulary/terms.ts';
import { quantileOf, totalOf } from './figures.ts';
import { firstKnown, isDebt, isKnown, isNear, isPriced, type Row } from './rows.ts';
import type { HoldingsTable } from './table.ts';

export interface Currencies {
  base?: string;
  /** The file's values are all in `base`, whatever each row's own currency. */
  inBase: boolean;
  /** Some row is not in `base`. */
  mixed: boolean;
  /** Units of `base` for one of `currency`, by the file's figures for that row. NaN where it has none. */
  rateOf(row: Row, currency?: string): number;
}

/** A row's value over its quantity times its price. It is 1 where both are in one currency. */
function impliedRate(row: Row): number {
  const unit =
    isDebt(row) && !(isInflationLinked(row.words) ?? isInflationLinked(row.stated))
      ? 0.01
      : isPriced(row)
        ? row.priceUnit
        : NaN;
  const rate = Math.abs(row.value / (row.quantity * row.price * unit));
  // Interest accrues on a bond, and a value in pence is a hundred times its value in pounds.
  return (isDebt(row) && rate > 0.99 && rate < 1.05) || isNear(rate * row.priceUnit, 1, 0.01) ? 1 : rate;
}

const medians = (rows: readonly Row[], figureOf: (row: Row) => number): Map<string, number> =>
  new Map(
    [...Map.groupBy(rows, ({ currency }) => currency)].flatMap(([currency, own]) => {
      const median = quantileOf(own.map(figureOf), 0.5);
      return currency && median > 0 ? [[currency, median] as const] : [];
    }),
  );

/** The currency that a header or a column gives for all values. */
function statedBase(table: HoldingsTable, rows: readonly Row[]): { code?: string; ofValues: boolean } {
  const header = table.header('value');
  // Every value may carry one sign, as in `$1,000`, while the prices carry several.
  const signs = new Set(rows.flatMap(({ r }) => table.text(r, 'value').match(/\p{Sc}/u)?.[0] ?? []));
  const inCells =
    signs.size === 1 && new Set(rows.map(({ currency }) => currency)).size > 1
      ? currencyUnitOf([...signs][0])?.code
      : undefined;
  const inHeader = currencyCodeIn(header.toUpperCase()) ?? currencyOfSign(header) ?? inCells;
  const constant = (field: 'baseCurrency' | 'currency'): string | undefined => {
    const codes = new Set(rows.flatMap(({ r }) => currencyUnitOf(table.text(r, field))?.code ?? []));
    return codes.size === 1 ? [...codes][0] : undefined;
  };
  const beside = table.has('localCurrency') ? constant('currency') : undefined;
  const saysBase =
    /base|portfolio.currency|reporting|\$/i.test(header) || (table.has('value') && table.has('localValue'));
  const ownIsApart = table.has('localCurrency') && !(table.has('currency') && !beside);
  return {
    code: inHeader ?? constant('baseCurrency') ?? beside,
    ofValues: !!inHeader || saysBase || (ownIsApart && table.has('value')),
  };
}

/** Whether the values of rows in different currencies are in one, where the file's figures show it. */
function figuresSayBase(table: HoldingsTable, rows: readonly Row[]): boolean | undefined {
  const rates = [...medians(rows, impliedRate).values()];
  if (rates.some((rate) => !isNear(rate, 1, 0.02) && !isNear(rate, 0.01, 0.02))) return true;
  const weighty = rows.filter(({ r }) => Math.abs(table.number(r, 'weight')) >= 0.02 * table.largest('weight'));
  const perWeight = [...medians(weighty, (row) => row.value / table.number(row.r, 'weight')).values()];
  if (perWeight.length > 1) return perWeight.every((one) => isNear(one, perWeight[0], 0.03));
  if (rates.length > 1) return false;
  const total = table.has('value')
    ? table.records.account(table.at.value, (r) => table.money(r, 'value') || 0).total
    : undefined;
  return total?.stated !== undefined && isNear(total.stated, total.sum, 0.001) ? true : undefined;
}

const USUAL_BASES = ['USD', 'EUR', 'GBP', 'JPY', 'CHF'];

/** The currency whose rate is 1 by the file's figures, or else the one in which it holds the most. */
function likeliestBase(table: HoldingsTable, rows: readonly Row[], inBase: boolean): string | undefined {
  const codes = new Set(rows.flatMap(({ currency }) => currency ?? []));
  if (codes.size < 2 && !inBase) return [...codes].at(0);
  const cashRate = (row: Row): number => (row.type === 'cash' && inBase ? row.value / row.quantity : NaN);
  const stated = medians(rows, ({ r }) => table.number(r, 'fxRate'));
  for (const rates of [stated, medians(rows, cashRate), medians(rows, impliedRate)]) {
    const atOne = [...rates].filter(([, rate]) => isNear(rate, 1, 0.001));
    if (atOne.length === 1 && (rates.size > 1 || rates === stated)) return atOne[0][0];
  }
  const implied = [...medians(rows, impliedRate)].filter(([, rate]) => !isNear(rate, 0.01, 0.02));
  if (inBase && implied.length && implied.every(([, rate]) => !isNear(rate, 1, 0.005))) {
    const misfit = (base: string): number =>
      totalOf(implied, ([currency, rate]) =>
        Math.abs(Math.log((rate * usualPerDollar(currency)) / usualPerDollar(base))),
      );
    return USUAL_BASES.filter((base) => implied.every(([currency]) => currency !== base)).sort(
      (a, b) => misfit(a) - misfit(b),
    )[0];
  }
  const held = new Map<string, number>();
  for (const { currency, value, quantity, price } of rows) {
    const size = Math.abs(firstKnown(value, quantity * price, quantity, 1));
    if (currency) held.set(currency, (held.get(currency) ?? 0) + size / (inBase ? 1 : usualPerDollar(currency)));
  }
  return [...held].sort((a, b) => b[1] - a[1]).at(0)?.[0];
}

/** A file may quote its exchange rates either way up. A row's value says which, and otherwise the rate's usual level. */
function rateReader(table: HoldingsTable, base: string | undefined, inBase: boolean): Currencies['rateOf'] {
  return (row, currency = row.currency) => {
    if (!base || !currency || currency === base) return 1;
    const ofValues = table.has('value') ? row.value / table.money(row.r, 'localValue') : NaN;
    if (ofValues > 0 && Number.isFinite(ofValues)) return ofValues;
    const written = table.number(row.r, 'fxRate');
    if (!(written > 0)) return NaN;
    if (/to.?base/i.test(table.header('fxRate'))) return written;
    const implied = inBase && impliedRate(row) !== 1 ? impliedRate(row) : NaN;
    const expected = firstKnown(implied, usualPerDollar(base) / usualPerDollar(currency));
    const distance = (rate: number): number => Math.abs(Math.log(rate / expected));
    const rates = [written, 1 / written].filter((rate) => canBePair(currency + base, rate));
    return rates.sort((a, b) => distance(a) - distance(b)).at(0) ?? NaN;
  };
}

/** `preferred` is the currency of the book that the holdings are for. */
export function readCurrencies(table: HoldingsTable, rows: readonly Row[], preferred?: string): Currencies {
  const { baseCurrency = preferred, valuesIn } = table.settings;
  const codes = new Set(rows.flatMap(({ currency }) => currency ?? []));
  const stated = statedBase(table, rows);
  const hasValues = rows.some(({ value }) => isKnown(value));
  const isOpen = !valuesIn && !stated.ofValues && table.has('value');
  // With one foreign currency and no other, only the price can show that its values were converted.
  const shareRates = rows.filter(isPriced).map(impliedRate);
  const sharesDiffer = [0.1, 0.9].every((share) => {
    const rate = quantileOf(shareRates, share);
    return rate > 0.02 && rate < 50 && !isNear(rate, 1, 0.04) && isNear(rate, quantileOf(shareRates, 0.5), 0.01);
  });
  const differs = codes.size > 1 || sharesDiffer || (codes.size === 1 && !codes.has(stated.code ?? [...codes][0]));
  const byFigures = isOpen && differs ? figuresSayBase(table, rows) : undefined;
  const byWeights = !hasValues && table.has('weight') && !table.has('quantity') && !table.has('face');
  const inBase = valuesIn ? valuesIn === 'base' : (hasValues && stated.ofValues) || byWeights || !!byFigures;
  const base = inBase
    ? (stated.code ?? table.settings.baseCurrency ?? likeliestBase(table, rows, true) ?? preferred)
    : (baseCurrency ?? stated.code ?? likeliestBase(table, rows, false));
  const mixed = [...codes].some((code) => code !== base);
  if (mixed) table.note(inBase ? `Values are all in ${base}.` : 'Values are each in their row’s own currency.');
  if (isOpen && codes.size > 1 && byFigures === undefined)
    table.warn(
      `“${table.header('value')}” was taken to be in each row’s own currency, and nothing in the file confirms that. If it is already converted to ${base}, set "valuesIn" to "base".`,
      { code: 'values-currency' },
    );
  const named = rows.flatMap(
    ({ type, currency, ticker, words }) => (type === 'cash' && !currency && currencyCodeIn(`${ticker} ${words}`)) || [],
  );
  if (new Set([...named, ...(base ? [base] : [])]).size > 1)
    table.warn(
      `The cash lines name ${[...new Set(named)].join(' and ')}, but the file gives them no currency, so all are taken as the book’s. Add a column "Currency".`,
      { code: 'cash-currency' },
    );
  return { base, inBase, mixed, rateOf: rateReader(table, base, inBase) };
}
