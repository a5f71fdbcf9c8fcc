// Each row's value, from the file's own column or else from its quantity and price, checked against its other figures.
import type { Check } from '../../../books/build/review.ts';
import { InputError, listNames } from '../../../errors.ts';
import { placeOf } from '../../read/sheet.ts';
import { readSizes } from '../sizes.ts';
import type { Currencies } from './currencies.ts';
import { quantileOf, totalOf } from './figures.ts';
import { firstKnown, isDebt, isKnown, isNear, isPriced, rounded, type Row } from './rows.ts';
import type { HoldingsTable } from './table.ts';

/** A cash line may give its amount as the quantity or as the price, with 1, 100 or nothing as the other. */
function cashAmount({ quantity, price, words }: Row): number {
  if (!isKnown(quantity * price)) return firstKnown(quantity, price);
  if (price === quantity || (price === 100 && Math.abs(quantity) !== 1 && !/fund/i.test(words))) return quantity;
  return quantity ? quantity * price : 0;
}

function computedValue(table: HoldingsTable, row: Row): number {
  const { r, quantity, price, priceUnit, type } = row;
  if (type === 'cash' || type === 'deposit') return cashAmount(row);
  if (isDebt(row)) return (quantity * price) / 100;
  if (type === 'option') return quantity * price * priceUnit * firstKnown(table.number(r, 'multiplier'), 100);
  return isPriced(row) || type === 'excluded' ? quantity * price * priceUnit : NaN;
}

const named = (rows: readonly Row[]): { list: string; positions: string[] } => {
  const positions = rows.map(({ label }) => label);
  return { list: listNames(positions, 3), positions };
};

/** Weights show a price in pence that nothing else marks: that row's value is a hundred times its share. */
function checkWeights(table: HoldingsTable, rows: readonly Row[], currencies: Currencies, computed: boolean): Check[] {
  if (!table.has('weight') || (currencies.mixed && !currencies.inBase && !computed)) return [];
  // Weights may be of each account, or of each section.
  const accounts = new Set(rows.map(({ r, heading }) => table.text(r, 'account') || heading));
  if (
    accounts.size > 1 &&
    totalOf(rows, ({ r }) => table.number(r, 'weight')) > (table.largest('weight') > 1 ? 110 : 1.1)
  )
    return [];
  const weightOf = ({ r }: Row): number => Math.abs(table.number(r, 'weight'));
  // A weight says little unless it is several times its last digit.
  const digit =
    [1, 0.1, 0.01, 1e-3, 1e-4].find((unit) =>
      rows.every((row) => !(Math.abs(weightOf(row) / unit - Math.round(weightOf(row) / unit)) > 1e-6)),
    ) ?? 1e-5;
  const least = 5 * digit;
  const weighed = rows.filter(
    (row) => weightOf(row) >= least && row.value && (isPriced(row) || isDebt(row) || row.type === 'cash'),
  );
  const perWeight = (row: Row): number => Math.abs(row.value) / weightOf(row);
  const lowest = quantileOf(weighed.map(perWeight), 0);
  const inPence = weighed.filter(
    (row) =>
      computed && (row.currency ?? 'GBP') === 'GBP' && isPriced(row) && isNear(perWeight(row), 100 * lowest, 0.4),
  );
  for (const row of inPence) row.value = rounded(row.value / 100);
  if (inPence.length) table.note(`By their weights, the prices of ${named(inPence).list} are in pence.`);
  if (currencies.mixed && !currencies.inBase) return [];
  const usual = quantileOf(weighed.map(perWeight), 0.5);
  const odd = weighed.filter(
    (row) => Math.abs(Math.abs(row.value) / usual - weightOf(row)) > 0.1 * weightOf(row) + digit,
  );
  if (odd.length) {
    const { list, positions } = named(odd);
    table.warn(`The values of ${list} do not agree with their weights in the file. Check their units and currencies.`, {
      code: 'weight-mismatch',
      positions,
    });
  }
  const label = 'Rows whose weight agrees with their value';
  return weighed.length > 1
    ? [{ label, file: weighed.length, ours: weighed.length - odd.length, agrees: !odd.length }]
    : [];
}

/** A share's value should be its quantity times its price, in either currency, in pounds or in pence. */
function checkPrices(table: HoldingsTable, rows: readonly Row[], currencies: Currencies): Check[] {
  const checked = rows.filter((row) => isPriced(row) && isKnown(row.quantity * row.price * row.value));
  const agrees = (row: Row): boolean => {
    const units = Math.abs(row.quantity);
    const rate = currencies.inBase ? currencies.rateOf(row) : 1;
    const explains = (scale: number): boolean =>
      Math.abs(Math.abs(row.value) - units * row.price * scale) <=
      0.03 * Math.abs(row.value) + 0.0051 * units * scale + 1;
    return !isKnown(rate) || [1, rate, 0.01, 0.01 * rate].some(explains);
  };
  const odd = checked.filter((row) => !agrees(row));
  const gross = totalOf(rows, ({ value }) => Math.abs(value));
  if (odd.length) {
    const { list, positions } = named(odd);
    const amount = totalOf(odd, ({ value }) => Math.abs(value));
    table.warn(
      `The values of ${list} are not their quantities times their prices. The values were used. Check that these are shares, and not bonds or derivatives.`,
      { code: 'value-mismatch', positions, amount, share: amount / gross || 0 },
    );
  }
  const label = 'Shares whose value is quantity × price';
  return checked.length
    ? [{ label, file: checked.length, ours: checked.length - odd.length, agrees: !odd.length }]
    : [];
}

function valueReader(table: HoldingsTable, rows: readonly Row[]): (row: Row) => number {
  const { records, at, settings } = table;
  const hasQuantities =
    rows.some(({ quantity }) => isKnown(quantity)) || table.has('notional') || table.has('buyAmount');
  const usesWeights = table.has('weight') && (settings.fundValue !== undefined || !hasQuantities);
  if (table.has('value') || usesWeights) {
    const field = table.has('value') ? 'value' : 'weight';
    const sizeOf = readSizes(records, at[field], settings);
    return (row) => {
      if (table.number(row.r, 'shortValue')) return row.value;
      return isKnown(table.number(row.r, field)) ? sizeOf(row.r) : computedValue(table, row);
    };
  }
  if (table.has('localValue')) return (row) => firstKnown(row.value, computedValue(table, row));
  if (!hasQuantities) {
    const message = `No column is known to hold values. Name one as "size". Choose from ${listNames(records.columns, 14)}.`;
    throw new InputError('no-column', message, placeOf(records.sheet));
  }
  if (table.has('price'))
    table.note(`Values are the quantity times “${table.header('price')}”, which for a bond is per 100.`);
  return (row) => computedValue(table, row);
}

/** Sets each row's `value`, and gives its `quantity` the row's sign. */
export function settleAmounts(table: HoldingsTable, rows: readonly Row[], currencies: Currencies): Check[] {
  const valueOf = valueReader(table, rows);
  const hasValues = table.has('value') || table.has('localValue');
  for (const row of rows) {
    const isInPence =
      hasValues &&
      row.priceUnit < 1 &&
      row.type !== 'option' &&
      isNear(Math.abs(row.value / (row.quantity * row.price)), 1, 0.01) &&
      !currencies.inBase;
    const value = valueOf(row) * (isInPence ? row.priceUnit : 1);
    if (row.priceUnit < 1) table.note('Prices in pence or cents are divided by 100.');
    const keepsSign =
      ['future', 'forward', 'swap', 'cds'].includes(row.type) ||
      (row.type === 'excluded' && isKnown(row.quantity + table.number(row.r, 'notional')));
    row.value = rounded(keepsSign || (row.type === 'excluded' && row.sign > 0) ? value : row.sign * Math.abs(value));
    row.quantity = row.sign * Math.abs(row.quantity);
  }
  const computed = !hasValues && table.has('price') && table.settings.fundValue === undefined;
  return [
    ...(hasValues ? checkPrices(table, rows, currencies) : []),
    ...(hasValues || computed ? checkWeights(table, rows, currencies, computed) : []),
  ];
}
