// A bond's face value, in the currency of its market value. The two and its price must agree, and how they differ shows
// a quantity in thousands, a price per unit, a pool that has paid down, or an index ratio.
import type { Bond } from '../../../books/instruments/bond-terms.ts';
import { isBookValue } from '../../../market/vocabulary/columns.ts';
import type { Reading } from './reading.ts';
import { firstKnown, isKnown, isNear, rounded, type Row } from './rows.ts';

type Size = Pick<Bond, 'notional' | 'value' | 'price' | 'indexRatio'>;

/** The face values of one bond that markets use, where a file counts bonds. */
const DENOMINATIONS = [1000, 100, 10_000, 100_000, 25];

function withoutValue({ table }: Reading, row: Row, face: number, isLinked: boolean): Size {
  const message =
    'A bond needs its face value or its market value, and this row has neither. Add a column "Par Value".';
  if (!isKnown(face)) throw table.fault(row.r, table.has('value') ? 'value' : 'name', message);
  return {
    notional: face,
    ...(isKnown(row.price) && { price: row.price }),
    ...(isLinked && { indexRatio: table.number(row.r, 'indexRatio') || 1 }),
  };
}

/** Whether the file's prices are clean: it says so, or it has accrued interest in a column of its own. */
const leavesOutAccrued = (table: Reading['table']): boolean =>
  !/dirty|full|gross/i.test(table.header('price')) &&
  (/clean/i.test(table.header('price')) || table.records.columns.some((header) => /^accrued/i.test(header)));

export function sizeOfDebt(
  reading: Reading,
  row: Row,
  { coupon, isLinked }: { coupon: number; isLinked: boolean },
): Size {
  const { table, currencies } = reading;
  const { r, value, sign } = row;
  const notional = table.money(r, 'notional');
  // Some funds' "Notional Value" only repeats the market value.
  const written =
    sign *
    Math.abs(
      firstKnown(table.money(r, 'face'), row.quantity, notional === value && isKnown(row.price) ? NaN : notional),
    );
  const isStated =
    isKnown(firstKnown(table.number(r, 'value'), table.number(r, 'localValue'))) ||
    (!isKnown(written) && isKnown(value));
  if (!isStated) return withoutValue(reading, row, written, isLinked);

  const isConverted = currencies.inBase && !!row.currency && row.currency !== currencies.base;
  const face = written * (isConverted ? currencies.rateOf(row) : 1);
  const statedRatio = table.number(r, 'indexRatio');
  const size = (amount: number, indexRatio = statedRatio || 1): Size => ({
    notional: rounded(amount),
    value,
    ...(isLinked && { indexRatio }),
  });
  const perHundred = (100 * value) / face;
  // A price may be per 1, or per bond of 1,000.
  const price =
    row.price < 2.5 && perHundred > 25
      ? 100 * row.price
      : row.price > 400 && row.price < 2000
        ? row.price / 10
        : row.price;
  if (!(price > 0)) {
    if (isBookValue(table.header('value')) && (!isKnown(written) || row.type === 'loan')) {
      table.note(
        `“${table.header('value')}” is taken as the face value, and each is worth par. Add a column "Price" if not.`,
      );
      return size(value);
    }
    if (perHundred < 300 || !value) return size(face || 0);
    reading.assume('face-at-par', row);
    return size(value);
  }
  const implied = (100 * value) / price;
  if (!isKnown(face) || !face) return size(implied / (statedRatio || 1));
  if (!isLinked && coupon > 0 && Math.abs(perHundred - price) < 0.001 && leavesOutAccrued(table)) {
    table.note(
      `“${table.header('value')}” is the face value times the clean price, so accrued interest was added. The book is worth that much more than the file’s total.`,
    );
    return { notional: rounded(face), price };
  }
  // The value may hold up to a year's accrued interest, and the price may be rounded or of another hour.
  const gap = perHundred / (statedRatio || 1) - price;
  if (gap > -0.02 * price - 0.01 && gap < 100 * coupon + 0.02 * price + 0.01) return size(face);
  const ratio = perHundred / price;
  if (isLinked && !statedRatio && ratio > 0.9 && ratio < 5) return size(face, Number(ratio.toFixed(5)));
  const denomination = DENOMINATIONS.find((one) => isNear(ratio, 1.02 * one, 0.05));
  if (denomination) {
    table.note(
      `“${table.header(table.has('face') ? 'face' : 'quantity')}” counts bonds of ${denomination} each, as their values show.`,
    );
    return size(face * denomination);
  }
  // A pool's file may give its original face, of which part has been repaid.
  if (row.type !== 'pool' || ratio > 1) reading.assume('face-from-price', row);
  return size(implied / (statedRatio || 1));
}
