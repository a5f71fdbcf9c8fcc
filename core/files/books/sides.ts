// A balance sheet often writes what is owed as positive amounts, and says so in a column.
import { listNames } from '../../errors.ts';
import { plural } from '../../present/format.ts';
import type { Records } from '../read/records.ts';
import type { Columns } from './holding-columns.ts';
import { BLANK } from './holdings.ts';

const OWED = /^(liabilit(y|ies)|passiv\w*|short|sell|sold|s)$/i;
const HELD = /^(assets?|a[ck]tiv\w*|long|buy|bought|a|b|l)$/i;

/** The rows whose amounts must change sign: those marked as owed, unless the file writes them all as negative. */
export function unsignedDebts(
  records: Records,
  { side, assetClass }: Columns,
  rows: readonly number[],
  amountOf: (r: number) => number,
): Set<number> {
  const sideOf = (r: number): string => records.text(r, side);
  // "L" is long beside "S", and a liability beside "A".
  const lIsOwed = rows.some((r) => /^a$/i.test(sideOf(r))) || /^a\W*l$|liabilit/i.test(records.columns[side] ?? '');
  const owed = rows.filter(
    (r) =>
      OWED.test(sideOf(r)) || (lIsOwed && /^l$/i.test(sideOf(r))) || /^liabilit/i.test(records.text(r, assetClass)),
  );
  const unknown = new Set(rows.map(sideOf).filter((text) => ![BLANK, OWED, HELD].some((known) => known.test(text))));
  if (unknown.size)
    records.warnings.push(
      `“${records.columns[side]}” has ${listNames([...unknown], 4)}, whose amounts keep their signs. Write Asset or Liability, or Long or Short.`,
    );
  if (owed.every((r) => amountOf(r) <= 0)) return new Set();
  const signed = owed.find((r) => amountOf(r) < 0);
  if (signed !== undefined)
    throw records.fault(
      signed,
      side >= 0 ? side : assetClass,
      'This amount owed is negative, and others are positive. Write them all with one sign.',
    );
  records.units.add(`The amounts of ${plural(owed.length, 'row')} marked as owed or short are made negative.`);
  return new Set(owed);
}
